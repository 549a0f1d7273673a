// Changes the package's scripts, so that each one that reads the sources gets their wiring.
import path from "node:path";
import { getNodeValue } from "jsonc-parser";
import { property } from "../../project/config-file.js";
import { forwardSlashes } from "../../project/text-file.js";
import { nearest, shortPath } from "../find-config.js";
import { setProperty } from "./json-edits.js";
import { tools } from "./known-tools.js";
import { runsBuildScript } from "./plugins.js";
import { needsRealTsc, programOf, unknownUses, type Use } from "./script-uses.js";
import type { ShellCommand } from "./shell.js";
import { onlyChecks, type Situation } from "./situation.js";
import type { Step } from "./step.js";
import type { Script, Survey } from "./survey.js";
import { applySplices, type Splice } from "./text-layout.js";

const loader = "quillon/register";

const sourcePackageStep: Step = {
  request:
    "Other packages compile this one. If it declares components and they use generated wiring, run this here once:",
  lines: ["npx quillon generate"],
};

export function scriptSteps(situation: Situation): Step[] {
  const changed = situation.survey.scripts.flatMap((script) => {
    const text = rewrite(script, situation);
    return text === script.text ? [] : [{ ...script, text }];
  });
  const files = [...new Set(changed.map(({ file }) => file))];
  const steps = files.map((file) =>
    stepFor(
      file,
      changed.filter((script) => script.file === file),
      situation,
    ),
  );
  return [...steps, ...withoutScripts(situation, changed)];
}

function stepFor(file: string, scripts: readonly Script[], { generates }: Situation): Step {
  const replacesTsc = scripts.some(({ uses }) => uses.some(({ tool }) => tool === tools.tsc));
  let reason = replacesTsc ? "Plain tsc adds no wiring." : "Quillon's loader adds the wiring.";
  if (generates) reason = "The wiring must be generated first.";
  const change = (original: string): string =>
    scripts.reduce((text, one) => setProperty(text, one.path, JSON.stringify(one.text)), original);
  return {
    request: `${reason} Change these scripts in ${shortPath(file)}:`,
    lines: scripts.map(({ name, text }) => `${JSON.stringify(name)}: ${JSON.stringify(text)}`),
    edit: { file, report: `Changed these scripts in ${shortPath(file)}:`, change },
  };
}

/** What to type where no script does the job. */
function withoutScripts(situation: Situation, changed: readonly Script[]): Step[] {
  const { survey, generates, isBundled } = situation;
  const commands = [...survey.scripts, ...changed].map(({ text }) => text).join("\n");
  if (generates) {
    if (commands.includes("quillon generate")) return [];
    const generate = `npx ${generateCommand(situation)}`;
    const request =
      "No script runs your code. Generate the wiring before you do, or keep it fresh meanwhile:";
    return [{ request, lines: [generate, `${generate} --watch -- <your command>`] }];
  }

  const steps: Step[] = [];
  const compiler = compilerCommand(situation);
  const hasLoader = commands.includes(loader) || survey.settings.includes(loader);
  const isCovered = [compiler, "quillon build"].some((command) => commands.includes(command));
  const runsSourcesOnly = hasLoader && !survey.tools.has(tools.tsc);
  if (!isBundled && !isPatchedInPlace(situation) && !isCovered && !runsSourcesOnly) {
    const build = { request: "Build with this in place of tsc:", lines: [`npx ${compiler}`] };
    steps.push(isImportedAsSource(survey) ? sourcePackageStep : build);
  }
  const hasRunner = ["tsx", "ts-node", "mocha"].some((name) => survey.packages.has(name));
  if (hasRunner && !hasLoader) {
    steps.push({
      request:
        "To run TypeScript files directly, or test them with mocha or `node --test`, use Quillon's loader:",
      lines: [`node --import ${loader} src/main.ts`],
    });
  }
  return steps;
}

/** A workspace package with no build, whose `exports` or `main` lead to TypeScript. */
function isImportedAsSource({ manifest }: Survey): boolean {
  const entry = property(manifest.root, "exports") ?? property(manifest.root, "main");
  const targets = JSON.stringify(entry ? getNodeValue(entry) : "");
  return /(?<!\.d)\.[cm]?tsx?"/.test(targets) && !/\.[cm]?js"/.test(targets);
}

function rewrite(script: Script, situation: Situation): string {
  const uses = script.uses.filter(({ tool }) => situation.survey.tools.has(tool));
  const splices = uses.flatMap((use) => loaderSplices(use, script, situation));
  if (!situation.generates) {
    splices.push(...uses.flatMap((use) => compilerSplices(use, situation)));
  } else if (!script.text.includes("quillon generate")) {
    splices.push(...generateSplices(script, uses, situation));
  }
  return applySplices(script.text, splices);
}

/** Node cannot parse decorators, so it needs the loader with generated files too. */
function loaderSplices({ tool, words }: Use, script: Script, situation: Situation): Splice[] {
  const { survey, generates } = situation;
  if (tool.wiring !== "loader" || !words || (tool === tools.tsx && generates)) return [];
  const program = programOf(words[0]);
  const isInSettings = program === "mocha" && survey.mochaSettings.includes(loader);
  if (isInSettings || script.text.includes(loader) || runsBuildScript(survey, words)) return [];

  if (program === "mocha") return [{ start: words[0].end, text: ` --import=${loader}` }];
  if (program === "tsx" && words[1]?.text === "watch") {
    return [{ start: words[1].end, text: ` --import ${loader} --include "**/*.ts"` }];
  }
  return [{ start: words[0].end, text: ` --import ${loader}` }];
}

function compilerSplices(use: Use, situation: Situation): Splice[] {
  const { tool, words } = use;
  if (tool !== tools.tsc || !words || needsRealTsc(use)) return [];
  if (onlyChecks(use, situation) || isPatchedInPlace(situation)) return [];
  if (situation.patcher && /^(tspc|ttsc)$/.test(programOf(words[0]))) return [];
  return [{ ...words[0], text: compilerCommand(situation) }];
}

function isPatchedInPlace({ patcher, survey }: Situation): boolean {
  return patcher !== undefined && survey.manifest.text.includes("ts-patch install");
}

function compilerCommand({ patcher }: Situation): string {
  if (patcher === undefined) return "quillon build";
  return patcher === "ts-patch" ? "tspc" : "ttsc";
}

function generateCommand({ survey, configFile }: Situation): string {
  if (nearest("tsconfig.json", survey.folder) === configFile) return "quillon generate";
  const relative = forwardSlashes(path.relative(survey.folder, configFile));
  return `quillon generate -p ${/^[\w./-]+$/.test(relative) ? relative : `"${relative}"`}`;
}

/**
 * The wiring is made just before the first command that reads the sources, since an earlier one may
 * write some of them. A command that keeps running gets the watcher:
 * `prisma generate && quillon generate && tsc && quillon generate --watch -- vite`.
 */
function generateSplices(script: Script, uses: readonly Use[], situation: Situation): Splice[] {
  const readers = uses.length > 0 ? uses : unknownUses(script.name, script.text);
  if (readers.length === 0) return [];

  const generate = generateCommand(situation);
  // After `cd`, the watcher would look for another tsconfig.
  const leavesFolder = ({ folder }: ShellCommand): boolean => folder !== ".";
  const watcher = readers.find(
    ({ keepsRunning, command }) => keepsRunning && !leavesFolder(command),
  );
  const [{ command: first }] = readers;

  const splices: Splice[] = [];
  if (first !== watcher?.command) {
    const followsSuccess = first.operator === "&&" && !leavesFolder(first);
    splices.push({ start: followsSuccess ? first.start : 0, text: `${generate} && ` });
  }
  if (watcher) {
    splices.push({ start: watcher.command.words[0].start, text: `${generate} --watch -- ` });
  }
  return splices;
}

import path from "node:path";
import { property } from "../project/config-file.js";
import { forwardSlashes, readText } from "../project/text-file.js";
import type { Arguments } from "./command.js";
import { findConfig, nearest, shortPath } from "./find-config.js";
import { addEntry } from "./init/add-entry.js";
import { compilerSteps } from "./init/compiler.js";
import { decoratorSteps } from "./init/decorators.js";
import { installSteps, unlinkTscBeforeInstall } from "./init/install.js";
import { jestSteps } from "./init/jest.js";
import { type Tool, tools } from "./init/known-tools.js";
import { pluginSteps } from "./init/plugins.js";
import { scriptSteps } from "./init/scripts.js";
import { assess, type Situation } from "./init/situation.js";
import { editFile, type Step } from "./init/step.js";
import {
  packageFolder,
  refuseMalformedManifests,
  type Survey,
  surveyPackage,
} from "./init/survey.js";
import { configsInScripts, newConfigText, projectsOf } from "./init/tsconfigs.js";

export function run(args: Arguments): number {
  const applies = Boolean(args.flags.apply);
  const start = args.flags.project ? path.dirname(findConfig(args)) : process.cwd();
  const survey = surveyPackage(packageFolder(start) ?? start);
  if (applies) refuseMalformedManifests(survey);

  const configFile = applies ? findOrWriteConfig(args, survey) : findConfig(args);
  const roots = applies ? [configFile, ...configsInScripts(survey)] : [configFile];
  const projects = [...new Set(roots.flatMap(projectsOf))];
  for (const project of projects) {
    const changed = addEntry(project);
    console.log(
      changed
        ? `Added Quillon's plugin entry to ${shortPath(changed)}.`
        : `${shortPath(project)} already has Quillon's plugin entry.`,
    );
  }

  const situation = assess(survey, configFile, projects);
  describe(situation);
  const steps = stepsFor(situation);
  const left = applies ? apply(steps, survey) : steps;
  console.log(left.length > 0 ? "\nLeft to do:" : "\nNothing is left to do.");
  for (const [index, { request, lines }] of left.entries()) {
    print(`${index + 1}. ${request}`, lines);
  }
  if (left.some(({ edit }) => edit)) {
    console.log("\n`quillon init --apply` makes these edits for you.");
  }
  return 0;
}

function findOrWriteConfig(args: Arguments, survey: Survey): string {
  if (args.flags.project || nearest("tsconfig.json", process.cwd())) return findConfig(args);
  const [inScript] = configsInScripts(survey);
  if (inScript) return inScript;
  // Which options tsc should emit with is for the user to say.
  if (survey.tools.size === 0 || survey.tools.has(tools.tsc)) return findConfig(args);
  const file = forwardSlashes(path.join(survey.folder, "tsconfig.json"));
  editFile(file, () => newConfigText(survey));
  console.log(`Wrote ${shortPath(file)}, since Quillon needs one.`);
  return file;
}

function describe({ survey, compiler, patcher, generates }: Situation): void {
  const unnamed: readonly Tool[] = [tools.tsc, tools.typeCheck, tools.quillon, tools.unknown];
  const found = [...survey.tools].filter((tool) => !unnamed.includes(tool));
  const titles = [
    ...(compiler.version ? [`TypeScript ${compiler.version}`] : []),
    ...found.map(({ title }) => title),
    ...(patcher ? [patcher] : []),
  ];
  if (titles.length > 0) console.log(`Found ${titles.join(", ")}.`);
  if (generates) {
    console.log(
      "The wiring comes from `quillon generate`. Commit the .wiring.ts files that it writes.",
    );
  }
}

function stepsFor(situation: Situation): Step[] {
  const { survey, compiler, generates } = situation;
  return [
    ...compilerSteps(survey, compiler),
    ...decoratorSteps(situation),
    ...scriptSteps(situation),
    ...(generates ? [] : pluginSteps(survey)),
    ...jestSteps(survey, generates),
    ...conflictSteps(situation),
    ...workspaceSteps(survey),
  ];
}

function conflictSteps({ conflict }: Situation): Step[] {
  if (!conflict) return [];
  const { tool, host } = conflict;
  const request = `Generated files cannot wire the host in ${shortPath(host)}, and ${tool.title} takes no plugin. If it builds your components, remove the host and run this again:`;
  return [{ request, lines: ["npx quillon init --apply"] }];
}

function workspaceSteps({ folder, manifest }: Survey): Step[] {
  const forPnpm = readText(path.join(folder, "pnpm-workspace.yaml")) ?? "";
  if (!property(manifest.root, "workspaces") && !/^packages:/m.test(forPnpm)) return [];
  const request = "This is the root of a workspace. Run this in each package that uses Quillon:";
  return [{ request, lines: ["npx quillon init --apply"] }];
}

/** Makes the edits, and gives the steps that are left. */
function apply(steps: readonly Step[], { folder }: Survey): Step[] {
  for (const { edit, lines } of steps) {
    if (!edit) continue;
    editFile(edit.file, edit.change);
    print(edit.report, lines);
  }
  const edited = surveyPackage(folder);
  const link = unlinkTscBeforeInstall(edited);
  if (link) {
    print(`Removed ${link}, so that the install links it to your own TypeScript again.`, []);
  }
  // The other steps may need what it installs.
  return [...installSteps(edited), ...steps.filter(({ edit }) => !edit)];
}

function print(sentence: string, lines: readonly string[]): void {
  console.log([`\n${sentence}`, ...lines.map((line) => `     ${line}`)].join("\n"));
}

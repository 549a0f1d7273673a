// Puts Quillon's plugins into the configurations of bundlers and test runners.
import fs from "node:fs";
import path from "node:path";
import { readText } from "../../project/text-file.js";
import { shortPath } from "../find-config.js";
import { type Addition, addToConfig, linesOf } from "./config-edits.js";
import { buildOptions, exportedObjects } from "./config-syntax.js";
import { type Tool, tools } from "./known-tools.js";
import { parseScript, type Word } from "./shell.js";
import type { Step } from "./step.js";
import type { Survey } from "./survey.js";

const scriptFile = /\.[cm]?[jt]s$/;

function plugin(entry: string, holder: readonly string[] = [], name = "quillon"): Addition {
  return { path: [...holder, "plugins"], value: { entry: `quillon/${entry}`, name } };
}

/** For each tool, how the names of its configurations start, and what they need. */
const setUps = new Map<Tool, { readonly names: RegExp; readonly additions: readonly Addition[] }>([
  [
    tools.nuxt,
    {
      names: /^nuxt\.config\./,
      // Nitro builds the server/ folder, with Rollup.
      additions: [
        plugin("vite", ["vite"]),
        plugin("rollup", ["nitro", "rollupConfig"], "quillonRollup"),
      ],
    },
  ],
  [tools.vite, { names: /^vite\.(.+\.)?config\./, additions: [plugin("vite")] }],
  [tools.vitest, { names: /^vitest\.(.+\.)?config\./, additions: [plugin("vite")] }],
  [tools.esbuild, { names: /^/, additions: [plugin("esbuild")] }],
  [tools.rollup, { names: /^rollup\./, additions: [plugin("rollup")] }],
  [tools.rolldown, { names: /^(rolldown|tsdown)\./, additions: [plugin("rolldown")] }],
  [tools.webpack, { names: /^webpack\./, additions: [plugin("webpack")] }],
  [tools.rspack, { names: /^rspack\./, additions: [plugin("rspack")] }],
]);

/** A bundler that a script runs with flags alone has no place for a plugin. */
export function canTakePlugin(survey: Survey, tool: Tool): boolean {
  if (tool === tools.vite || tool === tools.vitest || tool === tools.jest) return true;
  const isRun = survey.scripts.some(({ uses }) => uses.some((use) => use.tool === tool));
  return !isRun || (tool !== tools.esbuild && configsOf(survey, tool).length > 0);
}

/** A package alone says little where the scripts build in another way: Vitest, for one, brings Vite. */
export function isInUse(survey: Survey, tool: Tool): boolean {
  if (!survey.tools.has(tool)) return false;
  const run = survey.scripts.flatMap(({ uses }) => uses.map((use) => use.tool));
  return run.length === 0 || run.includes(tool) || configsOf(survey, tool).length > 0;
}

/** Whether a command runs the script that calls esbuild, and so none of the application. */
export function runsBuildScript(survey: Survey, words: readonly Word[]): boolean {
  const files = configsOf(survey, tools.esbuild);
  return words.some(({ text }) => files.includes(path.resolve(survey.folder, text)));
}

export function pluginSteps(survey: Survey): Step[] {
  const used = [...setUps.keys()].filter(
    (tool) => isInUse(survey, tool) || (tool === tools.vitest && survey.tools.has(tool)),
  );
  return used.flatMap((tool) => {
    const files = configsOf(survey, tool);
    return files.length > 0 ? configSteps(tool, files) : stepsWithoutConfig(survey, tool, used);
  });
}

function configSteps(tool: Tool, files: readonly string[]): Step[] {
  const { additions } = setUps.get(tool)!;
  return files
    .filter((file) => !buildsOnAnother(file))
    .flatMap((file) => additions.flatMap((addition) => configStep(tool, file, addition)));
}

function stepsWithoutConfig(survey: Survey, tool: Tool, used: readonly Tool[]): Step[] {
  // Nuxt sets Vite up itself, and Vitest falls back on Vite's configuration.
  const hasVite = used.includes(tools.vite) && !used.includes(tools.nuxt);
  if (tool === tools.vite) return hasVite ? [newConfigStep(survey, tool)] : [];
  if (tool === tools.vitest) {
    if (hasVite) return [];
    const ofVite = configsOf(survey, tools.vite);
    return ofVite.length > 0 ? configSteps(tool, ofVite) : [newConfigStep(survey, tool)];
  }
  const { additions } = setUps.get(tool)!;
  const request = `Add the plugin to your ${tool.title} configuration:`;
  return additions.map((addition) => ({ request, lines: linesOf(addition) }));
}

/** The files that have the tool's usual names, or that a script gives to it. */
function configsOf({ folder, names, scripts }: Survey, tool: Tool): string[] {
  const commands =
    tool === tools.esbuild
      ? scripts.flatMap(({ text }) => parseScript(text))
      : scripts.flatMap(({ uses }) =>
          uses.filter((use) => use.tool === tool).map((use) => use.command),
        );
  const named = commands.flatMap(({ words }) =>
    words.flatMap(({ text }, index) => {
      const followsFlag =
        /^(-c|--config)$/.test(words[index - 1]?.text) || text.startsWith("--config=");
      return followsFlag || tool === tools.esbuild ? [text.replace("--config=", "")] : [];
    }),
  );
  const usual = names.filter((name) => setUps.get(tool)!.names.test(name));
  const files = [...usual, ...named]
    .filter((name) => scriptFile.test(name) && !name.endsWith(".d.ts"))
    .map((name) => path.resolve(folder, name))
    .filter((file) => fs.existsSync(file));
  const callsEsbuild = (file: string): boolean =>
    /(from |require\()["']esbuild["']/.test(readText(file) ?? "");
  return [...new Set(files)].filter((file) => tool !== tools.esbuild || callsEsbuild(file));
}

/** As a production configuration does that merges a common one. The plugin goes into that one. */
function buildsOnAnother(file: string): boolean {
  const text = readText(file) ?? "";
  return (
    /["']\.\/(vite|vitest|webpack|rspack)\.[\w.]+["']/.test(text) && /\bmerge(Config)?\(/.test(text)
  );
}

function configStep(tool: Tool, file: string, addition: Addition): Step[] {
  const text = readText(file) ?? "";
  const { value } = addition;
  if (typeof value !== "string" && text.includes(value.entry)) return [];

  const find = tool === tools.esbuild ? buildOptions : exportedObjects;
  const add = (source: string): string | undefined => addToConfig(file, source, find, addition);
  const step = {
    request: `Add the plugin to your ${tool.title} configuration, ${shortPath(file)}:`,
    lines: linesOf(addition),
  };
  if (add(text) === undefined) return [step];
  const report = `Added the plugin to ${shortPath(file)}:`;
  return [{ ...step, edit: { file, report, change: (source) => add(source)! } }];
}

function newConfigStep({ folder }: Survey, tool: Tool): Step {
  const file = path.join(folder, `${tool.commands[0]}.config.mjs`);
  const lines = ['import quillon from "quillon/vite";', "export default { plugins: [quillon()] };"];
  return {
    request: `Give ${tool.title} the plugin, in a new file ${shortPath(file)}:`,
    lines,
    edit: { file, report: `Wrote ${shortPath(file)}:`, change: () => `${lines.join("\n\n")}\n` },
  };
}

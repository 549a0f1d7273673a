// Puts Quillon's plugins into the configurations of bundlers and test runners.
import fs from "node:fs";
import path from "node:path";
import { questions } from "../../project/disk.js";
import { readText } from "../../project/text-file.js";
import { shortPath } from "../find-config.js";
import { type Addition, addToConfig, isImported, linesOf } from "./config-edits.js";
import { buildOptions, exportedObjects } from "./config-syntax.js";
import { type Tool, tools } from "./known-tools.js";
import { parseScript, type Word } from "./shell.js";
import type { Step } from "./step.js";
import type { Survey } from "./survey.js";

type Files = Pick<Survey, "folder" | "scripts">;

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

export function hasConfig(files: Files, tool: Tool): boolean {
  return configsOf(files, tool).length > 0;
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
  const steps = files
    .filter((file) => !buildsOnAnother(file))
    .flatMap((file) => additions.flatMap((addition) => configStep(tool, file, addition)));
  return [...steps, ...files.filter(hasSeparateProjects).map(projectsStep)];
}

/** A project of Vitest's takes no plugins from the configuration that lists it, unless it extends that. */
function hasSeparateProjects(file: string): boolean {
  const text = readText(file) ?? "";
  const isHandled = /\bextends["']?:/.test(text) || /\bprojects["']?:[^]*\bquillon\(/.test(text);
  return /\btest["']?:[^]*\bprojects["']?:\s*\[\s*\{/.test(text) && !isHandled;
}

function projectsStep(file: string): Step {
  const request = `Vitest's projects do not inherit plugins. Add this to each one in ${shortPath(file)}:`;
  return { request, lines: ["extends: true"] };
}

function stepsWithoutConfig(survey: Survey, tool: Tool, used: readonly Tool[]): Step[] {
  // Nuxt sets Vite up itself, and Vitest falls back on Vite's configuration.
  const hasVite = used.includes(tools.vite) && !used.includes(tools.nuxt);
  if (tool === tools.vite) return hasVite ? newConfigSteps(survey, tool) : [];
  if (tool === tools.vitest) {
    const home = path.resolve(survey.folder);
    if (hasVite && rootsOf(survey, tools.vite).includes(home)) return [];
    const ofVite = hasVite ? [] : configsOf(survey, tools.vite);
    return ofVite.length > 0 ? configSteps(tool, ofVite) : newConfigSteps(survey, tool);
  }
  const { additions } = setUps.get(tool)!;
  const request = `Add the plugin to your ${tool.title} configuration:`;
  return additions.map((addition) => ({ request, lines: linesOf(addition) }));
}

/** The files that have the tool's usual names, or that a script gives to it. */
function configsOf(survey: Files, tool: Tool): string[] {
  const { folder, scripts } = survey;
  const commands =
    tool === tools.esbuild
      ? scripts.flatMap(({ text }) => parseScript(text))
      : scripts.flatMap(({ uses }) =>
          uses.filter((use) => use.tool === tool).map((use) => use.command),
        );
  const named = commands.flatMap(({ words, folder: current }) =>
    words.flatMap(({ text }, index) => {
      const followsFlag =
        /^(-c|--config)$/.test(words[index - 1]?.text) || text.startsWith("--config=");
      if (!followsFlag && tool !== tools.esbuild) return [];
      return path.resolve(folder, current, text.replace("--config=", ""));
    }),
  );
  const usual = rootsOf(survey, tool).flatMap((root) =>
    fs
      .readdirSync(root)
      .filter((name) => setUps.get(tool)!.names.test(name))
      .map((name) => path.join(root, name)),
  );
  const files = [...usual, ...named]
    .filter((name) => scriptFile.test(name) && !name.endsWith(".d.ts"))
    .filter((file) => fs.existsSync(file));
  const callsEsbuild = (file: string): boolean =>
    /(from |require\()["']esbuild["']/.test(readText(file) ?? "");
  return [...new Set(files)].filter((file) => tool !== tools.esbuild || callsEsbuild(file));
}

/** The folders in which the tool looks for its configuration: `client`, for `cd client && vite` and for `vite client`. */
function rootsOf({ folder, scripts }: Files, tool: Tool): string[] {
  const uses = scripts.flatMap(({ uses }) => uses).filter((use) => use.tool === tool);
  const roots = uses.map(({ command, words = [] }) => {
    const argument = words.slice(1).find(({ text }, previous) => {
      const isFlagValue = /^-[^=]*$/.test(words[previous].text);
      return !isFlagValue && !/^(-|(dev|serve|build)$)/.test(text);
    });
    const current = path.resolve(folder, command.folder);
    const named = tool === tools.vite && argument ? path.resolve(current, argument.text) : current;
    return isFolder(named) ? named : current;
  });
  const home = path.resolve(folder);
  // A folder with a package.json is set up by a run of its own.
  const isOwn = (root: string): boolean =>
    root === home || (isFolder(root) && !fs.existsSync(path.join(root, "package.json")));
  return uses.length > 0 ? [...new Set(roots)].filter(isOwn) : [home];
}

const isFolder = (name: string): boolean => questions.kind(name) === "directory";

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
  if (typeof value !== "string" && isImported(text, value.entry)) return [];

  const find = tool === tools.esbuild ? buildOptions : exportedObjects;
  const add = (source: string): string | undefined => addToConfig(file, source, find, addition);
  const step = {
    request: `Add the plugin to your ${tool.title} configuration, ${shortPath(file)}:`,
    lines: linesOf(addition, file, text),
  };
  if (add(text) === undefined) return [step];
  const report = `Added the plugin to ${shortPath(file)}:`;
  return [{ ...step, edit: { file, report, change: (source) => add(source)! } }];
}

function newConfigSteps(survey: Survey, tool: Tool): Step[] {
  return rootsOf(survey, tool).map((root) => newConfigStep(root, tool));
}

function newConfigStep(folder: string, tool: Tool): Step {
  const file = path.join(folder, `${tool.commands[0]}.config.mjs`);
  const lines = ['import quillon from "quillon/vite";', "export default { plugins: [quillon()] };"];
  return {
    request: `Give ${tool.title} the plugin, in a new file ${shortPath(file)}:`,
    lines,
    edit: { file, report: `Wrote ${shortPath(file)}:`, change: () => `${lines.join("\n\n")}\n` },
  };
}

// What the package's own files say about its tools.
import fs from "node:fs";
import path from "node:path";
import type { Node } from "jsonc-parser";
import { type ConfigFile, parseConfig, property } from "../../project/config-file.js";
import { forwardSlashes, readText } from "../../project/text-file.js";
import { refuseMalformed } from "./json-edits.js";
import { bundlers, type Tool, tools } from "./known-tools.js";
import { hasConfig } from "./plugins.js";
import { type ScriptContext, unknownUses, type Use, usesIn } from "./script-uses.js";

/** A script of package.json, or a task of deno.json. */
export interface Script {
  readonly file: string;
  readonly name: string;
  /** The properties that lead to its text. */
  readonly path: readonly string[];
  readonly text: string;
  readonly uses: readonly Use[];
}

export interface Survey {
  readonly folder: string;
  /** The names of the files in the folder. */
  readonly names: readonly string[];
  /** package.json, which is empty if there is none. */
  readonly manifest: ConfigFile;
  readonly denoConfig: ConfigFile | undefined;
  /** The declared packages, each with its range. */
  readonly packages: ReadonlyMap<string, string>;
  readonly scripts: readonly Script[];
  readonly tools: ReadonlySet<Tool>;
  /** The text of the manifest and of the scripts beside it, which is where tools are set up. */
  readonly settings: string;
  readonly mochaSettings: string;
}

const denoConfigs = ["deno.json", "deno.jsonc"];
const dependencyLists = ["peerDependencies", "dependencies", "devDependencies"];
const settingsFile = /^(package\.json|\.(mocha|babel|swc)rc.*|.*\.config\..*|.*\.[cm]?[jt]s)$/;
/** These also run where the development packages are not installed. */
const installScripts = /^(pre|post)?install$/;

/** The nearest folder with a package.json or a deno.json. */
export function packageFolder(from: string): string | undefined {
  for (let folder = from; ; folder = path.dirname(folder)) {
    const holds = (name: string): boolean => fs.existsSync(path.join(folder, name));
    if (["package.json", ...denoConfigs].some(holds)) return folder;
    if (folder === path.dirname(folder)) return undefined;
  }
}

export function surveyPackage(folder: string): Survey {
  const names = fs.readdirSync(folder).sort();
  const textOf = (name: string): string => readText(path.join(folder, name)) ?? "";
  const textsOf = (pattern: RegExp): string[] =>
    names.filter((name) => pattern.test(name)).map(textOf);
  const open = (name: string): ConfigFile => parseConfig(path.join(folder, name), textOf(name));

  const manifest = open("package.json");
  const denoName = denoConfigs.find((name) => names.includes(name));
  const denoConfig = denoName === undefined ? undefined : open(denoName);
  const declared = dependencyLists.flatMap((list) => entriesOf(property(manifest.root, list)));
  const packages = new Map(declared.map(([name, range]) => [name, String(range.value)]));

  const mochaKey = property(manifest.root, "mocha");
  const inManifest = mochaKey && manifest.text.slice(mochaKey.offset).slice(0, mochaKey.length);
  const mochaSettings = [inManifest, ...textsOf(/^\.mocharc/)].join(" ");
  const nodemonConfig = open("nodemon.json").root ?? property(manifest.root, "nodemonConfig");
  const context = {
    mochaSettings,
    nodemonCommand: property(nodemonConfig, "exec")?.value,
    scriptNames: new Set(entriesOf(property(manifest.root, "scripts")).map(([name]) => name)),
  };
  const scripts = [
    ...scriptsOf(manifest, "scripts", context),
    ...(denoConfig ? scriptsOf(denoConfig, "tasks", context) : []),
  ];
  const findings = {
    folder: forwardSlashes(folder),
    names,
    manifest,
    denoConfig,
    packages,
    scripts,
    settings: textsOf(settingsFile).join("\n"),
    mochaSettings,
  };
  return { ...findings, tools: toolsOf(findings) };
}

/** Throws if a manifest could not be edited safely. */
export function refuseMalformedManifests({ manifest, denoConfig }: Survey): void {
  for (const config of denoConfig ? [manifest, denoConfig] : [manifest]) {
    const objects = ["scripts", "tasks", ...dependencyLists];
    refuseMalformed(
      config,
      objects.map((name) => [property(config.root, name), "object"]),
    );
  }
}

export function entriesOf(object: Node | undefined): [string, Node][] {
  if (object?.type !== "object") return [];
  const pairs = object.children!.filter(({ children }) => children?.length === 2);
  return [...new Map(pairs.map(({ children }) => [children![0].value as string, children![1]]))];
}

function scriptsOf({ file, root }: ConfigFile, list: string, context: ScriptContext): Script[] {
  return entriesOf(property(root, list)).flatMap(([name, written]) => {
    // A task of Deno's may be an object that holds its command.
    const command = property(written, "command");
    const { type, value: text } = command ?? written;
    if (type !== "string" || installScripts.test(name)) return [];
    const path = command ? [list, name, "command"] : [list, name];
    // A script does not run itself, so `"tsc": "yarn tsc"` means the program.
    const scriptNames = new Set([...context.scriptNames].filter((other) => other !== name));
    return [{ file, name, path, text, uses: usesIn(text, { ...context, scriptNames }) }];
  });
}

function toolsOf(survey: Omit<Survey, "tools">): Set<Tool> {
  const { packages, scripts, denoConfig } = survey;
  const run = scripts.flatMap(({ uses }) => uses.map(({ tool }) => tool));
  const isUsed = (tool: Tool): boolean =>
    run.includes(tool) || tool.packages.some((name) => packages.has(name));
  const used = new Set(Object.values(tools).filter(isUsed));

  // A project made by `bun init` has no scripts. A deno.json beside a build may serve only to publish.
  const hasBuild = used.has(tools.tsc) || bundlers.some((tool) => used.has(tool));
  if (!hasBuild && (packages.has("@types/bun") || packages.has("bun-types"))) used.add(tools.bun);
  if (!hasBuild && denoConfig) used.add(tools.deno);

  const build = scripts.find(({ name, uses }) => name === "build" && uses.length === 0);
  const hasFramework = [...used].some(({ wiring }) => wiring === "generate");
  // A bundler that is only installed may be there for another tool, as Vite is for Vitest.
  const isSetUp = (tool: Tool): boolean =>
    used.has(tool) && (run.includes(tool) || hasConfig(survey, tool));
  const hasKnownBuild = used.has(tools.tsc) || bundlers.some(isSetUp);
  const isUnknown =
    build && !hasKnownBuild && !hasFramework && unknownUses("build", build.text).length > 0;
  if (isUnknown) used.add(tools.unknown);

  // With these, wrangler only uploads what Vite has built.
  const buildsWorker = ["@cloudflare/vite-plugin", "@sveltejs/kit", "nuxt"];
  if (buildsWorker.some((name) => packages.has(name))) used.delete(tools.wrangler);
  return used;
}

import fs from "node:fs";
import path from "node:path";
import { parse } from "jsonc-parser";
import { findOption, readConfigChain } from "../project/config-file.js";
import { SetupError } from "../project/setup-error.js";
import { readText } from "../project/text-file.js";
import { loadTypeScript } from "../project/typescript.js";
import { nearest } from "./find-config.js";
import { type Tool, tools } from "./known-tools.js";

interface Manifest {
  readonly scripts?: Readonly<Record<string, string>>;
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

export interface NextSteps {
  /** What was detected, such as "TypeScript 7.1.2" and "Vite". */
  readonly toolchain: readonly string[];
  /** Each is a sentence, and lines to type. */
  readonly steps: readonly (readonly string[])[];
}

export function nextSteps(configFile: string): NextSteps {
  const manifestFile = nearest("package.json", path.dirname(configFile));
  const manifest: Manifest = (manifestFile && parse(readText(manifestFile) ?? "")) || {};
  const installed = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  const used = tools.filter((tool) => tool.packages.some((name) => installed.includes(name)));
  const settings = configurationText(path.dirname(manifestFile ?? configFile));
  const toolchain = used.map(({ title }) => title);
  const steps: (readonly string[])[] = [];

  let major: number | undefined;
  try {
    const { version } = loadTypeScript(configFile);
    toolchain.unshift(`TypeScript ${version}`);
    major = parseInt(version);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    steps.push([`${error.diagnostic.headline} ${error.diagnostic.fix}`]);
  }
  if (major === 4 && !hasExperimentalDecorators(configFile)) {
    steps.push([
      "TypeScript 4.9 has decorators only with this compiler option:",
      '"experimentalDecorators": true',
    ]);
  }

  // Only the compilers before 7 are written in JavaScript, and so can be patched.
  const isPatchable = major !== undefined && major < 7;
  const patchers = isPatchable ? ["ts-patch", "ttypescript"] : [];
  const patcher = patchers.find((name) => installed.includes(name));
  if (patcher) toolchain.push(patcher);

  const isBundled = used.some((tool) => tool.bundles);
  steps.push(...buildSteps(manifest.scripts ?? {}, patcher, isBundled));
  steps.push(...toolSteps(used, settings));
  return { toolchain, steps };
}

function hasExperimentalDecorators(configFile: string): boolean {
  const option = findOption(readConfigChain(configFile), "experimentalDecorators");
  return Boolean(option?.value.value);
}

/** One step for each entry point that is not set up yet. Vite and Vitest share one. */
function toolSteps(used: readonly Tool[], settings: string): (readonly string[])[] {
  const steps = new Map<string, readonly string[]>();
  for (const { entry, setUp } of used) {
    if (!settings.includes(entry) && !steps.has(entry)) steps.set(entry, setUp);
  }
  return [...steps.values()];
}

function compilerCommand(patcher: string | undefined): string {
  if (patcher === undefined) return "quillon build";
  return patcher === "ts-patch" ? "tspc" : "ttsc";
}

function buildSteps(
  scripts: Readonly<Record<string, string>>,
  patcher: string | undefined,
  bundled: boolean,
): string[][] {
  const commands = Object.values(scripts).join("\n");
  if (bundled || (patcher && commands.includes("ts-patch install"))) return [];
  const compiler = compilerCommand(patcher);
  // The compiler as a whole word of a script, unless its command has --noEmit.
  const emittingTsc = new RegExp(
    String.raw`(?<![\w./:-])(tsc|tsgo${patcher ? "" : "|tspc"})(?=$|[\s;&|"'])(?![^;&|]*--noEmit\b)`,
    "g",
  );
  const changes = Object.entries(scripts).flatMap(([name, script]) => {
    const changed = String(script).replace(emittingTsc, compiler);
    return changed === script ? [] : [`${JSON.stringify(name)}: ${JSON.stringify(changed)}`];
  });
  if (changes.length > 0) {
    return [["Plain tsc adds no wiring. Change these scripts in package.json:", ...changes]];
  }
  if (commands.includes(compiler) || commands.includes("quillon build")) return [];
  return [["Build with this in place of tsc:", `npx ${compiler}`]];
}

/** The package's manifest and the scripts beside it, which is where tools are set up. */
function configurationText(folder: string): string {
  const names = fs
    .readdirSync(folder)
    .filter((name) => /^(package\.json|\.mocharc.*|.*\.config\..*|.*\.[cm]?[jt]s)$/.test(name));
  return names.map((name) => readText(path.join(folder, name)) ?? "").join("\n");
}

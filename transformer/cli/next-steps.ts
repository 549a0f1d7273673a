import fs from "node:fs";
import path from "node:path";
import { parse } from "jsonc-parser";
import { findOption, readConfigChain } from "../project/config-file.js";
import { SetupError } from "../project/setup-error.js";
import { readText } from "../project/text-file.js";
import { loadTypeScript } from "../project/typescript.js";
import { nearest } from "./find-config.js";

interface Manifest {
  readonly scripts?: Readonly<Record<string, string>>;
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

interface Tool {
  readonly title: string;
  readonly packages: readonly string[];
  readonly entry: string;
  /** It makes the JavaScript that is shipped, so the project needs no other build. */
  readonly bundles?: boolean;
  readonly setUp: readonly string[];
}

const plugin = (
  title: string,
  name: string,
  packages: readonly string[],
  bundles = true,
): Tool => ({
  title,
  packages,
  entry: `quillon/${name}`,
  bundles,
  setUp: [
    `Add the plugin to your ${title} configuration:`,
    `import quillon from "quillon/${name}";`,
    "plugins: [quillon()]",
  ],
});

const tools: readonly Tool[] = [
  plugin("Vite", "vite", ["vite"]),
  plugin("Vitest", "vite", ["vitest"], false),
  plugin("esbuild", "esbuild", ["esbuild"]),
  plugin("Rollup", "rollup", ["rollup"]),
  plugin("Rolldown", "rolldown", ["rolldown", "tsdown"]),
  plugin("webpack", "webpack", ["webpack"]),
  plugin("Rspack", "rspack", ["@rspack/core", "@rspack/cli"]),
  {
    title: "Jest",
    packages: ["jest"],
    entry: "quillon/jest",
    setUp: [
      "Let Quillon compile TypeScript in your Jest configuration:",
      String.raw`transform: { "\\.[cm]?tsx?$": "quillon/jest" }`,
    ],
  },
  {
    title: "Node",
    packages: ["tsx", "ts-node", "mocha"],
    entry: "quillon/register",
    setUp: [
      "To run TypeScript files directly, or test them with mocha or `node --test`, use Quillon's loader:",
      "node --import quillon/register src/main.ts",
    ],
  },
];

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
  if (
    major === 4 &&
    !findOption(readConfigChain(configFile), "experimentalDecorators")?.value.value
  ) {
    steps.push([
      "TypeScript 4.9 has decorators only with this compiler option:",
      '"experimentalDecorators": true',
    ]);
  }
  const patcher =
    major === undefined || major >= 7
      ? undefined
      : ["ts-patch", "ttypescript"].find((name) => installed.includes(name));
  if (patcher) toolchain.push(patcher);
  steps.push(
    ...buildSteps(
      manifest.scripts ?? {},
      patcher,
      used.some((tool) => tool.bundles),
    ),
  );
  for (const [index, { entry, setUp }] of used.entries()) {
    if (!settings.includes(entry) && used.findIndex((tool) => tool.entry === entry) === index) {
      steps.push(setUp);
    }
  }
  return { toolchain, steps };
}

function buildSteps(
  scripts: Readonly<Record<string, string>>,
  patcher: string | undefined,
  bundled: boolean,
): string[][] {
  const commands = Object.values(scripts).join("\n");
  if (bundled || (patcher && commands.includes("ts-patch install"))) return [];
  const compiler = patcher === "ts-patch" ? "tspc" : patcher ? "ttsc" : "quillon build";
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
  return commands.includes(compiler) || commands.includes("quillon build")
    ? []
    : [["Build with this in place of tsc:", `npx ${compiler}`]];
}

/** The package's manifest and the scripts beside it, which is where tools are set up. */
function configurationText(folder: string): string {
  const names = fs
    .readdirSync(folder)
    .filter((name) => /^(package\.json|\.mocharc.*|.*\.config\..*|.*\.[cm]?[jt]s)$/.test(name));
  return names.map((name) => readText(path.join(folder, name)) ?? "").join("\n");
}

// Makes sure that Quillon has a compiler, and leaves the project's own as it is.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { readText } from "../../project/text-file.js";
import { privateCompiler } from "../../project/typescript.js";
import { nearest, shortPath } from "../find-config.js";
import { setProperty } from "./json-edits.js";
import { tools } from "./known-tools.js";
import { usesPlugAndPlay } from "./package-manager.js";
import type { Step } from "./step.js";
import type { Survey } from "./survey.js";

export interface ProjectCompiler {
  /** The installed version, or else the lowest that package.json allows. */
  readonly version: string | undefined;
  readonly major: number | undefined;
  readonly isUsable: boolean;
}

export function projectCompiler(survey: Survey): ProjectCompiler {
  const range = survey.packages.get("typescript");
  const installed = installedVersion(survey, "typescript");
  const version = installed ?? /\d+(\.\d+)*/.exec(range ?? "")?.[0];
  // A range such as "latest" or "catalog:" tells nothing before the install.
  if (!version) return { version, major: undefined, isUsable: range !== undefined };

  const [major, minor] = version.split(".").map(Number);
  const isHeldAtFirstRelease = major === 7 && minor === 0 && (installed || !/^[>^]/.test(range!));
  // Bun and Deno cannot start the API of TypeScript 7, and the machine may have no Node.
  const mayLackNode = survey.tools.has(tools.bun) || survey.tools.has(tools.deno);
  return { version, major, isUsable: !isHeldAtFirstRelease && !(major >= 7 && mayLackNode) };
}

export function installedVersion({ manifest }: Survey, name: string): string | undefined {
  const load = createRequire(manifest.file);
  try {
    // Node would also look in global folders, which the scripts of another machine do not have.
    const file = process.versions.pnp
      ? load.resolve(`${name}/package.json`)
      : nearest(`node_modules/${name}/package.json`, path.dirname(manifest.file));
    return file && JSON.parse(readText(file)!).version;
  } catch {
    return undefined;
  }
}

export function compilerSteps(survey: Survey, { version, isUsable }: ProjectCompiler): Step[] {
  const [major, minor = 9] = version?.split(".").map(Number) ?? [];
  if (major < 4 || (major === 4 && minor < 9 && installedVersion(survey, "typescript"))) {
    const request = `TypeScript ${version} is too old: Quillon needs 4.9 or later. Upgrade it:`;
    return [{ request, lines: ["npm install --save-dev typescript@latest"] }];
  }
  if (isUsable || survey.packages.has(privateCompiler.name)) return [];

  const { file } = survey.manifest;
  const range = JSON.stringify(privateRange(survey));
  const reason = version
    ? `Quillon cannot use TypeScript ${version} here`
    : "The project has no TypeScript";
  const report = fs.existsSync(file)
    ? `${reason}. Added a compiler that only Quillon uses to ${shortPath(file)}:`
    : `${reason}. Wrote ${shortPath(file)}, with a compiler that only Quillon uses:`;
  return [
    {
      request: `${reason}. Add a compiler that only Quillon uses to the devDependencies of ${shortPath(file)}:`,
      lines: [`"${privateCompiler.name}": ${range}`],
      edit: {
        file,
        report,
        change: (text) => setProperty(text, ["devDependencies", privateCompiler.name], range),
      },
    },
  ];
}

/** TypeScript needs Yarn's patch to resolve imports under Plug'n'Play, and an alias does not get it unasked. */
function privateRange(survey: Survey): string {
  if (!usesPlugAndPlay(survey.folder)) return privateCompiler.version;
  const range = privateCompiler.version.replace("npm:typescript@", "");
  return `patch:typescript@npm%3A${range}#optional!builtin<compat/typescript>`;
}

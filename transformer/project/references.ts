// How a program reads the projects that it references.
import path from "node:path";
import { applyEdits, modify } from "jsonc-parser";
import { parseConfig, readConfigChain, referencesOf } from "./config-file.js";
import type { Disk } from "./disk.js";
import type { ProjectSettings } from "./tracked-project.js";

/**
 * Which imports of a referenced project give its sources. The wiring has to be worked out from the code that runs.
 * - `none`: as in `tsc`, every import gives the declaration files that were built last.
 * - `imported`: as in a bundler. A path to a source gives that source, and a package name that leads to the output
 *   gives the output.
 * - `all`: an import of the output gives the source too, whether or not the project was built.
 */
export type ReferencedSources = "none" | "imported" | "all";

/**
 * The compilers know only `none` and `all`. For `imported`, each referenced project is said to put its declarations in
 * this folder, which does not exist. The real ones are then ordinary files, and are not exchanged for their sources.
 */
export function unusedDeclarationDir(configFile: string): string {
  return `${path.posix.dirname(configFile)}/.quillon-unused`;
}

/** The text of each tsconfig that one references, directly or not, with `declarationDir` set to the unused folder. */
export function configsWithUnusedDeclarationDir(
  references: readonly string[],
  disk: Disk,
): [file: string, text: string][] {
  const configs: [string, string][] = [];
  const files = new Set(references);
  for (const file of files) {
    const text = disk.read(file);
    if (text === undefined) continue;
    for (const next of referencesOf(parseConfig(file, text))) files.add(next);
    try {
      const edits = modify(
        text,
        ["compilerOptions", "declarationDir"],
        unusedDeclarationDir(file),
        {},
      );
      configs.push([file, applyEdits(text, edits)]);
    } catch {
      // A malformed tsconfig is the compiler's to report.
    }
  }
  return configs;
}

/** The projects that this one references, directly or not. */
export function reachedFrom(configFile: string): Set<string> {
  const referencedBy = (file: string): string[] =>
    readConfigChain(file).slice(0, 1).flatMap(referencesOf);
  const reached = new Set(referencedBy(configFile));
  for (const project of reached) {
    for (const reference of referencedBy(project)) reached.add(reference);
  }
  return reached;
}

/** Whether a project's references lead back to it, which `"circular": true` allows. */
export function isInCycle(configFile: string): boolean {
  return reachedFrom(configFile).has(configFile);
}

/**
 * Has the compiler shown other tsconfigs without their references to `configFile`. Outside `tsc -b`, it takes a project in
 * a cycle for a reference of itself, and leaves out all its files.
 */
export function breakingCycles(configFile: string, settings: ProjectSettings): ProjectSettings {
  const readAs = (file: string, text: string): string =>
    withoutReferenceTo(configFile, file, settings.readAs?.(file, text) ?? text);
  return { ...settings, readAs };
}

function withoutReferenceTo(configFile: string, file: string, text: string): string {
  if (!file.endsWith(".json") || !text.includes('"references"')) return text;
  const references = referencesOf(parseConfig(file, text));
  if (!references.includes(configFile)) return text;
  const kept = references.filter((each) => each !== configFile).map((each) => ({ path: each }));
  return applyEdits(text, modify(text, ["references"], kept, {}));
}

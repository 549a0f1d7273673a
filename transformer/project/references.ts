// How a program reads the projects that it references.
import path from "node:path";
import { applyEdits, modify } from "jsonc-parser";
import { parseConfig, referencesOf } from "./config-file.js";
import type { Disk } from "./disk.js";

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

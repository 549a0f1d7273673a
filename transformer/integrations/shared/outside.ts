import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Location } from "../../model/location.js";
import { openProject } from "../../project/open.js";
import type { Project } from "../../project/project.js";
import { forwardSlashes } from "../../project/text-file.js";
import { isJavaScript, isTypeScript } from "./file-kinds.js";
import { findDeclaration, findQuillonImport } from "./usage.js";

/** The error for a file that no project includes, if it uses Quillon. */
export function checkOutsider(
  file: string,
  text: string,
  nearest: Project | undefined,
): Diagnostic | undefined {
  const offset = findUse(file, text, nearest);
  if (offset === undefined) return undefined;
  const config = nearest && forwardSlashes(path.relative(process.cwd(), nearest.configFile));
  const where = config ? `${config} does not include it` : "there is no tsconfig";
  return {
    name: "outside-project",
    location: locationAt(file, text, offset),
    headline: `${path.basename(file)} uses Quillon, and ${where}, so it cannot be wired.`,
    fix: fixFor(file, config),
  };
}

export const createTsconfig =
  "Create a tsconfig that includes it with `npx tsc --init`, then run `npx quillon init`.";

function fixFor(file: string, config: string | undefined): string {
  if (!isTypeScript(file)) {
    return "Move its decorated classes and components to a .ts file of the project.";
  }
  if (config === undefined) return createTsconfig;
  return `Add it to "include" in ${config}, or to a tsconfig that this one references.`;
}

export function locationAt(file: string, text: string, offset: number): Location {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return {
    file: forwardSlashes(file),
    start: offset,
    end: offset,
    line: lines.length,
    column: lines[lines.length - 1].length + 1,
  };
}

function findUse(file: string, text: string, nearest: Project | undefined): number | undefined {
  const imported = findQuillonImport(text);
  if (isJavaScript(file)) {
    // JavaScript that was built with Quillon still imports its scopes and hooks.
    if (imported === undefined) return undefined;
    return findDeclaration(text, "javascript") === undefined ? undefined : imported;
  }
  if (imported !== undefined) return imported;
  if (!isTypeScript(file) || !nearest) return undefined;
  const declaration = findDeclaration(text, "typescript");
  if (declaration === undefined) return undefined;
  return usesReExports(forwardSlashes(file), nearest) ? declaration : undefined;
}

/** Only the compiler can follow a name through other files, so it is given this file alone. */
function usesReExports(file: string, nearest: Project): boolean {
  const alone = openProject(nearest.configFile, { rootFiles: [file] });
  try {
    const { edits, errors } = alone.analyze("source");
    return (
      edits.has(file) ||
      errors.some((error) => error.location?.file === file && !error.echoesCompiler)
    );
  } finally {
    alone.close();
  }
}

import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { locationAt } from "./outside.js";
import type { Source } from "./projects.js";
import { findQuillonImport } from "./usage.js";

/**
 * The error for a file that imports Quillon, if the compiler cannot find the package. The analysis
 * then sees no use of the API, and a tool that checks no types would build the file unwired.
 */
export function checkQuillonResolves({ project, name, text }: Source): Diagnostic | undefined {
  const offset = findQuillonImport(text);
  if (offset === undefined) return undefined;
  const compiler = project.compiler();
  const file = compiler.file(name);
  const imports = (file?.statements ?? []).flatMap((statement) =>
    compiler.syntax.is(statement, "ImportDeclaration") ? [statement.moduleSpecifier] : [],
  );
  // The text could also have been in a string or a comment.
  const importsQuillon = imports.some(
    (specifier) => compiler.syntax.is(specifier, "StringLiteral") && specifier.text === "quillon",
  );
  if (!file || !importsQuillon || compiler.resolveModule("quillon", file)) return undefined;
  return {
    name: "unsupported-toolchain",
    location: locationAt(name, text, offset),
    headline: `TypeScript cannot find the module "quillon" from this file, so it cannot be wired.`,
    fix: process.versions.pnp
      ? "Use TypeScript 6 under Yarn Plug'n'Play, or set `nodeLinker: node-modules` in .yarnrc.yml."
      : `Install quillon in this package, and check "moduleResolution" in its tsconfig.`,
  };
}

import { locate } from "../../compiler/locations.js";
import type { Node } from "../../compiler/syntax.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Reader } from "../reader.js";

/**
 * The error for a component or host whose generated code imports `quillon/runtime` from a file that cannot resolve it.
 * That happens under pnpm and Yarn when a package gets Quillon's API only through another package's re-exports.
 */
export function checkRuntimeImport(reader: Reader, node: Node): Diagnostic | undefined {
  const { compiler, packages, syntax } = reader;
  const file = node.getSourceFile();
  // `node10` resolution reads no `exports`, so the package itself is asked for.
  if (compiler.resolveModule("quillon", file) !== undefined) return undefined;
  const owner = packages.of(file.fileName)?.name ?? "this package";
  const subject = syntax.nameOf(node) ?? "this class";
  return {
    name: "unsupported-toolchain",
    location: locate(node),
    headline: `The code generated for ${subject} imports quillon/runtime, which this file cannot resolve.`,
    fix: `Add quillon to the "dependencies" of ${owner}, and install it.`,
  };
}

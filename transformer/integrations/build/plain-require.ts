import { namespacesWithDefault } from "../../emit/interop.js";
import type { Edit } from "../../model/edits.js";

const namespaceImport = /^import \* as (\S+) from (".*");$/gm;

export function addsImports(edits: readonly Edit[]): boolean {
  return edits.some((edit) => edit.kind === "insert" && edit.code.search(namespaceImport) >= 0);
}

/**
 * For a file that is emitted as CommonJS. The compiler would wrap each generated import in an interop helper, taken from
 * `tslib` under `importHelpers`, which only a default export needs.
 */
export function withPlainRequire(edits: readonly Edit[]): Edit[] {
  const readForDefault = namespacesWithDefault(edits);
  const rewrite = (statement: string, name: string, specifier: string): string =>
    readForDefault.has(name) ? statement : `const ${name} = require(${specifier});`;
  return edits.map((edit) =>
    edit.kind === "insert" ? { ...edit, code: edit.code.replace(namespaceImport, rewrite) } : edit,
  );
}

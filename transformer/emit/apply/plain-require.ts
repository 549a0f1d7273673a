import type { Edit } from "../../model/edits.js";

/** Whether `withPlainRequire` would change anything. */
export function addsImports(edits: readonly Edit[]): boolean {
  return edits.some((edit) => edit.kind === "insert" && edit.commonJs !== undefined);
}

/**
 * For a file that is emitted as CommonJS. The compiler would wrap each generated import in an
 * interop helper, taken from `tslib` under `importHelpers`, which only a default export needs.
 */
export function withPlainRequire(edits: readonly Edit[]): Edit[] {
  return edits.map((edit) => {
    if (edit.kind !== "insert" || edit.commonJs === undefined) return edit;
    return { ...edit, code: edit.commonJs, makesModule: false };
  });
}

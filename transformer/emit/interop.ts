import type { Edit } from "../model/edits.js";

/** Each `x` of an `x.default` in the generated code. In CommonJS, only these imports need the compiler's interop helper. */
export function namespacesWithDefault(edits: readonly Edit[]): ReadonlySet<string> {
  const code = edits.map((edit) => ("code" in edit ? edit.code : "")).join("\n");
  return new Set(
    [...code.matchAll(/\.default\b(?<=([\p{ID_Continue}$]+)\.default)/gu)].map(
      ([, namespace]) => namespace,
    ),
  );
}

// The forms of a lazy subcomponent's wiring, beside the one that an edit's `code` has.
import type { ChunkModule, Edit } from "../../model/edits.js";
import { quote } from "../print/text.js";

export function chunksIn(edits: readonly Edit[]): ChunkModule[] {
  return edits.flatMap((edit) => (edit.kind === "insert" && edit.chunk) || []);
}

/** Leaves each chunk out of its file, which imports it from the given specifier. */
export function withChunksImported(
  edits: readonly Edit[],
  specifierOf: (chunk: ChunkModule) => string,
): Edit[] {
  return edits.map((edit) => {
    if (edit.kind !== "insert" || !edit.chunk) return edit;
    const code = edit.chunk.loader.join(quote(specifierOf(edit.chunk)));
    return { kind: "insert", before: edit.before, code, isWiring: true };
  });
}

/** For a runner that decides the file's format itself, whatever the tsconfig says. */
export function withChunksAs(format: "module" | "commonjs", edits: readonly Edit[]): Edit[] {
  return edits.map((edit) => {
    if (edit.kind !== "insert" || !edit.chunk) return edit;
    return { ...edit, code: format === "module" ? edit.chunk.inEsModule : edit.commonJs! };
  });
}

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

/** For a compiler's output, where `app.js` gets `app.lazy.App_Admin.js` beside it. */
export function withChunksBeside(source: string, edits: readonly Edit[]): Edit[] {
  const name = source.slice(source.lastIndexOf("/") + 1);
  return withChunksImported(edits, (chunk) => `./${chunkFileOf(name, chunk)}`);
}

/** The files that go beside a script that was compiled `withChunksBeside`. */
export function chunkFiles(
  script: string,
  edits: readonly Edit[],
): { file: string; text: string }[] {
  return chunksIn(edits).map((chunk) => ({ file: chunkFileOf(script, chunk), text: chunk.code }));
}

export function isChunkFile(file: string): boolean {
  return /\.lazy\.[^./]+\.m?js$/.test(file);
}

function chunkFileOf(file: string, { name }: ChunkModule): string {
  return file.replace(/\.(m?)[jt]sx?$/, (_, prefix: string) => `.lazy.${name}.${prefix}js`);
}

/** For a runner that decides the file's format itself, whatever the tsconfig says. */
export function withChunksAs(format: "module" | "commonjs", edits: readonly Edit[]): Edit[] {
  return edits.map((edit) => {
    if (edit.kind !== "insert" || !edit.chunk) return edit;
    return { ...edit, code: format === "module" ? edit.chunk.inEsModule : edit.commonJs! };
  });
}

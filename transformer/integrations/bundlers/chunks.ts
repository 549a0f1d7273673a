// A bundler gets a lazy subcomponent's wiring as a module of its own, whose id is the root
// component's file with a query: `app.ts?quillon-lazy=App_Admin`. So its imports resolve as that
// file's do, the same rules compile it, and whatever keeps that file fresh keeps it fresh.
import path from "node:path";
import { chunksIn, withChunksImported } from "../../emit/apply/chunks.js";
import type { MappedCode } from "../shared/compile.js";
import type { FileWiring } from "../shared/file-wiring.js";

const parameter = "quillon-lazy";

/** The chunk that a module id or a specifier names, if it names one. */
export function chunkNameOf(id: string): string | undefined {
  if (!id.includes(parameter)) return undefined;
  const query = id.slice(id.lastIndexOf("?") + 1);
  return new URLSearchParams(query).get(parameter) ?? undefined;
}

/** The file's wiring, with an import in the place of each chunk. */
export function withoutChunks(wiring: FileWiring): FileWiring {
  const file = path.basename(wiring.file);
  const edits = withChunksImported(wiring.edits, ({ name }) => `./${file}?${parameter}=${name}`);
  return { ...wiring, edits };
}

/** A page that is still open may ask for a chunk that an edit has removed. */
export function chunkCode({ file, edits }: FileWiring, name: string): MappedCode {
  const chunk = chunksIn(edits).find((each) => each.name === name);
  const refusal = JSON.stringify(`${path.basename(file)} no longer has the lazy wiring ${name}`);
  return {
    code: chunk?.code ?? `export function wire() { throw new Error(${refusal}); }\n`,
    map: { version: 3, sources: [], sourcesContent: [], names: [], mappings: "" },
  };
}

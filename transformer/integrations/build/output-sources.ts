import path from "node:path";
import { isDeclarationFile } from "../../model/location.js";
import { addTo } from "../../model/maps.js";
import { forwardSlashes } from "../../project/text-file.js";
import type { Layout } from "./layout.js";

/**
 * Gives the source of a file that `tsc` emitted, which its list leaves out. The output folder repeats the layout of a
 * folder that holds every source, so the source is the shortest path that ends as the output's does. For `out/a/x.js`,
 * that is `src/a/x.ts` and not `src/b/a/x.ts`.
 */
export function sourceFinder(
  layout: Layout,
  programFiles: readonly string[],
): (output: string) => string | undefined {
  if (layout.pathOption("outFile")) return () => undefined;
  const outDir = layout.pathOption("outDir");
  const declarationDir = layout.pathOption("declarationDir") ?? outDir;
  const sources = programFiles.filter((file) => !isDeclarationFile(file));
  const byName = new Map<string, string[]>();
  for (const source of sources.sort((a, b) => stemOf(a).length - stemOf(b).length)) {
    addTo(byName, path.basename(stemOf(source)), source);
  }

  return (output) => {
    const mapped = output.replace(/\.map$/, "");
    const isDeclaration = isDeclarationFile(mapped);
    const stem = stemOf(isDeclaration ? mapped.replace(/\.d(\.[cm]?ts)$/, "$1") : mapped);
    const folder = isDeclaration ? declarationDir : outDir;
    const ending = folder ? `/${forwardSlashes(path.relative(folder, stem))}` : stem;
    return byName.get(path.basename(stem))?.find((source) => stemOf(source).endsWith(ending));
  };
}

/** What a source and its outputs share: `a.tsx` and `a.js` give `a.`, and `a.mts` and `a.mjs` give `a.m`. */
function stemOf(file: string): string {
  return file.replace(/(\.[cm]?)[jt]sx?$/, "$1");
}

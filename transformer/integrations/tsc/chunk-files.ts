// An ES module's lazy wiring is written as files of its own, so that a bundler which reads the
// output can still split it off. Anywhere else it stays in the root component's file.
import path from "node:path";
import type ts from "typescript";
import { chunkFiles } from "../../emit/apply/chunks.js";
import type { Edit } from "../../model/edits.js";
import { emitsCommonJs } from "../module-format.js";
import { emitHostOf, type TypeScript } from "./typescript.js";

const writesChunks = Symbol("writesChunks");

/** Any other host, such as a bundler's plugin, may keep only the one script that it expects. */
export function isCompilerCommand(): boolean {
  return ["tsc", "tspc"].includes(path.parse(process.argv[1] ?? "").name);
}

export function emitsEsModule(
  { ModuleKind }: TypeScript,
  options: ts.CompilerOptions,
  file: ts.SourceFile,
): boolean {
  const { module = ModuleKind.ES2020 } = options;
  if (module < ModuleKind.ES2020 || /\.c[jt]s$/.test(file.fileName)) return false;
  return !emitsCommonJs(ModuleKind, options, file);
}

/** Makes the emit that `context` belongs to write each script's chunks beside it. */
export function addChunksOnWrite(
  context: ts.TransformationContext,
  editsOf: (file: ts.SourceFile) => readonly Edit[],
): void {
  const host = emitHostOf(context)!;
  if (writesChunks in host) return;
  const { writeFile } = host;
  const write: ts.WriteFileCallback = (...args) => {
    const [fileName, , byteOrderMark, onError, sources] = args;
    writeFile(...args);
    if (sources?.length !== 1 || !/\.m?jsx?$/.test(fileName)) return;
    for (const { file, text } of chunkFiles(fileName, editsOf(sources[0]))) {
      writeFile(file, text, byteOrderMark, onError, sources);
    }
  };
  Object.assign(host, { [writesChunks]: true, writeFile: write });
}

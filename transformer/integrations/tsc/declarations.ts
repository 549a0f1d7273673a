import type ts from "typescript";
import type { Analysis } from "../../analysis/analysis.js";
import { appendStatements } from "../../emit/apply/declaration-text.js";
import { isDeclarationFile } from "../../model/location.js";
import { fingerprint } from "./fingerprints.js";
import { emitHostOf, emitsDeclarations } from "./typescript.js";

/** What a build adds to the end of a source file's declaration file. */
export type DeclarationTail = (fileName: string) => string | undefined;

const appendsTails = Symbol("appendsTails");

export function declarationTails(program: ts.Program, analysis: Analysis): DeclarationTail {
  if (!emitsDeclarations(program.getCompilerOptions())) return () => undefined;
  const stamp = upstreamStamp(program);
  return (fileName) => {
    const metadata = analysis.metadata(fileName);
    if (fileName !== stamp?.fileName) return metadata;
    return metadata ? `${metadata.trimEnd()}\n${stamp.comment}` : stamp.comment;
  };
}

/**
 * `tsc -b` builds a project again only if the declarations of a direct reference have changed, and wiring reaches further.
 * So one declaration file of a project in the middle changes with those of the projects behind it.
 */
function upstreamStamp(program: ts.Program): { fileName: string; comment: string } | undefined {
  if (!program.getCompilerOptions().composite || !program.getProjectReferences()?.length) {
    return undefined;
  }
  const files = program
    .getSourceFiles()
    .filter(
      (file) =>
        !program.isSourceFileDefaultLibrary(file) && !file.fileName.includes("/node_modules/"),
    );
  const [fileName] = files
    .filter((file) => !file.isDeclarationFile && !file.fileName.endsWith(".json"))
    .map((file) => file.fileName)
    .sort();
  const upstream = files
    .filter((file) => file.isDeclarationFile)
    .map((file) => fingerprint(file.text))
    .sort();
  return { fileName, comment: `// quillon: built on references ${fingerprint(upstream)}` };
}

/**
 * Makes the emit that `context` belongs to add text to its declaration files. This is done as they are written, which
 * any one transformer can arrange, and which is still before a builder takes their signature.
 */
export function appendToDeclarations(
  context: ts.TransformationContext,
  tailOf: DeclarationTail,
): void {
  const host = emitHostOf(context);
  if (!host || appendsTails in host) return;
  const { writeFile } = host;
  const writeWithTail: ts.WriteFileCallback = (
    fileName,
    text,
    byteOrderMark,
    onError,
    sources,
    data,
  ) => {
    const tail =
      isDeclarationFile(fileName) && sources?.length === 1
        ? tailOf(sources[0].fileName)
        : undefined;
    writeFile(
      fileName,
      tail ? withTail(text, tail, data) : text,
      byteOrderMark,
      onError,
      sources,
      data,
    );
  };
  Object.assign(host, { [appendsTails]: true, writeFile: writeWithTail });
}

function withTail(
  text: string,
  tail: string,
  data: { sourceMapUrlPos?: number } | undefined,
): string {
  const longer = appendStatements(text, tail);
  if (data?.sourceMapUrlPos !== undefined) data.sourceMapUrlPos += longer.length - text.length;
  return longer;
}

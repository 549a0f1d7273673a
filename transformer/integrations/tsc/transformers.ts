import type ts from "typescript";
import type { Analysis } from "../../analysis/analysis.js";
import { applyToTree } from "./apply-to-tree.js";
import { emitHostOf, type TypeScript } from "./typescript.js";

/** What a build adds to the end of a source file's declaration file. */
export type DeclarationTail = (fileName: string) => string | undefined;

const appendsTails = Symbol("appendsTails");

export function wireFile(ts: TypeScript, context: ts.TransformationContext, analysis: Analysis, file: ts.SourceFile): ts.SourceFile {
  const edits = file.isDeclarationFile ? undefined : analysis.edits.get(file.fileName);
  return edits ? applyToTree(ts, context, file, edits) : file;
}

/**
 * Makes the emit that `context` belongs to add text to its declaration files. This is done as they are written, which
 * any one transformer can arrange, and which is still before a builder takes their signature.
 */
export function appendToDeclarations(context: ts.TransformationContext, tailOf: DeclarationTail): void {
  const host = emitHostOf(context);
  if (!host || appendsTails in host) return;
  const { writeFile } = host;
  const writeWithTail: ts.WriteFileCallback = (fileName, text, byteOrderMark, onError, sources, data) => {
    const tail = /\.d\.[cm]?ts$/.test(fileName) && sources?.length === 1 ? tailOf(sources[0].fileName) : undefined;
    writeFile(fileName, tail ? withTail(text, tail, data) : text, byteOrderMark, onError, sources, data);
  };
  Object.assign(host, { [appendsTails]: true, writeFile: writeWithTail });
}

function withTail(text: string, tail: string, data: { sourceMapUrlPos?: number } | undefined): string {
  const lines = `${tail.trimEnd()}\n`.replace(/\r?\n/g, text.includes("\r\n") ? "\r\n" : "\n");
  const end = data?.sourceMapUrlPos ?? text.length;
  if (data?.sourceMapUrlPos !== undefined) data.sourceMapUrlPos += lines.length;
  return text.slice(0, end) + lines + text.slice(end);
}

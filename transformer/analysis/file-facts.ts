// What generated names must stay clear of in a file.
import type ts from "typescript";
import { declaredBy, importBindings } from "../compiler/module-syntax.js";
import type { Node, Syntax } from "../compiler/syntax.js";
import type { FileFacts } from "../emit/plan/names.js";
import { isLocal, namesAround } from "../read/imports/local-names.js";
import type { Reader } from "../read/reader.js";
import type { FileScan } from "../read/scan.js";

export function factsOf(
  { syntax, compiler }: Reader,
  { file, components }: Pick<FileScan, "file" | "components">,
): FileFacts {
  const namesIn = (statements: readonly Node[]): string[] =>
    statements
      .flatMap((statement) => declaredBy(syntax, statement))
      .flatMap((declaration) => namesOf(syntax, declaration));
  const statements = [...file.statements];
  const exportedVariables = statements.filter(
    (statement) => syntax.is(statement, "VariableStatement") && syntax.has(statement, "Export"),
  );
  const imported = importBindings(syntax, file).map(({ local }) => local);
  const locals = components
    .filter((component) => isLocal(syntax, component))
    .flatMap((component) => namesAround(syntax, component));
  return {
    fileName: file.fileName,
    words: new Set(file.text.split(/[^\p{ID_Continue}$]+/u)),
    topLevelNames: new Set([...namesIn(statements), ...imported, ...locals]),
    exportedVariables: new Set(namesIn(exportedVariables)),
    hasInterop: compiler.options.interop,
    isNodeCommonJs: compiler.loadMode(file) === "require" && compiler.options.keepsImportCalls,
  };
}

/** A declaration's name, or each name in its destructuring pattern. */
function namesOf(syntax: Syntax, declaration: Node): string[] {
  const { name } = declaration as ts.VariableDeclaration;
  const isPattern = name && !syntax.is(name, "Identifier") && "elements" in name && name.elements;
  if (!isPattern) return [syntax.nameOf(declaration) ?? ""];
  return [...name.elements].flatMap((element) => namesOf(syntax, element));
}

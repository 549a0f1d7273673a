// What a JavaScript file exports by assigning to `exports` or `module.exports`.
import type ts from "typescript";
import type { Expression, Node, SourceFile, Syntax } from "../../compiler/syntax.js";

export interface AssignedExport {
  /** Absent where the value is the whole module. */
  readonly name: string | undefined;
  readonly value: Expression;
}

/** Whether a file is JavaScript whose top-level names are its own, though it has no `import` or `export`. */
export function isCommonJsScript(syntax: Syntax, file: SourceFile): boolean {
  if (!isJavaScript(file)) return false;
  return syntax.identifiers(file, ["require", "exports"]).length > 0;
}

/** Reads `exports.A = …`, `module.exports.A = …`, `module.exports = …` and `module.exports = { A, B: … }`. */
export function assignedExports(syntax: Syntax, statement: Node): AssignedExport[] {
  if (!syntax.is(statement, "ExpressionStatement")) return [];
  if (!isJavaScript(statement.getSourceFile())) return [];
  // In `module.exports = exports = A`, each target gets the last value.
  const targets: string[] = [];
  let value = syntax.inner(statement.expression);
  while (syntax.is(value, "BinaryExpression") && value.operatorToken.getText() === "=") {
    targets.push(value.left.getText());
    value = syntax.inner(value.right);
  }

  return targets.flatMap((target) => {
    const name = /^(?:module\.)?exports\.([^.[]+)$/.exec(target)?.[1];
    if (name !== undefined) return [{ name, value }];
    if (target !== "module.exports") return [];
    if (syntax.is(value, "ObjectLiteralExpression")) return propertiesOf(syntax, value);
    return [{ name: undefined, value }];
  });
}

/** Whether a node is `A` or `B: …` in `module.exports = { A, B: … }`. */
export function isExportedProperty(
  syntax: Syntax,
  node: Node,
): node is ts.PropertyAssignment | ts.ShorthandPropertyAssignment {
  if (!syntax.is(node, "PropertyAssignment", "ShorthandPropertyAssignment")) return false;
  const assignment = node.parent.parent;
  const isAssigned = syntax.is(assignment, "BinaryExpression");
  return isAssigned && assignment.left.getText() === "module.exports";
}

function propertiesOf(syntax: Syntax, object: ts.ObjectLiteralExpression): AssignedExport[] {
  return [...object.properties].flatMap((property): AssignedExport[] => {
    const name = syntax.nameOf(property);
    if (name === undefined) return [];
    if (syntax.is(property, "ShorthandPropertyAssignment")) return [{ name, value: property.name }];
    if (!syntax.is(property, "PropertyAssignment")) return [];
    return [{ name, value: syntax.inner(property.initializer) }];
  });
}

function isJavaScript(file: SourceFile): boolean {
  return /\.c?jsx?$/.test(file.fileName);
}

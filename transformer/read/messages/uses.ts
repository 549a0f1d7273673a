// Where the project's own code uses a declaration.
import type ts from "typescript";
import type { Node } from "../../compiler/syntax.js";
import type { Reader } from "../reader.js";

export function usesOf({ compiler, sources, syntax }: Reader, declaration: Node): Node[] {
  const name = syntax.nameOf(declaration);
  if (name === undefined) return [];
  const identifiers = sources.flatMap((file) => syntax.identifiers(file, [name]));
  return identifiers.filter((identifier) => {
    if (identifier.parent === declaration) return false;
    // The checker takes the name in `const { clock } = app` for that of the new constant.
    const isDestructured = syntax.is(identifier.parent, "BindingElement");
    return isDestructured || compiler.declarationsAt(identifier).includes(declaration);
  });
}

/** `app.clock` for its `clock`. */
export function withQualifier({ syntax }: Reader, use: Node): Node {
  const { parent } = use;
  return syntax.is(parent, "PropertyAccessExpression") && parent.name === use ? parent : use;
}

/** The names by which a function, method or constructor is called. */
export function callsOf(reader: Reader, callee: Node): Node[] {
  const { syntax } = reader;
  const hasOwnName = syntax.nameOf(callee) !== undefined && !syntax.is(callee, "Constructor");
  return usesOf(reader, hasOwnName ? callee : callee.parent).filter((use) => {
    const whole = withQualifier(reader, use);
    const { parent } = whole;
    const isCallee = (parent as ts.CallExpression).expression === whole;
    return isCallee && !syntax.is(parent, "PropertyAccessExpression");
  });
}

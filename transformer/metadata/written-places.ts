import type { Node, Syntax } from "../compiler/syntax.js";

/** The types written out inside a declaration, in source order. An alias or interface has the same in its declaration file. */
export function writtenPlaces(syntax: Syntax, declaration: Node): Node[] {
  const places: Node[] = [];
  const visit = (node: Node): void => {
    if (
      syntax.is(node, "TypeLiteral", "MappedType") ||
      syntax.is(node, "FunctionType", "ConstructorType", "MethodSignature")
    ) {
      places.push(node);
    }
    node.forEachChild(visit);
  };
  visit(declaration);
  return places;
}

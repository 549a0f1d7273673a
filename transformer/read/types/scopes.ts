import type { Node, Syntax } from "../../compiler/syntax.js";

/**
 * Whether what is written at `node` can be several types, because a generic declaration is around
 * it. `{ all(): T[] }` inside `function makeRepo<T>` is one place and a type for each `T`.
 */
export function usesOuterTypeParameters(syntax: Syntax, node: Node): boolean {
  // Only a type that is written out shows all that it depends on.
  const isWrittenOut =
    syntax.is(node, "TypeLiteral", "MappedType", "TypeAliasDeclaration") ||
    syntax.is(node, "FunctionType", "ConstructorType", "MethodSignature");
  let words: Set<string> | undefined;
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (syntax.is(outer, "MappedType", "ConditionalType")) return true;
    const parameters = syntax.typeParameters(outer);
    if (parameters.length === 0) continue;
    // In a function's body, a local alias or interface may bring the type parameter in.
    if (!isWrittenOut || isInsideBlock(syntax, node, outer)) return true;
    words ??= wordsOf(node);
    if (words.has("typeof")) return true;
    if (parameters.some(({ name }) => words!.has(name.text))) return true;
  }
  return false;
}

export function wordsOf(node: Node): Set<string> {
  const text = node.getSourceFile().text.slice(node.pos, node.end);
  return new Set(text.split(/[^\p{ID_Continue}$]+/u));
}

function isInsideBlock(syntax: Syntax, node: Node, limit: Node): boolean {
  for (let outer = node.parent; outer !== limit; outer = outer.parent) {
    if (syntax.is(outer, "Block")) return true;
  }
  return false;
}

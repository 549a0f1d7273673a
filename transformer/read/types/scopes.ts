import type { Node, Syntax } from "../../compiler/syntax.js";

/**
 * Whether what is written at `node` can be several types, because a generic declaration is around
 * it. `{ all(): T[] }` inside `function makeRepo<T>` is one place and a type for each `T`.
 */
export function usesOuterTypeParameters(syntax: Syntax, node: Node): boolean {
  if (syntax.is(node.parent, "SourceFile")) return false;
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
    if (!isWrittenOut) return true;
    if (isInsideBlock(syntax, node, outer) && !wiresLocally(syntax, outer)) return true;
    words ??= wordsOf(node);
    if (words.has("typeof")) return true;
    if (parameters.some(({ name }) => words!.has(name.text))) return true;
  }
  return false;
}

const declaresComponent = /=\s*(\w+\.)?(component|asyncComponent|subcomponent)\s*</;

/**
 * Whether a generic function or class has a component inside. The wiring belongs to one call, in
 * which the type parameters are fixed, so a local `class Fake` is one key and not a `Fake<T>`.
 * A class with decorators is left out, since Quillon may fill in its type parameters.
 */
export function wiresLocally(syntax: Syntax, generic: Node): boolean {
  const parts = syntax.isClass(generic) ? [generic, ...generic.members] : [];
  if (parts.some((part) => syntax.decorators(part).length > 0)) return false;
  return declaresComponent.test(generic.getText());
}

export function wordsOf(node: Node): Set<string> {
  const text = node.getSourceFile().text.slice(node.pos, node.end);
  return new Set(text.split(/[^\p{ID_Continue}$]+/u));
}

export function isAround(outer: Node, node: Node): boolean {
  let parent: Node | undefined = node.parent;
  while (parent && parent !== outer) parent = parent.parent;
  return parent !== undefined;
}

function isInsideBlock(syntax: Syntax, node: Node, limit: Node): boolean {
  for (let outer = node.parent; outer !== limit; outer = outer.parent) {
    if (syntax.is(outer, "Block")) return true;
  }
  return false;
}

import type { Compiler } from "../compiler/compiler.js";
import { locate } from "../compiler/locations.js";
import type { Node, Syntax } from "../compiler/syntax.js";

/**
 * The offsets of the names that a cursor in a type may mean, the innermost first. On `Clock` in
 * `({ clock }: { clock: Provider<Clock> })`, they are the second `clock`, the first, and the whole pattern.
 */
export function namesAround(compiler: Compiler, fileName: string, offset: number): number[] {
  const { syntax } = compiler;
  const file = compiler.file(fileName);
  const names: Node[] = [];
  for (let node = file && syntax.nodesAt(file, [offset])[0]; node?.parent; node = node.parent) {
    if ((node.parent as { type?: Node }).type === node) names.push(node.parent);
    if (syntax.is(node, "PropertySignature")) names.push(...elementsThatRead(syntax, node));
  }
  return names.map((name) => locate(name).start);
}

/** The part of a destructured parameter that takes a property of the parameter's type. */
function elementsThatRead(syntax: Syntax, property: Node): Node[] {
  let owner = property.parent.parent;
  // As in `Readonly<{ clock: Clock }>`.
  while (syntax.is(owner, "TypeReference", "ParenthesizedType")) owner = owner.parent;
  if (!syntax.is(owner, "Parameter") || !syntax.is(owner.name, "ObjectBindingPattern")) return [];
  return [...owner.name.elements].filter(
    ({ propertyName, name }) => (propertyName ?? name).getText() === syntax.nameOf(property),
  );
}

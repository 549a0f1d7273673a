import type { Node } from "../compiler/syntax.js";
import type { Reader } from "./reader.js";

const mutators = new Set(["push", "pop", "shift", "unshift", "splice", "sort", "reverse", "fill", "copyWithin"]);

/** Whether the project changes a constant array or object in place, so that its initializer does not say what it holds. */
export function isMutated(reader: Reader, declaration: Node): boolean {
  const { compiler, syntax, sources } = reader;
  const name = syntax.nameOf(declaration);
  if (name === undefined) return false;
  return sources.some((file) => {
    const uses = syntax.identifiers(file, [name]);
    const renamed = uses.flatMap((use) => (syntax.is(use.parent, "ImportSpecifier") && use.parent.propertyName === use ? [use.parent.name.text] : []));
    return [...uses, ...syntax.identifiers(file, renamed)].some((use) => changes(reader, use) && compiler.declarationsAt(use).includes(declaration));
  });
}

function changes({ syntax }: Reader, name: Node): boolean {
  let target = syntax.outer(syntax.is(name.parent, "PropertyAccessExpression") && name.parent.name === name ? name.parent : name);
  for (let access = target.parent; syntax.is(access, "PropertyAccessExpression", "ElementAccessExpression") && access.expression === target; access = target.parent) {
    target = syntax.outer(access);
    const use = target.parent;
    if (syntax.is(use, "DeleteExpression")) return true;
    if (syntax.is(use, "CallExpression") && use.expression === target) return mutators.has(syntax.nameOf(access) ?? "");
    if (syntax.is(use, "BinaryExpression") && use.left === target) return use.operatorToken.kind >= syntax.kinds.FirstAssignment && use.operatorToken.kind <= syntax.kinds.LastAssignment;
  }
  return false;
}

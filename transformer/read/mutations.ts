import type ts from "typescript";
import type { Node } from "../compiler/syntax.js";
import { isKnown } from "../model/keys/key.js";
import type { Reader } from "./reader.js";
import { isRest } from "./signatures.js";

const mutators = new Set([
  "push",
  "pop",
  "shift",
  "unshift",
  "splice",
  "sort",
  "reverse",
  "fill",
  "copyWithin",
]);

/** Whether the project changes a constant array or object in place, so that its initializer does not say what it holds. */
export function isMutated(reader: Reader, declaration: Node, seen = new Set<Node>()): boolean {
  const { compiler, syntax, sources } = reader;
  const name = syntax.nameOf(declaration);
  if (name === undefined || seen.has(declaration)) return false;
  seen.add(declaration);
  return sources.some((file) => {
    const uses = syntax.identifiers(file, [name]);
    const renamed = uses.flatMap((use) =>
      syntax.is(use.parent, "ImportSpecifier") && use.parent.propertyName === use
        ? [use.parent.name.text]
        : [],
    );
    return [...uses, ...syntax.identifiers(file, renamed)].some(
      (use) =>
        compiler.declarationsAt(use).includes(declaration) &&
        (changes(reader, use) || escapes(reader, use, seen)),
    );
  });
}

/** To an alias that is changed, or to a function that takes a mutable array. */
function escapes(reader: Reader, name: Node, seen: Set<Node>): boolean {
  const { compiler, syntax, types } = reader;
  const value = syntax.outer(name);
  const use = value.parent;
  if (syntax.is(use, "VariableDeclaration")) {
    return use.initializer === value && isMutated(reader, use, seen);
  }
  const position = syntax.is(use, "CallExpression")
    ? [...use.arguments].findIndex((argument) => argument === value)
    : -1;
  if (position < 0) return false;
  const signatures = compiler.signatures(
    compiler.typeAt((use as ts.CallExpression).expression),
    "call",
  );
  return signatures.some(
    ({ parameters: { [position]: parameter } }) =>
      parameter &&
      !isRest(reader, parameter.declaration) &&
      isKnown(types.of(parameter.type), "Array"),
  );
}

function changes({ syntax }: Reader, name: Node): boolean {
  let target = syntax.outer(
    syntax.is(name.parent, "PropertyAccessExpression") && name.parent.name === name
      ? name.parent
      : name,
  );
  for (
    let access = target.parent;
    syntax.is(access, "PropertyAccessExpression", "ElementAccessExpression") &&
    access.expression === target;
    access = target.parent
  ) {
    target = syntax.outer(access);
    const use = target.parent;
    if (syntax.is(use, "DeleteExpression")) return true;
    if (syntax.is(use, "CallExpression") && use.expression === target) {
      return mutators.has(syntax.nameOf(access) ?? "");
    }
    if (syntax.is(use, "BinaryExpression") && use.left === target) {
      return (
        use.operatorToken.kind >= syntax.kinds.FirstAssignment &&
        use.operatorToken.kind <= syntax.kinds.LastAssignment
      );
    }
  }
  return false;
}

import type ts from "typescript";
import type { Node, SourceFile } from "../compiler/syntax.js";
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

/**
 * Whether the project may change a constant array or object in place, so that its initializer
 * does not say what it holds. Each of these counts for `const modules = [A]`:
 *
 *     modules.push(B);
 *     const alias = modules; alias[0] = B;
 *     register(modules); // if it takes `T[]`, and not `readonly T[]`
 */
export function isMutated(reader: Reader, declaration: Node, seen = new Set<Node>()): boolean {
  const { compiler, syntax, sources } = reader;
  const name = syntax.nameOf(declaration);
  if (name === undefined || seen.has(declaration)) return false;
  seen.add(declaration);

  const mutates = (use: Node): boolean => {
    if (!compiler.declarationsAt(use).includes(declaration)) return false;
    return isChangedAt(reader, use) || escapesAt(reader, use, seen);
  };
  return sources.some((file) => possibleUses(reader, file, name).some(mutates));
}

/** The identifiers that have this name, or the name that an import gives it. */
function possibleUses({ syntax }: Reader, file: SourceFile, name: string): Node[] {
  const uses = syntax.identifiers(file, [name]);
  const localNames: string[] = [];
  for (const use of uses) {
    if (syntax.is(use.parent, "ImportSpecifier") && use.parent.propertyName === use) {
      localNames.push(use.parent.name.text);
    }
  }
  return [...uses, ...syntax.identifiers(file, localNames)];
}

/** Whether the value goes to an alias that is changed, or to a function that may change it. */
function escapesAt(reader: Reader, name: Node, seen: Set<Node>): boolean {
  const { syntax } = reader;
  const value = syntax.outer(name);
  const use = value.parent;
  if (syntax.is(use, "VariableDeclaration")) {
    return use.initializer === value && isMutated(reader, use, seen);
  }
  if (!syntax.is(use, "CallExpression")) return false;
  const position = [...use.arguments].findIndex((argument) => argument === value);
  return position >= 0 && takesMutableArray(reader, use, position);
}

function takesMutableArray(reader: Reader, call: ts.CallExpression, position: number): boolean {
  const { compiler, types } = reader;
  const overloads = compiler.signatures(compiler.typeAt(call.expression), "call");
  return overloads.some(({ parameters }) => {
    const parameter = parameters[position];
    // The array of a rest parameter is a new one, which only holds the argument.
    if (!parameter || isRest(reader, parameter.declaration)) return false;
    return isKnown(types.of(parameter.type), "Array");
  });
}

/** Walks outwards along `name.a[0].b`, and looks at what is done to the member at its end. */
function isChangedAt({ syntax }: Reader, name: Node): boolean {
  const { parent } = name;
  const isQualified = syntax.is(parent, "PropertyAccessExpression") && parent.name === name;
  let target = syntax.outer(isQualified ? parent : name);

  for (;;) {
    const access = target.parent;
    if (!syntax.is(access, "PropertyAccessExpression", "ElementAccessExpression")) return false;
    if (access.expression !== target) return false;

    target = syntax.outer(access);
    const use = target.parent;
    if (syntax.is(use, "DeleteExpression")) return true;
    if (syntax.is(use, "CallExpression") && use.expression === target) {
      return mutators.has(syntax.nameOf(access) ?? "");
    }
    if (syntax.is(use, "BinaryExpression") && use.left === target) {
      const operator = use.operatorToken.kind;
      return operator >= syntax.kinds.FirstAssignment && operator <= syntax.kinds.LastAssignment;
    }
  }
}

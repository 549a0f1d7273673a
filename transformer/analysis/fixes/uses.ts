// A fix that changes a type is offered only if the code that uses it still compiles.
import type ts from "typescript";
import type { Node } from "../../compiler/syntax.js";
import type { Code, EffectOnUses } from "../../diagnostics/repair.js";
import { functionOf } from "../../read/messages/annotations.js";
import { callsOf, usesOf, withQualifier } from "../../read/messages/uses.js";
import type { Reader } from "../../read/reader.js";
import { type Draft, giveUp } from "./draft.js";

export function adaptUses(draft: Draft, declaration: Node, effect: EffectOnUses): void {
  if (effect === "unchanged") return;
  const { reader } = draft;
  if (reader.syntax.nameOf(declaration) === undefined) giveUp();
  if (reader.syntax.is(declaration, "Parameter")) refuseCallers(reader, declaration.parent);
  for (const use of usesOf(reader, declaration)) {
    if (effect === "called" && isReadLater(reader, use)) draft.insertAfter(use, "()");
    else if (effect !== "awaited" || !isAwaited(reader, use)) giveUp();
  }
}

/** Gives up if the user's own code calls the function or constructor, as a unit test may. */
export function refuseCallers(reader: Reader, callee: Node): void {
  const isNamed = [callee, callee.parent].some((node) => reader.syntax.nameOf(node) !== undefined);
  if (!isNamed || callsOf(reader, callee).length > 0) giveUp();
}

/** Whether it reads a property, and not while the object is being constructed. */
function isReadLater(reader: Reader, use: Node): boolean {
  const { syntax } = reader;
  const access = withQualifier(reader, use);
  if (access === use) return false;
  const { parent } = access;
  if (syntax.is(parent, "BinaryExpression") && parent.left === access) {
    const operator: number = parent.operatorToken.kind;
    const { FirstAssignment, LastAssignment } = syntax.kinds;
    if (operator >= FirstAssignment && operator <= LastAssignment) return false;
  }
  for (let node = parent; !syntax.is(node, "SourceFile"); node = node.parent) {
    if (syntax.is(node, "Constructor", "PropertyDeclaration")) return false;
  }
  return true;
}

function isAwaited(reader: Reader, use: Node): boolean {
  const { syntax } = reader;
  let node = withQualifier(reader, use);
  if (syntax.is(node.parent, "CallExpression") && node.parent.expression === node) {
    node = node.parent;
  }
  return syntax.is(node.parent, "AwaitExpression");
}

/** A function cannot return an object literal with more properties than its new result type has. */
export function refuseExcessProperties(reader: Reader, declaration: Node, result: Code): void {
  const { compiler, facts, syntax } = reader;
  const body = functionOf(reader, declaration)?.body;
  const mention = result.find((part) => typeof part !== "string" && part.kind === "type");
  const type = body && mention && facts.typeWithMembersOf(mention.key);
  if (!body || !type) return;
  const check = (returned: ts.Expression): void => {
    const value = syntax.inner(returned);
    if (syntax.is(value, "ArrayLiteralExpression")) [...value.elements].forEach(check);
    if (!syntax.is(value, "ObjectLiteralExpression")) return;
    const names = [...value.properties].flatMap((property) => syntax.nameOf(property) ?? []);
    if (names.some((name) => !compiler.property(type, name))) giveUp();
  };
  const visit = (node: Node): void => {
    if (syntax.is(node, "ReturnStatement") && node.expression) check(node.expression);
    else if (!functionOf(reader, node)) node.forEachChild(visit);
  };
  if (syntax.is(body, "Block")) visit(body);
  else check(body);
}

import type ts from "typescript";
import { locate } from "../compiler/locations.js";
import type { Expression } from "../compiler/syntax.js";
import type { Key } from "../model/keys/key.js";
import { evaluateCall } from "./evaluate-call.js";
import { asFunction } from "./evaluate-function.js";
import type { Reader } from "./reader.js";
import {
  belongsToQuillon,
  holds,
  invalidValue,
  unknown,
  type Value,
  type ValueShape,
} from "./value.js";

/** Evaluates one expression by its syntax. Its operands go back through the `Evaluator`. */
export function evaluateExpression(reader: Reader, node: Expression): ValueShape {
  const { syntax, values, declarations } = reader;
  if (syntax.is(node, "Identifier")) {
    return node.text === "undefined" ? { kind: "undefined" } : values.ofName(node);
  }
  if (syntax.is(node, "CallExpression")) return evaluateCall(reader, node);
  if (syntax.is(node, "PropertyAccessExpression")) {
    const owner = values.of(node.expression);
    return memberOf(reader, owner, node.name.text) ?? values.ofName(node.name);
  }
  if (syntax.is(node, "ElementAccessExpression")) return evaluateElementAccess(reader, node);
  if (syntax.is(node, "StringLiteral", "NoSubstitutionTemplateLiteral")) {
    return constant(reader, node.text);
  }
  if (syntax.is(node, "NumericLiteral")) return constant(reader, Number(node.text));
  if (syntax.is(node, "ArrayLiteralExpression")) return evaluateArray(reader, node);
  if (syntax.is(node, "ObjectLiteralExpression")) return evaluateObject(reader, node);
  if (syntax.is(node, "ClassExpression")) {
    return { kind: "class", declaration: declarations.of(node) };
  }
  if (syntax.is(node, "PrefixUnaryExpression") && node.operator === syntax.kinds.MinusToken) {
    return negate(reader, values.of(node.operand));
  }
  if (syntax.is(node, "TemplateExpression")) return evaluateTemplate(reader, node);
  if (syntax.is(node, "BinaryExpression") && node.operatorToken.kind === syntax.kinds.PlusToken) {
    return add(reader, values.of(node.left), values.of(node.right));
  }
  if (syntax.is(node, "ExpressionWithTypeArguments")) return evaluateInstantiation(reader, node);
  // Of the expressions that are left, only a function has parameters.
  if ((node as ts.ArrowFunction).parameters) return { kind: "unknown", isInlineFunction: true };
  const text = node.getText();
  if (text === "true" || text === "false") return { kind: "boolean", value: text === "true" };
  return unknown;
}

function constant({ keys }: Reader, value: string | number): ValueShape {
  return { kind: "constant", value, type: keys.literal(value) };
}

function negate(reader: Reader, operand: Value): ValueShape {
  if (operand.kind !== "constant" || typeof operand.value !== "number") return unknown;
  return constant(reader, -operand.value);
}

function add(reader: Reader, left: Value, right: Value): ValueShape {
  if (left.kind !== "constant" || right.kind !== "constant") return unknown;
  if (typeof left.value === "number" && typeof right.value === "number") {
    return constant(reader, left.value + right.value);
  }
  return constant(reader, `${left.value}${right.value}`);
}

function evaluateTemplate(reader: Reader, node: ts.TemplateExpression): ValueShape {
  let text = node.head.text;
  for (const span of node.templateSpans) {
    const part = reader.values.of(span.expression);
    if (part.kind !== "constant") return unknown;
    text += `${part.value}${span.literal.text}`;
  }
  return constant(reader, text);
}

/** A generic class or function with its type arguments, as in `classes: [Repository<User>]`. */
function evaluateInstantiation(reader: Reader, node: ts.ExpressionWithTypeArguments): ValueShape {
  const generic = reader.values.of(node.expression);
  const args = (): Key[] => [...(node.typeArguments ?? [])].map((one) => reader.types.ofNode(one));
  if (generic.kind === "class") return { ...generic, args: args() };
  if (generic.kind !== "unknown" || !generic.named) return unknown;
  return { kind: "unknown", named: { node: generic.named.node, args: args() } };
}

/** Returns `undefined` where the owner's value does not list its members, as with a namespace. */
function memberOf(reader: Reader, owner: Value, name: string): ValueShape | undefined {
  if (owner.kind === "record") return owner.fields.get(name) ?? unknown;
  if (owner.kind === "list") return owner.items[Number(name)] ?? unknown;
  if (owner.kind === "hook" && name === "method") return constant(reader, owner.method);
  return undefined;
}

function evaluateElementAccess(reader: Reader, node: ts.ElementAccessExpression): ValueShape {
  const owner = reader.values.of(node.expression);
  const index = reader.values.of(node.argumentExpression);
  if (index.kind === "constant") {
    const member = memberOf(reader, owner, String(index.value));
    if (member) return member;
  }
  if (!holds(owner, belongsToQuillon)) return unknown;

  // As `unknown`, `@(scopes[name])` would pass for another library's decorator and be ignored.
  return invalidValue(
    `${node.getText()} is only known when the program runs.`,
    "Name the scope or decorator itself.",
  );
}

function evaluateArray(reader: Reader, node: ts.ArrayLiteralExpression): ValueShape {
  const { syntax, values } = reader;
  const items = [...node.elements].flatMap((element) => {
    if (!syntax.is(element, "SpreadElement")) return [asFunction(reader, values.of(element))];
    return spreadItems(values.of(element.expression));
  });
  return { kind: "list", items };
}

/** A spread of anything but a known list leaves one item behind, so that it can be reported. */
function spreadItems(spread: Value): readonly Value[] {
  if (spread.kind === "list") return spread.items;
  if (spread.kind === "unknown" || spread.kind === "invalid") return [spread];
  return [{ ...unknown, location: spread.location }];
}

function evaluateObject(reader: Reader, node: ts.ObjectLiteralExpression): ValueShape {
  const { syntax, values } = reader;
  const fields = new Map<string, Value>();
  for (const property of node.properties) {
    // An unknown spread or a computed name could replace any field, so no field is known.
    if (syntax.is(property, "SpreadAssignment")) {
      const spread = values.of(property.expression);
      if (spread.kind !== "record") return unknown;
      for (const [name, value] of spread.fields) fields.set(name, value);
    } else {
      const name = syntax.nameOf(property);
      if (name === undefined) return unknown;
      // A field can be assigned to, so it is not a name for the function that it starts with.
      const value = evaluateProperty(reader, property);
      fields.set(name, value.kind === "unknown" ? { ...value, named: undefined } : value);
    }
  }
  return { kind: "record", fields };
}

function evaluateProperty({ syntax, values }: Reader, node: ts.ObjectLiteralElementLike): Value {
  if (syntax.is(node, "PropertyAssignment")) return values.of(node.initializer);
  if (syntax.is(node, "ShorthandPropertyAssignment")) return values.of(node.name);
  return { ...unknown, location: locate(node) };
}

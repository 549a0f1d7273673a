// Edits to the options of a component or module.
import type ts from "typescript";
import type { Node } from "../../compiler/syntax.js";
import type { Declaration } from "../../model/keys/key.js";
import { componentFunctions, isOneOf } from "../../read/value.js";
import { type Draft, gapBefore, giveUp } from "./draft.js";

export function callOf({ reader }: Draft, component: Declaration): ts.CallExpression {
  const { declarations, syntax } = reader;
  const node = declarations.nodeOf(component);
  const call = syntax.isConst(node) && node.initializer && syntax.inner(node.initializer);
  return call && syntax.is(call, "CallExpression") ? call : giveUp();
}

export function addEntry(
  draft: Draft,
  call: ts.CallExpression,
  option: string,
  entry: string,
): void {
  const property = propertyOf(draft, call, option);
  if (property) addToList(draft, property, option, entry);
  else addOption(draft, call, `${option}: [${entry}]`);
}

function addToList(draft: Draft, property: Node, option: string, entry: string): void {
  const { syntax } = draft.reader;
  if (!syntax.is(property, "PropertyAssignment")) {
    return draft.insertAfter(property, `: [...${option}, ${entry}]`);
  }
  const list = syntax.inner(property.initializer);
  if (syntax.is(list, "ArrayLiteralExpression")) append(draft, list, [...list.elements], entry);
  else draft.replace(property.initializer, `[...${property.initializer.getText()}, ${entry}]`);
}

export function setOption(
  draft: Draft,
  call: ts.CallExpression,
  option: string,
  value: string,
): void {
  if (propertyOf(draft, call, option)) giveUp();
  addOption(draft, call, `${option}: ${value}`);
}

export function optionValue(draft: Draft, call: ts.CallExpression, option: string): Node {
  const property = propertyOf(draft, call, option);
  return draft.reader.syntax.is(property, "PropertyAssignment") ? property.initializer : giveUp();
}

export function removeOption(draft: Draft, call: ts.CallExpression, option: string): void {
  const property = propertyOf(draft, call, option) ?? giveUp();
  const options = optionsOf(draft, call)!;
  if (options.properties.length === 1) draft.replace(options, "{}");
  else removeElement(draft, property, [...options.properties]);
}

/** `value` is the option's value, or the whole of an option that is written in short. */
export function renameOption(draft: Draft, value: Node, name: string): void {
  const { syntax } = draft.reader;
  const isShort = syntax.is(value, "ShorthandPropertyAssignment");
  const property = isShort ? value : value.parent;
  if (!syntax.is(property, "PropertyAssignment", "ShorthandPropertyAssignment")) giveUp();
  if (propertyIn(draft, property.parent, name)) giveUp();
  if (isShort) draft.insertBefore(property, `${name}: `);
  else draft.replace(property.name, name);
}

export function moveEntry(draft: Draft, entry: Node, target: string): void {
  const { syntax, values } = draft.reader;
  const list = entry.parent;
  const from = list.parent;
  if (!syntax.is(list, "ArrayLiteralExpression") || !syntax.is(from, "PropertyAssignment")) {
    giveUp();
  }
  const call = syntax.outer(from.parent).parent;
  const callee = syntax.is(call, "CallExpression") ? values.of(call.expression) : giveUp();
  const isModule = callee.kind === "api" && !isOneOf(componentFunctions, callee.name);
  const option = isModule && target === "modules" ? "includes" : target;
  const to = propertyIn(draft, from.parent, option);
  if (!to && list.elements.length === 1) return draft.replace(from.name, option);

  removeElement(draft, entry, [...list.elements]);
  if (to) addToList(draft, to, option, entry.getText());
  else draft.insertAfter(from, `,${gapBefore(from)}${option}: [${entry.getText()}]`);
}

function addOption(draft: Draft, call: ts.CallExpression, text: string): void {
  const options = optionsOf(draft, call);
  if (!options) draft.insert(call.getSourceFile(), call.end - 1, `{ ${text} }`);
  else if (options.properties.length === 0) draft.replace(options, `{ ${text} }`);
  else append(draft, options, [...options.properties], text);
}

function optionsOf(draft: Draft, call: ts.CallExpression): ts.ObjectLiteralExpression | undefined {
  const { syntax } = draft.reader;
  if (call.arguments.length === 0) return undefined;
  const options = syntax.inner(call.arguments[0]);
  return syntax.is(options, "ObjectLiteralExpression") ? options : giveUp();
}

function propertyOf(draft: Draft, call: ts.CallExpression, option: string): Node | undefined {
  const options = optionsOf(draft, call);
  return options && propertyIn(draft, options, option);
}

function propertyIn(
  draft: Draft,
  options: ts.ObjectLiteralExpression,
  option: string,
): Node | undefined {
  const { syntax } = draft.reader;
  const properties = [...options.properties];
  // What a spread holds would be replaced, or would replace the new entry.
  if (properties.some((property) => syntax.is(property, "SpreadAssignment"))) giveUp();
  return properties.find((property) => syntax.nameOf(property) === option);
}

export function append(draft: Draft, list: Node, elements: readonly Node[], text: string): void {
  const last = elements.at(-1);
  if (last) draft.insertAfter(last, `,${gapBefore(last)}${text}`);
  else draft.insert(list.getSourceFile(), list.getStart() + 1, text);
}

/** Removes an element of a list, with the comma after it, or before it if it is the last. */
export function removeElement(draft: Draft, node: Node, elements: readonly Node[]): void {
  const index = elements.indexOf(node);
  if (index < 0) giveUp();
  const file = node.getSourceFile();
  const [previous, next] = [elements[index - 1], elements[index + 1]];
  if (next) {
    draft.replaceSpan(file, { start: node.getStart(), end: next.getStart() }, "");
  } else if (previous) {
    draft.replaceSpan(file, { start: previous.end, end: node.end }, "");
  } else {
    const trailing = /^\s*,?\s*/.exec(file.text.slice(node.end))![0];
    draft.replaceSpan(file, { start: node.pos, end: node.end + trailing.length }, "");
  }
}

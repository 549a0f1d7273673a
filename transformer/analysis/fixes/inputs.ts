// Adds an input to a component, and an argument to each call of its `create`.
import type ts from "typescript";
import type { Node } from "../../compiler/syntax.js";
import { type ChangeOf, typeOf } from "../../diagnostics/repair.js";
import type { Key } from "../../model/keys/key.js";
import { usesOf } from "../../read/messages/uses.js";
import type { Reader } from "../../read/reader.js";
import { type Draft, giveUp } from "./draft.js";
import type { Names } from "./names.js";
import { append, callOf } from "./options.js";

export function addInput(draft: Draft, names: Names, change: ChangeOf<"add-input">): void {
  const { reader } = draft;
  const { declarations, syntax } = reader;
  const { component, name, key, writtenAt } = change;
  const call = callOf(draft, component);
  const constant = declarations.nodeOf(component) as ts.VariableDeclaration;
  const [own, inputs] = call.typeArguments ?? [];
  if (!own || constant.type) giveUp();

  const type = names.print([typeOf(key, writtenAt)], call);
  if (!inputs) {
    draft.insertAfter(own, `, [${name}: ${type}]`);
  } else {
    if (!syntax.is(inputs, "TupleType")) giveUp();
    const elements = [...inputs.elements];
    const labels = elements.map((element) => syntax.nameOf(element));
    if (labels.includes(name)) giveUp();
    // Before TypeScript 5.2, either every element has a label or none has.
    append(draft, inputs, elements, labels.includes(undefined) ? type : `${name}: ${type}`);
  }

  const count = syntax.is(inputs, "TupleType") ? inputs.elements.length : 0;
  for (const create of callsOfCreate(reader, constant)) {
    if (create.arguments.length !== count) giveUp();
    const argument = variableOf(reader, key, create);
    const last = [...create.arguments].at(-1);
    if (last) draft.insertAfter(last, `, ${argument}`);
    else draft.insert(create.getSourceFile(), create.end - 1, argument);
  }
}

/** Gives up on any other use of the value, such as a variant, which states its inputs itself. */
function callsOfCreate(reader: Reader, constant: Node): ts.CallExpression[] {
  const { syntax } = reader;
  return usesOf(reader, constant).flatMap((use) => {
    const { parent } = use;
    if (syntax.is(parent, "ImportSpecifier", "ExportSpecifier")) {
      return parent.propertyName ? giveUp() : [];
    }
    if (syntax.is(parent, "InterfaceDeclaration", "TypeAliasDeclaration")) return [];
    if (syntax.is(parent, "TypeReference", "ExpressionWithTypeArguments")) return [];
    const isCreate = syntax.is(parent, "PropertyAccessExpression") && parent.name.text === "create";
    const call = parent.parent;
    const isCalled = syntax.is(call, "CallExpression") && call.expression === parent;
    return isCreate && isCalled ? call : giveUp();
  });
}

/** The one constant or parameter of this type that is set before `site` runs. */
function variableOf({ compiler, syntax, types }: Reader, key: Key, site: Node): string {
  const visible: Node[] = [];
  for (let outer = site.parent; outer; outer = outer.parent) {
    const { statements = [], parameters = [] } = outer as Partial<
      ts.Block & ts.FunctionDeclaration
    >;
    const earlier: Node[] = [...statements].filter(({ end }) => end <= site.pos);
    const lists = earlier.filter((one) => syntax.is(one, "VariableStatement"));
    visible.push(...lists.flatMap((one) => [...one.declarationList.declarations]), ...parameters);
  }
  const hasType = (node: Node): boolean =>
    syntax.nameOf(node) !== undefined && types.of(compiler.typeAt(node)) === key;
  const [only, other] = visible.filter(hasType);
  if (!only || other) giveUp();
  const name = syntax.nameOf(only)!;
  return visible.find((node) => syntax.nameOf(node) === name) === only ? name : giveUp();
}

import type ts from "typescript";
import { locate } from "../../compiler/locations.js";
import type { Node } from "../../compiler/syntax.js";
import type { Change, ChangeOf } from "../../diagnostics/repair.js";
import type { Location } from "../../model/location.js";
import { annotationsOf, functionOf, writtenType } from "../../read/messages/annotations.js";
import { decorate, replaceDecorator, respell } from "./decorators.js";
import { type Draft, gapBefore, giveUp } from "./draft.js";
import { addInput } from "./inputs.js";
import { makePrivate, makeProtected, removeParameter, removeStatic } from "./members.js";
import type { Names } from "./names.js";
import {
  addEntry,
  callOf,
  moveEntry,
  removeElement,
  removeOption,
  renameOption,
  setOption,
} from "./options.js";
import { newScope, rescope } from "./scopes.js";
import { adaptUses, refuseCallers, refuseExcessProperties } from "./uses.js";

/** Adds the edits of one change to the draft. */
export function writeChange(draft: Draft, names: Names, change: Change): void {
  switch (change.kind) {
    case "add-entry": {
      const call = callOf(draft, change.component);
      return addEntry(draft, call, change.option, names.print(change.entry, call));
    }
    case "set-scope": {
      const call = callOf(draft, change.component);
      const scope = names.print([{ kind: "value", declaration: change.scope }], call);
      return setOption(draft, call, "scope", scope);
    }
    case "decorate":
      return decorate(draft, names, change);
    case "implement":
      return implement(draft, names, change);
    case "expose":
      return names.expose(change.declaration, change.to.location.file);
    case "add-method":
      return addMethod(draft, names, change);
    case "retype":
      return retype(draft, names, change);
    case "annotate":
      return annotate(draft, names, change);
    case "share-alias":
      return shareAlias(draft, names, change);
    case "make-local":
      return makeLocal(draft, names, change);
    case "rebase":
      return rebase(draft, change);
    case "replace-decorator":
      return replaceDecorator(draft, names, change);
    case "replace": {
      const found = draft.nodeAt(change.at);
      const text = names.print(change.code, found);
      return draft.replaceSpan(found.getSourceFile(), change.at, text);
    }
    case "remove":
      return remove(draft, draft.nodeAt(change.at));
    case "rename-option":
      return renameOption(draft, draft.nodeAt(change.at), change.to);
    case "remove-option":
      return removeOption(draft, callOf(draft, change.component), change.option);
    case "move-entry":
      return moveEntry(draft, draft.nodeAt(change.at), change.option);
    case "add-input":
      return addInput(draft, names, change);
    case "rescope":
      return rescope(draft, draft.nodeAt(change.at), change.from, (site) =>
        change.to ? names.print(change.to, site) : undefined,
      );
    case "new-scope":
      return newScope(draft, names, change);
    case "respell":
      return respell(draft, change);
    case "make-private":
      return makePrivate(draft, draft.nodeAt(change.at));
    case "make-protected":
      return makeProtected(draft, draft.nodeAt(change.at));
    case "remove-static":
      return removeStatic(draft, draft.nodeAt(change.at));
    case "remove-parameter":
      return removeParameter(draft, draft.nodeAt(change.at));
    case "redefine-alias":
      return redefineAlias(draft, names, change);
  }
}

function implement(draft: Draft, names: Names, { at, type }: ChangeOf<"implement">): void {
  const { syntax } = draft.reader;
  const node = draft.nodeAt(at);
  if (!syntax.is(node, "ClassDeclaration") || node.typeParameters) giveUp();
  const text = names.print(type, node);
  const last = syntax.heritage(node, "ImplementsKeyword").at(-1);
  const head = syntax.heritage(node, "ExtendsKeyword").at(-1) ?? node.name ?? giveUp();
  if (last) draft.insertAfter(last, `, ${text}`);
  else draft.insertAfter(head, ` implements ${text}`);
}

function addMethod(
  draft: Draft,
  names: Names,
  { owner, name, type }: ChangeOf<"add-method">,
): void {
  const { compiler, declarations, syntax } = draft.reader;
  const node = owner.kind === "declared" ? declarations.nodeOf(owner.declaration) : undefined;
  if (!syntax.is(node, "InterfaceDeclaration")) giveUp();
  if (compiler.property(compiler.typeAt(node), name)) giveUp();
  const method = `${name}(): ${names.print(type, node)}`;
  const last = [...node.members].at(-1);
  if (!last) draft.insert(node.getSourceFile(), node.end - 1, ` ${method} `);
  else if (/[;,]$/.test(last.getText())) draft.insertAfter(last, `${gapBefore(last)}${method};`);
  else draft.insertAfter(last, `;${gapBefore(last)}${method}`);
}

/** An entry of `provides` stands for the function that it names. */
function declarationAt(draft: Draft, at: Location): Node {
  const { compiler, syntax } = draft.reader;
  const node = draft.nodeAt(at);
  const isEntry = syntax.is(node, "Identifier") && syntax.is(node.parent, "ArrayLiteralExpression");
  return isEntry ? (compiler.declarationsAt(node)[0] ?? giveUp()) : node;
}

function retype(draft: Draft, names: Names, { at, from, to, uses }: ChangeOf<"retype">): void {
  const { reader } = draft;
  const declaration = declarationAt(draft, at);
  const old = from
    ? writtenType(reader, from, locate(declaration))
    : annotationsOf(reader, declaration)[0];
  if (!old) giveUp();
  const text = names.print(to, old);
  const isWhole = annotationsOf(reader, declaration).includes(old);
  const isArgument = reader.syntax.is(old.parent, "TypeReference");
  const needsParentheses = !isWhole && !isArgument && /[|&]|=>/.test(text);
  draft.replace(old, needsParentheses ? `(${text})` : text);
  adaptUses(draft, declaration, uses);
  refuseExcessProperties(reader, declaration, to);
}

function annotate(draft: Draft, names: Names, { at, type, of }: ChangeOf<"annotate">): void {
  const { compiler, types } = draft.reader;
  const node = functionOf(draft.reader, declarationAt(draft, at));
  if (!node?.body || node.type) giveUp();
  if (of && types.of(compiler.signatureAt(node).result()) !== of) giveUp();
  refuseExcessProperties(draft.reader, node, type);
  const file = node.getSourceFile();
  const head = file.text.slice(node.pos, node.body.getStart());
  const end = /\)\s*(=>\s*)?$/.exec(head) ?? giveUp();
  draft.insert(file, node.pos + end.index + 1, `: ${names.print(type, node)}`);
}

function shareAlias(draft: Draft, names: Names, { name, places }: ChangeOf<"share-alias">): void {
  const { syntax } = draft.reader;
  const [first, second] = places.map((place) => draft.nodeAt(place));
  const [home, other] = [first.getSourceFile(), second.getSourceFile()];
  const isType = (node: Node): boolean => syntax.is(node, "FunctionType", "TypeLiteral");
  if (!isType(first) || !isType(second) || syntax.identifiers(home, [name]).length > 0) giveUp();

  let statement = first;
  while (!syntax.is(statement.parent, "SourceFile")) {
    statement = statement.parent;
    // The type may name something that only this place can see.
    if (syntax.is(statement, "Block", "ModuleBlock")) giveUp();
    if (syntax.typeParameters(statement).length > 0) giveUp();
  }
  const alias = `export type ${name} = ${first.getText()};\n\n`;
  draft.insert(home, statement.getStart(home, true), alias);
  draft.replace(first, name);
  draft.replace(second, home === other ? name : names.importNew(name, home, other, "type"));
}

function makeLocal(draft: Draft, names: Names, { at, value }: ChangeOf<"make-local">): void {
  const { syntax } = draft.reader;
  const parameter = draft.nodeAt(at);
  if (!syntax.is(parameter, "Parameter")) giveUp();
  const { body, parameters } = parameter.parent as ts.FunctionLikeDeclaration;
  const first = syntax.is(body, "Block") ? body.statements[0] : undefined;
  if (!first) giveUp();
  refuseCallers(draft.reader, parameter.parent);
  removeElement(draft, parameter, [...parameters]);
  const statement = `const ${parameter.name.getText()} = ${names.print(value, first)};`;
  draft.insertBefore(first, statement + gapBefore(first));
}

function rebase(draft: Draft, { at, from, to }: ChangeOf<"rebase">): void {
  const { syntax } = draft.reader;
  const node = draft.nodeAt(at);
  const bases = syntax.is(node, "InterfaceDeclaration")
    ? syntax.heritage(node, "ExtendsKeyword")
    : [];
  // Code that disposes it synchronously would have to change too.
  const synchronousUse = /(?<!await\s+)\busing\s+[\w$]+\s*=|\[Symbol\.dispose\]\(\)\s*[;)\n]/;
  if (draft.reader.sources.some(({ text }) => synchronousUse.test(text))) giveUp();
  draft.replace(bases.find((base) => base.getText() === from) ?? giveUp(), to);
}

function redefineAlias(draft: Draft, names: Names, { at, to }: ChangeOf<"redefine-alias">): void {
  const { compiler, syntax } = draft.reader;
  const [annotation] = annotationsOf(draft.reader, draft.nodeAt(at));
  const name = annotation && syntax.referencedName(annotation);
  const alias = name && compiler.declarationsAt(name)[0];
  if (!syntax.is(alias, "TypeAliasDeclaration")) giveUp();
  draft.replace(alias.type, names.print(to, alias.type));
}

function remove(draft: Draft, node: Node): void {
  const { syntax } = draft.reader;
  const { parent } = node;
  if (syntax.is(parent, "ArrayLiteralExpression")) {
    return removeElement(draft, node, [...parent.elements]);
  }
  draft.removeWithSpace([node, parent].find((one) => syntax.is(one, "Decorator")) ?? giveUp());
}

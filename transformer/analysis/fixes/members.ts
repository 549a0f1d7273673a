// Edits to the members of a class, and to their parameters.
import type ts from "typescript";
import { type Node, offsetsOf } from "../../compiler/syntax.js";
import { afterDecorators, type Draft, giveUp } from "./draft.js";
import { removeElement } from "./options.js";
import { adaptUses } from "./uses.js";

/** Turns `#name` into `private name`, wherever its class uses it. */
export function makePrivate(draft: Draft, member: Node): void {
  const { compiler, syntax } = draft.reader;
  const owner = member.parent;
  const hidden = syntax.nameOf(member) ?? giveUp();
  const name = hidden.slice(1);
  if (syntax.has(member, "Static") || compiler.property(compiler.typeAt(owner), name)) giveUp();

  const file = member.getSourceFile();
  const offsets = offsetsOf(file.text, hidden).filter((at) => owner.pos <= at && at < owner.end);
  draft.insert(file, afterDecorators(draft.reader, member), "private ");
  for (const use of syntax.nodesAt(file, offsets)) {
    if (!syntax.is(use, "PrivateIdentifier") || use.text !== hidden) continue;
    // `#name in value`, and the other half of an accessor, need more than a new name.
    if (use.parent !== member && !syntax.is(use.parent, "PropertyAccessExpression")) giveUp();
    draft.replace(use, name);
  }
}

export function makeProtected(draft: Draft, member: Node): void {
  draft.replace(modifierOf(draft, member, "Private"), "protected");
}

export function removeStatic(draft: Draft, member: Node): void {
  const { compiler, syntax } = draft.reader;
  const name = syntax.nameOf(member) ?? giveUp();
  if (compiler.property(compiler.typeAt(member.parent), name)) giveUp();
  // In a static method, `this` is the class.
  const { body } = member as Partial<ts.MethodDeclaration>;
  const { type, initializer } = member as Partial<ts.PropertyDeclaration>;
  if (/\bthis\b/.test((body ?? initializer)?.getText() ?? "")) giveUp();
  adaptUses(draft, member, "broken");
  draft.removeWithSpace(modifierOf(draft, member, "Static"));

  // The compiler wants an instance field to be assigned, or to be marked as assigned elsewhere.
  const isUnassigned = syntax.is(member, "PropertyDeclaration") && type && !initializer;
  if (isUnassigned && !syntax.hasQuestionMark(member)) draft.insertAfter(member.name, "!");
}

export function removeParameter(draft: Draft, parameter: Node): void {
  if (!draft.reader.syntax.is(parameter, "Parameter")) giveUp();
  adaptUses(draft, parameter, "broken");
  removeElement(draft, parameter, [...parameter.parent.parameters]);
}

function modifierOf({ reader }: Draft, member: Node, keyword: "Private" | "Static"): Node {
  const kind = reader.syntax.kinds[`${keyword}Keyword`];
  const modifiers = [...((member as ts.HasModifiers).modifiers ?? [])];
  return modifiers.find((modifier) => modifier.kind === kind) ?? giveUp();
}

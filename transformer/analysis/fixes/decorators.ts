// Edits to decorators and their arguments.
import type ts from "typescript";
import type { Node } from "../../compiler/syntax.js";
import type { ChangeOf } from "../../diagnostics/repair.js";
import { belongsToQuillon, decoratorText } from "../../read/value.js";
import { type Draft, gapBefore, giveUp } from "./draft.js";
import type { Names } from "./names.js";

export function decorate(draft: Draft, names: Names, change: ChangeOf<"decorate">): void {
  const { syntax } = draft.reader;
  const node = draft.nodeAt(change.at);
  if (!syntax.is(node, "ClassDeclaration", "MethodDeclaration")) giveUp();
  const text = `@${names.print(change.decorator, node)}`;
  const [first] = syntax.decorators(node);
  if (first) draft.insertBefore(first, `${text} `);
  else draft.insertBefore(node, text + gapBefore(node));
}

export function replaceDecorator(
  draft: Draft,
  names: Names,
  { at, from, to }: ChangeOf<"replace-decorator">,
): void {
  const decorator = decoratorOn(draft, draft.nodeAt(at), from);
  if (to) draft.replace(decorator.expression, names.print(to, decorator.expression));
  else draft.removeWithSpace(decorator);
}

/** `text` is as messages name it: `@Inject`. */
export function decoratorOn({ reader }: Draft, node: Node, text: string): ts.Decorator {
  const isIt = ({ expression }: ts.Decorator): boolean => {
    const value = reader.values.of(expression);
    return belongsToQuillon(value) && decoratorText(value) === text;
  };
  return reader.syntax.decorators(node).find(isIt) ?? giveUp();
}

export function respell(draft: Draft, { at, from, to }: ChangeOf<"respell">): void {
  const literal = literalBehind(draft, draft.nodeAt(at) as ts.Expression);
  if (literal.text !== from) giveUp();
  const [quote] = literal.getText();
  draft.replace(literal, quote + to + quote);
}

/** The `"show"` of `On("show")`, also where a `const` holds that call or that string. */
function literalBehind(draft: Draft, expression: ts.Expression): ts.StringLiteralLike {
  const { compiler, syntax } = draft.reader;
  const node = syntax.inner(expression);
  if (syntax.is(node, "StringLiteral", "NoSubstitutionTemplateLiteral")) return node;
  if (syntax.is(node, "CallExpression")) return literalBehind(draft, node.arguments[0] ?? giveUp());
  const constant = compiler.declarationsAt(node).find((one) => syntax.isConst(one));
  return literalBehind(draft, constant?.initializer ?? giveUp());
}

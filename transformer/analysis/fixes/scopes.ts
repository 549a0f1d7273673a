// Edits to the scope of a binding or a component.
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { ChangeOf } from "../../diagnostics/repair.js";
import type { Scope } from "../../model/class.js";
import { decoratorOn } from "./decorators.js";
import { type Draft, giveUp } from "./draft.js";
import type { Names } from "./names.js";
import { callOf, optionValue } from "./options.js";

/** The name of the new scope as it is written at a place, or nothing to remove the old one. */
type NameAt = (site: Node) => string | undefined;

/** `node` is a class, a method, `Scope.of(...)`, or an entry that names a class. */
export function rescope(draft: Draft, node: Node, from: Scope, nameAt: NameAt): void {
  const { declarations, syntax, values } = draft.reader;
  if (syntax.is(node, "CallExpression")) {
    const callee = node.expression;
    if (!syntax.is(callee, "PropertyAccessExpression") || callee.name.text !== "of") giveUp();
    const name = nameAt(node);
    if (name) return draft.replace(callee.expression, name);
    return draft.replace(node, node.arguments[0].getText());
  }
  const listed = syntax.is(node, "Identifier") ? values.of(node) : undefined;
  const target = listed?.kind === "class" ? declarations.nodeOf(listed.declaration) : node;
  const decorator = decoratorOn(draft, target ?? giveUp(), `@${from.name}`);
  const name = nameAt(decorator);
  if (name) draft.replace(decorator.expression, name);
  else draft.removeWithSpace(decorator);
}

/** The new scope stands beside the old one, which every file that needs it can import already. */
export function newScope(draft: Draft, names: Names, change: ChangeOf<"new-scope">): void {
  const { declarations, syntax } = draft.reader;
  const { name, from, kept } = change;
  const call = callOf(draft, change.component);
  const old = from.builtIn ? undefined : declarations.nodeOf(from)?.parent.parent;
  const home = (old ?? call).getSourceFile();
  if (syntax.identifiers(home, [name]).length > 0) giveUp();
  if (old && !syntax.is(old.parent, "SourceFile")) giveUp();

  const nameAt = (site: Node): string => {
    const file = site.getSourceFile();
    if (file === home) return name;
    // Importing it from the component's file would make a cycle.
    return old ? names.importNew(name, home, file, "value") : giveUp();
  };
  const create = names.print([{ kind: "api", name: "scope", isType: false }], old ?? call);
  const statement = `export const ${name} = ${create}();`;
  draft.insertAfter(old ?? lastImport(draft, home), `\n${statement}`);
  const option = optionValue(draft, call, "scope");
  draft.replace(option, nameAt(option));
  for (const location of kept) rescope(draft, draft.nodeAt(location), from, nameAt);
}

function lastImport({ reader }: Draft, file: SourceFile): Node {
  const statements = [...file.statements];
  return statements.findLast((one) => reader.syntax.is(one, "ImportDeclaration")) ?? giveUp();
}

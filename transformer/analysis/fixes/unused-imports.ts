// A fix that removes the last use of an import removes the import too, for `noUnusedLocals`.
import type ts from "typescript";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { TextEdit } from "../../diagnostics/diagnostic.js";
import type { Draft } from "./draft.js";

export function removeUnusedImports(draft: Draft): void {
  const { compiler, syntax } = draft.reader;
  const removals = draft.edits.filter(({ start, end }) => end > start);
  for (const fileName of new Set(removals.map(({ file }) => file))) {
    const file = compiler.file(fileName)!;
    const edits = draft.edits.filter((edit) => edit.file === fileName);
    for (const statement of file.statements) {
      const list =
        syntax.is(statement, "ImportDeclaration") && statement.importClause?.namedBindings;
      if (list && syntax.is(list, "NamedImports")) prune(draft, list, edits);
    }
  }
}

function prune(draft: Draft, list: ts.NamedImports, edits: readonly TextEdit[]): void {
  const file = list.getSourceFile();
  const elements = [...list.elements];
  const kept = elements.filter(({ name }) => !losesLastUse(draft, name, edits));
  const lastKept = kept.at(-1);
  if (kept.length === elements.length) return;
  if (!lastKept) return removeAll(draft, list, edits);

  for (const [index, element] of elements.entries()) {
    if (element === lastKept) break;
    const span = { start: element.getStart(), end: elements[index + 1].getStart() };
    if (!kept.includes(element)) draft.replaceSpan(file, span, "");
  }
  const { end } = elements.at(-1)!;
  if (end > lastKept.end) draft.replaceSpan(file, { start: lastKept.end, end }, "");
}

/** Removes all that a statement imports, and the statement too unless the fix adds a name to it. */
function removeAll(draft: Draft, list: ts.NamedImports, edits: readonly TextEdit[]): void {
  const clause = list.parent;
  const statement = clause.parent;
  const file = statement.getSourceFile();
  const { end: lastEnd } = [...list.elements].at(-1)!;
  const added = edits.find(({ start, text }) => start === lastEnd && text.startsWith(","));
  if (added) {
    const start = list.elements[0].getStart();
    return draft.amend(added, { start, text: added.text.replace(/^,\s*/, "") });
  }
  const isEdited = edits.some(
    ({ start }) => statement.getStart() <= start && start < statement.end,
  );
  if (clause.name || isEdited) return;
  // A new import may follow this one, with a line break of its own.
  const isFollowed = edits.some(({ start }) => start === statement.end);
  const lineBreak = isFollowed ? "" : lineBreakAfter(file, statement);
  const end = statement.end + lineBreak.length;
  draft.replaceSpan(file, { start: statement.getStart(), end }, "");
}

function lineBreakAfter({ text }: SourceFile, node: Node): string {
  return /^\r?\n/.exec(text.slice(node.end, node.end + 2))?.[0] ?? "";
}

function losesLastUse({ reader }: Draft, name: ts.Identifier, edits: readonly TextEdit[]): boolean {
  const isReplaced = (use: Node): boolean =>
    edits.some(({ start, end }) => start <= use.getStart() && use.end <= end);
  const isWritten = edits.some(({ text }) =>
    text.split(/[^\p{ID_Continue}$]+/u).includes(name.text),
  );
  const all = reader.syntax.identifiers(name.getSourceFile(), [name.text]);
  const uses = all.filter((use) => use.parent !== name.parent);
  return !isWritten && uses.length > 0 && uses.every(isReplaced);
}

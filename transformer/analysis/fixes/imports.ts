// Writes the imports that a fix needs, in the style of those that the file has.
import path from "node:path";
import type ts from "typescript";
import type { ImportBinding } from "../../compiler/module-syntax.js";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import { pascalCase } from "../../diagnostics/words.js";
import { type Draft, gapBefore, giveUp } from "./draft.js";

export type Meaning = "value" | "type";

export interface Export {
  readonly specifier: string;
  /** `*` for the whole module. */
  readonly name: string;
}

/** An import of a type has to become that of a value. */
export function reuseImport(
  draft: Draft,
  { local, node, statement, typeOnly }: ImportBinding,
  meaning: Meaning,
): string {
  if (!typeOnly || meaning === "type") return local;
  const clause = (statement as ts.ImportDeclaration).importClause ?? giveUp();
  const isWholeClause = draft.reader.syntax.isTypeOnly(clause);
  const holder = isWholeClause ? clause : node;
  const start = holder.getStart();
  const keyword = /^type\s*/.exec(holder.getText()) ?? giveUp();
  draft.replaceSpan(node.getSourceFile(), { start, end: start + keyword[0].length }, "");
  if (isWholeClause && draft.reader.syntax.is(clause.namedBindings, "NamedImports")) {
    const others = [...clause.namedBindings.elements].filter((element) => element !== node);
    for (const other of others) draft.insertBefore(other, "type ");
  }
  return local;
}

export function addImport(
  draft: Draft,
  exported: Export,
  wanted: string,
  file: SourceFile,
  meaning: Meaning,
): string {
  const { syntax } = draft.reader;
  const { specifier, name } = exported;
  const local = freeName(draft, wanted, specifier, file);
  const element = name === local ? name : `${name} as ${local}`;
  const imports = [...file.statements].filter((one) => syntax.is(one, "ImportDeclaration"));

  for (const { importClause, moduleSpecifier } of imports) {
    const list = importClause?.namedBindings;
    const isSameModule = (moduleSpecifier as ts.StringLiteral).text === specifier;
    if (!isSameModule || !syntax.is(list, "NamedImports") || list.elements.length === 0) continue;
    const isForTypes = syntax.isTypeOnly(importClause!);
    if (name === "*" || (isForTypes && meaning === "value")) continue;
    const last = list.elements[list.elements.length - 1];
    const keyword = meaning === "type" && !isForTypes ? "type " : "";
    draft.insertAfter(last, `,${gapBefore(last)}${keyword}${element}`);
    return local;
  }

  const last = imports.at(-1);
  const quote = last?.moduleSpecifier.getText()[0] ?? '"';
  const semicolon = !last || last.getText().endsWith(";") ? ";" : "";
  const keyword = meaning === "type" ? "import type" : "import";
  const clause = name === "*" ? element : `{ ${element} }`;
  const line = `${keyword} ${clause} from ${quote}${specifier}${quote}${semicolon}`;
  // A directive such as "use client" has to stay first.
  const first = [...file.statements].find((one) => !/^["']/.test(one.getText())) ?? giveUp();
  if (last) draft.insertAfter(last, `\n${line}`);
  else draft.insert(file, first.getStart(file, true), `${line}\n`);
  return local;
}

/** A name that the file uses already gets its module's before it: `WebRequest` from `./web.js`. */
function freeName(draft: Draft, name: string, specifier: string, file: SourceFile): string {
  const { syntax } = draft.reader;
  const isMember = (use: Node): boolean =>
    (syntax.is(
      use.parent,
      "PropertyAccessExpression",
      "PropertyAssignment",
      "PropertyDeclaration",
    ) ||
      syntax.is(use.parent, "MethodDeclaration", "MethodSignature", "PropertySignature")) &&
    use.parent.name === use;
  const isFree = (one: string): boolean => syntax.identifiers(file, [one]).every(isMember);
  if (isFree(name)) return name;
  const prefixed = pascalCase(path.posix.parse(specifier).name) + pascalCase(name);
  return isFree(prefixed) && /^\D/.test(prefixed) ? prefixed : giveUp();
}

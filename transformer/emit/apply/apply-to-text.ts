import { MagicString } from "../../vendor/magic-string.js";
import { contains, type Edit, targetOf } from "../../model/edits.js";
import type { Span } from "../../model/location.js";
import { holdsLicence } from "./licence.js";

export interface SourceMap {
  readonly version: 3;
  readonly sources: string[];
  readonly sourcesContent: string[];
  readonly names: string[];
  readonly mappings: string;
}

export interface EditedText {
  readonly code: string;
  /** From `code` back to the original text. It costs more than the code, so it is made only on request. */
  map(): SourceMap;
}

type Append = Extract<Edit, { kind: "append" }>;

const trivia = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const whitespace = /\s*/y;
/** Starts of statements and of members that would continue a previous one that has no semicolon. */
const continuesStatement = /[([`+\-/<"']/y;
const continuesMember = /[[*]|(?:in|instanceof|as|satisfies)\b/y;

/** Applies a file's edits to its text. A byte-order mark is dropped, since positions do not count it. */
export function applyToText(
  fileName: string,
  original: string,
  edits: readonly Edit[],
): EditedText {
  const text = original.replace(/^\uFEFF/, "");
  const output = new MagicString(text);
  const appends = edits.filter((edit) => edit.kind === "append");
  const moved = appends.flatMap((edit) => edit.moved?.expression ?? []);
  const erased: Span[] = [];

  // Overwriting a range discards what was attached to it, so all additions come afterwards.
  for (const edit of outermost(edits, moved)) {
    const { start, end } = targetOf(edit);
    if (edit.kind === "replace") output.update(start, end, edit.code);
    if (edit.kind === "rename") output.update(start, end, edit.to);
    if (edit.kind === "erase") erased.push(edit.node);
  }
  const isTypeScript = /\.[cm]?tsx?$/.test(fileName);
  const ofImports = erased.filter(({ start }) => text[start] !== "@");
  const declarations = ofImports.filter(({ start }) => matchAt(/import\b/y, text, start));
  for (const node of erased) {
    if (text[node.start] === "@") eraseDecorator(output, node, moved, isTypeScript);
    else if (declarations.includes(node)) eraseImport(output, node);
    else eraseBinding(output, node);
  }
  for (const start of importsUnderLicence(text, ofImports)) output.appendLeft(start, ";");
  for (const start of afterKeywordFields(text)) {
    if (edits.some((edit) => edit.kind === "erase" && edit.node.start === start)) {
      output.appendLeft(start, ";");
    }
  }
  for (const edit of edits) {
    if (edit.kind === "insert") {
      output.appendLeft(edit.before.start, `${edit.code}\n`);
    }
  }
  for (const end of new Set(appends.map((edit) => edit.toClass.end))) {
    appendMembers(
      output,
      end - 1,
      appends.filter((edit) => edit.toClass.end === end),
    );
  }

  // Without its last import the file would be compiled as a script.
  if (declarations.length > 0 && !staysModule(text, declarations, edits)) {
    output.append("\nexport {};\n");
  }
  return {
    code: output.toString(),
    map() {
      const { names, mappings } = output.generateMap({ hires: "boundary" });
      return { version: 3, sources: [fileName], sourcesContent: [text], names, mappings };
    },
  };
}

/** The edits that take text away, but for those inside text that another takes away and does not move. */
function outermost(edits: readonly Edit[], moved: readonly Span[]): Edit[] {
  const removals = edits.filter(({ kind }) => kind !== "insert" && kind !== "append");
  removals.sort(
    (a, b) => targetOf(a).start - targetOf(b).start || targetOf(b).end - targetOf(a).end,
  );
  const enclosing: Span[] = [];
  return removals.filter((edit) => {
    const span = targetOf(edit);
    while (enclosing.length > 0 && !contains(enclosing.at(-1)!, span)) enclosing.pop();
    const outer = enclosing.at(-1);
    const isKept = !outer || moved.some((kept) => contains(outer, kept) && contains(kept, span));
    if (isKept) enclosing.push(span);
    return isKept;
  });
}

/** Whether the user's text has an import or export that is not erased, or an edit adds one. */
function staysModule(text: string, erased: readonly Span[], edits: readonly Edit[]): boolean {
  if (edits.some((edit) => edit.kind === "insert" && edit.makesModule)) return true;
  const statements = [...text.matchAll(/^(?:import\s+[^(.]|export\b)/gm)];
  return statements.some(({ index }) => !erased.some(({ start }) => start === index));
}

/** The starts of the imports that are erased in whole or in part, and have a licence above them. */
function importsUnderLicence(text: string, erased: readonly Span[]): number[] {
  if (erased.length === 0) return [];
  const starts = [...text.matchAll(/(?<=^|\*\/ *)import\b/gm)].map(({ index }) => index);
  const touched = new Set(erased.map((span) => starts.findLastIndex((at) => at <= span.start)));
  return starts.filter(
    (start, index) => touched.has(index) && holdsLicence(text.slice(starts[index - 1] ?? 0, start)),
  );
}

function eraseDecorator(
  output: MagicString,
  decorator: Span,
  moved: readonly Span[],
  isTypeScript: boolean,
): void {
  const text = output.original;
  let from = decorator.start;
  for (const kept of moved
    .filter((span) => contains(decorator, span))
    .sort((a, b) => a.start - b.start)) {
    output.remove(from, kept.start);
    from = kept.end;
  }
  output.remove(from, skip(whitespace, text, decorator.end));
  if (/[^\s{(;]/.test(text[decorator.start - 1] ?? "")) output.appendLeft(decorator.start, " ");
  // A modifier ends the previous member as a semicolon would, and is also legal after someone else's decorator.
  const next = skip(trivia, text, decorator.end);
  if (matchAt(continuesMember, text, next)) {
    output.prependRight(next, isTypeScript ? "public " : ";");
  }
}

/** The positions of decorators that follow a bare field named `get`, `set` or `static`, which would turn into a keyword. */
function afterKeywordFields(text: string): number[] {
  return [...text.matchAll(/(?<![\p{ID_Continue}$@.#])(?:get|set|static)\b/gu)].flatMap(
    ({ 0: word, index }) => {
      const next = skip(trivia, text, index + word.length);
      return text[next] === "@" &&
        !text.slice(text.lastIndexOf("\n", index) + 1, index).includes("//")
        ? [next]
        : [];
    },
  );
}

function eraseImport(output: MagicString, declaration: Span): void {
  const text = output.original;
  if (matchAt(continuesStatement, text, skip(trivia, text, declaration.end))) {
    output.update(declaration.start, declaration.end, ";");
  } else output.remove(declaration.start, declaration.end);
}

function eraseBinding(output: MagicString, binding: Span): void {
  const text = output.original;
  const next = skip(trivia, text, binding.end);
  if (text[next] === ",") output.remove(binding.start, skip(whitespace, text, next + 1));
  else if (text[next] === "}") output.remove(binding.start, binding.end);
  else output.update(binding.start, binding.end, "{}");
}

function appendMembers(
  output: MagicString,
  closingBrace: number,
  appends: readonly Append[],
): void {
  let pending = "";
  for (const { code, moved } of appends) {
    pending += "\n";
    if (!moved) {
      pending += code;
      continue;
    }
    const { expression, offset } = moved;
    output.prependRight(expression.start, pending + code.slice(0, offset));
    output.move(expression.start, expression.end, closingBrace);
    pending = code.slice(offset);
  }
  output.prependRight(closingBrace, `${pending}\n`);
}

function matchAt(sticky: RegExp, text: string, position: number): string | undefined {
  sticky.lastIndex = position;
  return sticky.exec(text)?.[0];
}

function skip(sticky: RegExp, text: string, position: number): number {
  return position + (matchAt(sticky, text, position)?.length ?? 0);
}

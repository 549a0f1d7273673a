import { MagicString } from "magic-string";
import type { Edit } from "../model/edits.js";
import type { Span } from "../model/location.js";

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
  let erasedImport = false;

  // Overwriting a range discards what was attached to it, so all additions come afterwards.
  for (const edit of outermost(edits, moved)) {
    if (edit.kind === "replace") output.update(edit.call.start, edit.call.end, edit.code);
    else if (edit.kind === "rename") output.update(edit.name.start, edit.name.end, edit.to);
    else if (edit.kind !== "erase") continue;
    else if (text[edit.node.start] === "@") {
      eraseDecorator(output, edit.node, moved, /\.[cm]?tsx?$/.test(fileName));
    } else if (matchAt(/import\b/y, text, edit.node.start)) {
      eraseImport(output, edit.node);
      erasedImport = true;
    } else eraseBinding(output, edit.node);
  }
  for (const start of afterKeywordFields(text)) {
    if (edits.some((edit) => edit.kind === "erase" && edit.node.start === start)) {
      output.appendLeft(start, ";");
    }
  }
  for (const edit of edits) {
    if (edit.kind === "insert") {
      output.appendLeft(edit.before.start, `${guard(continuesStatement, edit.code)}\n`);
    }
  }
  for (const end of new Set(appends.map((edit) => edit.toClass.end))) {
    appendMembers(
      output,
      end - 1,
      appends.filter((edit) => edit.toClass.end === end),
    );
  }

  let code = output.toString();
  // Without its last import the file would be compiled as a script.
  if (erasedImport && !/^(import\s+[^(.]|export\b)/m.test(code)) {
    code = output.append("\nexport {};\n").toString();
  }
  return {
    code,
    map() {
      const { names, mappings } = output.generateMap({ hires: "boundary" });
      return { version: 3, sources: [fileName], sourcesContent: [text], names, mappings };
    },
  };
}

/** Leaves out edits to text that another edit takes away, unless that text is moved elsewhere. */
function outermost(edits: readonly Edit[], moved: readonly Span[]): Edit[] {
  const targeted = edits.flatMap((edit) => {
    const span =
      edit.kind === "erase"
        ? edit.node
        : edit.kind === "replace"
          ? edit.call
          : edit.kind === "rename"
            ? edit.name
            : undefined;
    return span ? [{ edit, span }] : [];
  });
  const enclosing: Span[] = [];
  return targeted
    .sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end)
    .filter(({ span }) => {
      while (enclosing.length > 0 && !contains(enclosing[enclosing.length - 1], span)) {
        enclosing.pop();
      }
      const outer = enclosing.at(-1);
      if (outer && !moved.some((kept) => contains(outer, kept) && contains(kept, span))) {
        return false;
      }
      enclosing.push(span);
      return true;
    })
    .map(({ edit }) => edit);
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
      pending += guard(continuesMember, code);
      continue;
    }
    const { placeholder, expression } = moved;
    const at = code.indexOf(`(${placeholder})`) + 1;
    output.prependRight(expression.start, pending + guard(continuesMember, code.slice(0, at)));
    output.move(expression.start, expression.end, closingBrace);
    pending = code.slice(at + placeholder.length);
  }
  output.prependRight(closingBrace, `${pending}\n`);
}

function guard(hazard: RegExp, code: string): string {
  return matchAt(hazard, code, skip(trivia, code, 0)) ? `;${code}` : code;
}

function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function matchAt(sticky: RegExp, text: string, position: number): string | undefined {
  sticky.lastIndex = position;
  return sticky.exec(text)?.[0];
}

function skip(sticky: RegExp, text: string, position: number): number {
  return position + (matchAt(sticky, text, position)?.length ?? 0);
}

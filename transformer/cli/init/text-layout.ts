// How a file is laid out, so that what is added looks like what is there.

export function newlineOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
}

export function hasLineBreak(text: string): boolean {
  return /[\r\n]/.test(text);
}

/** One level of indentation. The lines of a block comment do not count. */
export function indentationStep(text: string): string {
  return /^[ \t]+(?=["'\w])/m.exec(text)?.[0] ?? "  ";
}

/** The indentation of the line that holds a position. */
export function indentationAt(text: string, position: number): string {
  const lineStart = Math.max(text.lastIndexOf("\n", position), text.lastIndexOf("\r", position));
  return /^[ \t]*/.exec(text.slice(lineStart + 1))![0];
}

export interface Splice {
  readonly start: number;
  /** An insertion has none. */
  readonly end?: number;
  readonly text: string;
}

/** Insertions at one position come out in the order given. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  let result = "";
  let copied = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(copied, splice.start) + splice.text;
    copied = splice.end ?? splice.start;
  }
  return result + text.slice(copied);
}

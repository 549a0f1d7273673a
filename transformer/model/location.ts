import { compareText } from "./maps.js";

/** Offsets into a file's text, in UTF-16 code units, with no byte-order mark counted. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** `file` is absolute, with forward slashes. Lines and columns count from 1. */
export interface Location extends Span {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export function compareLocations(a: Location, b: Location): number {
  return compareText(a.file, b.file) || a.start - b.start;
}

export function isJavaScript(fileName: string): boolean {
  return /\.[cm]?jsx?$/.test(fileName);
}

/** `styles.d.css.ts` is one too. */
export function isDeclarationFile(fileName: string): boolean {
  return /\.d\.([cm]?ts|[^./]+\.ts)$/.test(fileName);
}

export function isInDeclarationFile({ file }: Location): boolean {
  return isDeclarationFile(file);
}

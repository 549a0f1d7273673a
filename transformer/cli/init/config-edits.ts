// Adds a plugin or a setting to a tool's configuration, and changes no character that is there.
import {
  allPieces,
  continuesExpression,
  itemsOf,
  parsePieces,
  type Piece,
} from "./config-syntax.js";
import {
  applySplices,
  hasLineBreak,
  indentationAt,
  indentationStep,
  newlineOf,
  type Splice,
} from "./text-layout.js";

export interface Addition {
  /** The properties that lead to the list of plugins, or to the setting. */
  readonly path: readonly string[];
  /** A plugin is imported from `entry` as `name`. Anything else is the text of a setting's value. */
  readonly value: { readonly entry: string; readonly name: string } | string;
}

type FindObjects = (file: readonly Piece[]) => Piece[];

/** Nothing, if the configuration is not simple enough to be sure of the result. */
export function addToConfig(
  file: string,
  source: string,
  findObjects: FindObjects,
  { path, value }: Addition,
): string | undefined {
  const pieces = parsePieces(source);
  if (!pieces) return undefined;
  const isPlugin = typeof value !== "string";
  if (isPlugin && allPieces(pieces).some(({ text }) => text === value.name)) return undefined;
  if (isAssignedLater(pieces, path)) return undefined;

  const item = isPlugin ? `${value.name}()` : value;
  const splices = findObjects(pieces).map((object) => addAt(source, object, path, item, isPlugin));
  if (splices.length === 0 || !splices.every((splice) => splice !== undefined)) return undefined;
  if (isPlugin) splices.push(importOf(file, source, pieces, value.name, value.entry));
  return applySplices(source, splices);
}

/** The addition as lines for the user to type, in the module format of the file, if there is one. */
export function linesOf({ path, value }: Addition, file = "", source = ""): string[] {
  if (typeof value === "string") return [propertyText(path, value)];
  const pieces = parsePieces(source) ?? [];
  const isModule = pieces.length === 0 || isEsModule(file, pieces);
  const statement = importStatement(value.name, `"${value.entry}"`, isModule);
  return [`${statement};`, propertyText(path, `[${value.name}()]`)];
}

/** Whether the code names a module. A comment does not count. */
export function isImported(source: string, entry: string): boolean {
  const pieces = parsePieces(source);
  if (!pieces) return source.includes(entry);
  return allPieces(pieces).some(({ text }) => text.slice(1, -1) === entry);
}

/** `config.plugins = [...]` would replace what is added to the object. */
function isAssignedLater(pieces: readonly Piece[], path: readonly string[]): boolean {
  return allPieces(pieces).some(
    ({ text }, index, all) =>
      path.includes(text) && all[index - 1]?.text === "." && all[index + 1]?.text === "=",
  );
}

function isEsModule(file: string, pieces: readonly Piece[]): boolean {
  const hasModuleSyntax = pieces.some(
    ({ text }, index) =>
      text === "export" || (text === "import" && pieces[index + 1]?.text !== "("),
  );
  return hasModuleSyntax || /\.m[jt]s$/.test(file);
}

function importStatement(name: string, specifier: string, isModule: boolean): string {
  return isModule ? `import ${name} from ${specifier}` : `const ${name} = require(${specifier})`;
}

/** As in `vite: { plugins: [quillon()] }`. */
function propertyText([name, ...rest]: readonly string[], value: string): string {
  return `${name}: ${rest.length > 0 ? `{ ${propertyText(rest, value)} }` : value}`;
}

function addAt(
  source: string,
  object: Piece,
  path: readonly string[],
  item: string,
  isInList: boolean,
): Splice | undefined {
  const [name, ...rest] = path;
  const items = itemsOf(object);
  const index = items.findLastIndex(([key]) => key.text.replace(/["']/g, "") === name);
  // A later spread or computed key may hold the property.
  if (items.slice(index + 1).some(([key]) => key.text === "..." || key.text === "[")) {
    return undefined;
  }
  if (index < 0) {
    return insertFirst(source, object, propertyText(path, isInList ? `[${item}]` : item));
  }

  const [, colon, value, next] = items[index];
  if (colon?.text !== ":" || !value) return undefined;
  if (rest.length > 0) {
    const isObject = value.text === "{" && !continuesExpression(next);
    return isObject ? addAt(source, value, rest, item, isInList) : undefined;
  }
  // First in the list, since Quillon needs a file's text as it is on disk.
  return isInList && value.text === "[" ? insertFirst(source, value, item) : undefined;
}

function insertFirst(source: string, container: Piece, item: string): Splice {
  const start = container.start + 1;
  const [first] = container.children;
  const gap = source.slice(start, first?.start ?? container.end - 1);
  if (hasLineBreak(gap)) {
    const indentation = first
      ? indentationAt(source, first.start)
      : indentationAt(source, container.start) + indentationStep(source);
    const lineEnd = gap.includes("/*") ? start : start + gap.search(/[\r\n]/);
    return { start: lineEnd, text: `${newlineOf(source)}${indentation}${item},` };
  }
  if (first) return { start: first.start, text: `${item}, ` };
  return { start, text: container.text === "{" ? ` ${item} ` : item };
}

/** The import, in the file's own module format, quotes and use of semicolons. */
function importOf(
  file: string,
  source: string,
  pieces: readonly Piece[],
  name: string,
  entry: string,
): Splice {
  const texts = allPieces(pieces).map(({ text }) => text);
  const quote = texts.find((text) => /^["']/.test(text))?.[0] ?? '"';
  const semicolon = texts.includes(";") ? ";" : "";
  const statement =
    importStatement(name, quote + entry + quote, isEsModule(file, pieces)) + semicolon;

  const newline = newlineOf(source);
  const end = endOfImports(source, pieces);
  if (end !== undefined) return { start: end, text: newline + statement };
  // These lines work only at the top of a file.
  const [header] = /^((#!|\/\/\/|\/\/ *@ts-).*(\r\n|\r|\n))*/.exec(source)!;
  return { start: header.length, text: statement + newline + newline };
}

/** The end of the line of the last import, or else of `"use strict"`, that stands before any other bracket of code. */
function endOfImports(source: string, pieces: readonly Piece[]): number | undefined {
  let found: number | undefined;
  for (const [index, piece] of pieces.entries()) {
    const previous = pieces[index - 1]?.text;
    const isImport = /^["']/.test(piece.text) && (previous === "from" || previous === "import");
    const isRequire = piece.text === "(" && previous === "require";
    if (piece.text === "(" && !isRequire) break;
    if (piece.text === "export" || piece.text === "exports" || piece.text === "plugins") break;
    const restOfLine = /^;?[ \t]*(\/\/.*)?(?=[\r\n])/.exec(source.slice(piece.end));
    const isDirective = index === 0 && /^["']use /.test(piece.text);
    // The statement may go on in the next line, with `.config()` or another variable.
    const next = pieces[index + 1];
    const goesOn = continuesExpression(next) || /^(,|:|with|assert)$/.test(next?.text);
    if ((isImport || isRequire || isDirective) && restOfLine && !goesOn) {
      found = piece.end + restOfLine[0].length;
    }
    // A `const` must be declared before the object that uses it.
    if (piece.text === "{" && previous === "=") break;
  }
  return found;
}

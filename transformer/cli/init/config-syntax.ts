// Reads a tool's configuration as tokens in brackets. That needs no compiler, which may not be
// installed yet, and is enough to find an object and its properties in JavaScript or TypeScript.
import { tokenizer } from "acorn";

/** A token, or a pair of brackets with all that is between them. */
export interface Piece {
  /** The token, or the opening bracket. */
  readonly text: string;
  readonly start: number;
  end: number;
  readonly children: Piece[];
}

/** Nothing, if the text is not made of JavaScript's tokens in balanced brackets. */
export function parsePieces(source: string): Piece[] | undefined {
  const root: Piece = { text: "", start: 0, end: source.length, children: [] };
  const open = [root];
  try {
    for (const { type, start, end } of tokenizer(source, { ecmaVersion: "latest" })) {
      if ([")", "]", "}"].includes(type.label)) {
        if (open.length === 1) return undefined;
        open.pop()!.end = end;
        continue;
      }
      const text = type.label === "template" ? "`" : source.slice(start, end);
      const piece = { text, start, end, children: [] };
      open.at(-1)!.children.push(piece);
      if (["(", "[", "{", "${"].includes(type.label)) open.push(piece);
    }
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
  return open.length === 1 ? root.children : undefined;
}

export function allPieces(pieces: readonly Piece[]): Piece[] {
  return pieces.flatMap((piece) => [piece, ...allPieces(piece.children)]);
}

/** The parts of an object, an array or an argument list, between its commas. */
export function itemsOf({ children }: Piece): Piece[][] {
  const items: Piece[][] = [[]];
  for (const piece of children) {
    if (piece.text === ",") items.push([]);
    else items.at(-1)!.push(piece);
  }
  return items.filter((item) => item.length > 0);
}

/** The objects that the file exports as its configuration. None, unless all are written out in it. */
export function exportedObjects(file: readonly Piece[]): Piece[] {
  const value = after(file, "export", "default") ?? after(file, "module", ".", "exports", "=");
  return value ? objectsIn(value, file) : [];
}

/** The options of each call of esbuild's `build` or `context`. None, unless all are written out. */
export function buildOptions(file: readonly Piece[]): Piece[] {
  const lists = [file, ...allPieces(file).map(({ children }) => children)];
  const calls = lists.flatMap((list) =>
    list.filter((piece, index) => {
      const isCall = piece.text === "(" && list[index - 2]?.text !== "function";
      return isCall && piece.children.length > 0 && /^(build|context)$/.test(list[index - 1]?.text);
    }),
  );
  return everyOrNone(calls.map((call) => objectsIn(call.children, file)));
}

/** What follows the first run of these tokens. */
function after(pieces: readonly Piece[], ...texts: string[]): Piece[] | undefined {
  const start = pieces.findIndex((_, at) =>
    texts.every((text, i) => pieces[at + i]?.text === text),
  );
  return start < 0 ? undefined : pieces.slice(start + texts.length);
}

function everyOrNone(results: readonly Piece[][]): Piece[] {
  return results.some((objects) => objects.length === 0) ? [] : [...new Set(results.flat())];
}

/** The objects of the expression with which `pieces` starts. Variables are looked up in `scope`. */
function objectsIn(pieces: readonly Piece[], scope: readonly Piece[]): Piece[] {
  const [first, second, third] = pieces;
  if (!first) return [];
  if (first.text === "async") return objectsIn(pieces.slice(1), scope);
  if (second?.text === "=>") return resultOf(pieces.slice(2), scope);
  if (first.text === "(" && second?.text === ":") return resultOf(after(pieces, "=>") ?? [], scope);
  if (first.text === "function") return resultOf([third?.text === "(" ? pieces[3] : third], scope);

  const isCall = /^define\w*(Config|Project)$/.test(first.text) && second?.text === "(";
  if (continuesExpression(isCall ? third : second)) return [];
  if (isCall) return objectsIn(second.children, scope);
  if (first.text === "{") return [first];
  if (first.text === "(") return objectsIn(first.children, scope);
  if (first.text === "[") return everyOrNone(itemsOf(first).map((item) => objectsIn(item, scope)));

  const declaration = after(scope, "const", first.text);
  const value = declaration && after(declaration, "=");
  // Without its declaration in scope, a variable cannot lead back to itself.
  const rest = scope.filter((piece) => piece !== declaration?.[0]);
  return value ? objectsIn(value, rest) : [];
}

export function continuesExpression(next: Piece | undefined): boolean {
  return next !== undefined && /^([.?([]|\?\.|&&|\|\||\?\?)$/.test(next.text);
}

/** The objects that a function gives, if its body is an expression or has a single `return`. */
function resultOf(body: readonly (Piece | undefined)[], scope: readonly Piece[]): Piece[] {
  const [block] = body;
  if (!block) return [];
  if (block.text !== "{") return objectsIn(body as Piece[], scope);
  const returns = allPieces(block.children).filter(({ text }) => text === "return");
  const value = returns.length === 1 ? after(block.children, "return") : undefined;
  return value ? objectsIn(value, [...block.children, ...scope]) : [];
}

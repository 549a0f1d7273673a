import type { TypeText } from "../../emit/typed/program.js";

type Piece = TypeText | TypeText["parts"][number];

/** Builds a type from pieces: text`Promise<${inner}>`. */
export function text(strings: TemplateStringsArray, ...pieces: readonly Piece[]): TypeText {
  return concat(strings.flatMap((string, index) => [string, pieces[index] ?? ""]));
}

export function concat(pieces: readonly Piece[]): TypeText {
  const parts: TypeText["parts"][number][] = [];
  for (const piece of pieces) {
    if (typeof piece === "object" && "parts" in piece) parts.push(...piece.parts);
    else if (piece !== "") parts.push(piece);
  }
  return { parts };
}

export function joined(types: readonly TypeText[], separator: string): TypeText {
  return concat(types.flatMap((type, index) => (index > 0 ? [separator, type] : type)));
}

export function loose(type: TypeText): TypeText {
  return { parts: type.parts, isLoose: true };
}

export function operand(type: TypeText): TypeText {
  return type.isLoose ? text`(${type})` : type;
}

export function withArguments(type: TypeText, args: readonly TypeText[]): TypeText {
  return args.length > 0 ? text`${type}<${joined(args, ", ")}>` : type;
}

/** Roughly what will be printed, for sorting and measuring. */
export function preview({ parts }: TypeText): string {
  return parts.map((part) => (typeof part === "string" ? part : part.hint)).join("");
}

/** Each item's type, or nothing if one has none. */
export function allOf<Item>(
  items: readonly Item[],
  typeOf: (item: Item) => TypeText | undefined,
): TypeText[] | undefined {
  const types: TypeText[] = [];
  for (const item of items) {
    const type = typeOf(item);
    if (!type) return undefined;
    types.push(type);
  }
  return types;
}

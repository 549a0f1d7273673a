import { type DeclaredKey, type ElementKind, isKnown, type Key } from "./key.js";

export interface TextStyle {
  /** Below this depth a type is shown as `...`, since its text can grow exponentially. */
  readonly deepest: number;
  /** How many members of a union or intersection are shown. */
  readonly widest: number;
  /** A better name for a part than its structure gives, such as an alias. */
  spell?(key: Key): Spelling | undefined;
}

export interface Spelling {
  readonly name: string;
  readonly args: readonly Key[];
}

export const fullStyle: TextStyle = { deepest: 5, widest: Infinity };
const mostMembersShown = 3;

/** A key as its type would be written with no aliases. Messages use `SourceFacts.typeText`. */
export function keyText(key: Key, style = fullStyle, depth = 0): string {
  if (depth > style.deepest) return "...";
  const spelling = style.spell?.(key);
  if (spelling) return genericText(spelling, style, depth + 1);
  const inner = (part: Key): string => keyText(part, style, depth + 1);
  const operand = (part: Key): string => operandText(part, style, depth + 1);
  switch (key.kind) {
    case "declared":
      return declaredText(key, style, depth + 1);
    case "constructor":
      return `typeof ${key.declaration.name}`;
    case "literal":
      return JSON.stringify(key.value);
    case "member":
      return `${key.owner.name}.${key.name}`;
    case "union":
      return firstOf(key.members.map(inner), style).join(" | ");
    case "intersection":
      return firstOf(key.members.map(operand), style).join(" & ");
    case "tuple": {
      const elements = key.elements.map((part, index) =>
        elementText(operand(part), key.kinds[index]),
      );
      return `${key.readonly ? "readonly " : ""}[${elements.join(", ")}]`;
    }
    case "named":
      return `Named<${inner(key.name)}, ${inner(key.of)}>`;
    case "indexed":
      return `${operand(key.of)}[${inner(key.index)}]`;
    case "operator":
      return key.operator === "keyof" ? `keyof ${operand(key.of)}` : `Awaited<${inner(key.of)}>`;
    case "unreadable":
      return key.text;
    case "primitive":
    case "parameter":
      return key.name;
  }
}

/** `depth` is that of the type arguments. */
function declaredText(key: DeclaredKey, style: TextStyle, depth: number): string {
  const { declaration, args } = key;
  if (args.length === 0) return declaration.name;
  if (declaration.listsMembers) return memberListText(args, style, depth);
  if (declaration.anonymous) return declaration.name;
  if (isKnown(key, "Array")) return `${operandText(args[0], style, depth)}[]`;
  if (isKnown(key, "ReadonlyArray")) return `readonly ${operandText(args[0], style, depth)}[]`;
  return genericText({ name: declaration.name, args }, style, depth);
}

function genericText({ name, args }: Spelling, style: TextStyle, depth: number): string {
  if (args.length === 0) return name;
  if (style.spell && depth > style.deepest) return `${name}<...>`;
  return `${name}<${args.map((arg) => keyText(arg, style, depth)).join(", ")}>`;
}

function firstOf(members: string[], { widest }: TextStyle): string[] {
  members.sort();
  return members.length > widest ? [...members.slice(0, widest), "..."] : members;
}

function elementText(type: string, kind: ElementKind): string {
  switch (kind) {
    case "required":
      return type;
    case "optional":
      return `${type}?`;
    case "rest":
      return `...${type}[]`;
    case "variadic":
      return `...${type}`;
  }
}

/** `args` holds a name and a type for each member. */
function memberListText(args: readonly Key[], style: TextStyle, depth: number): string {
  const members: string[] = [];
  for (let index = 0; index + 1 < args.length; index += 2) {
    if (members.length === mostMembersShown) return `{ ${members.join("; ")}; ... }`;
    const name = args[index];
    if (name.kind === "literal") {
      members.push(`${name.value}: ${keyText(args[index + 1], style, depth)}`);
    }
  }
  return `{ ${members.join("; ")} }`;
}

function operandText(key: Key, style: TextStyle, depth: number): string {
  const text = keyText(key, style, depth);
  const isFunction = key.kind === "declared" && key.declaration.name.includes("=>");
  const isCompound = isFunction || key.kind === "union" || key.kind === "intersection";
  if (!isCompound) return text;
  const name = style.spell?.(key)?.name;
  const isAlias = name !== undefined && !name.includes(" ");
  return isAlias ? text : `(${text})`;
}

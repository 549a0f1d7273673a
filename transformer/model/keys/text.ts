import { type DeclaredKey, type ElementKind, isKnown, type Key } from "./key.js";

/** Below this depth a type is shown as `...`, since its text can grow exponentially. */
const deepestShown = 5;
const mostMembersShown = 3;

/** A key as its type would be written. */
export function keyText(key: Key, depth = 0): string {
  if (depth > deepestShown) return "...";
  const inner = (part: Key): string => keyText(part, depth + 1);
  const operand = (part: Key): string => operandText(part, depth + 1);
  switch (key.kind) {
    case "declared":
      return declaredText(key, depth);
    case "constructor":
      return `typeof ${key.declaration.name}`;
    case "literal":
      return JSON.stringify(key.value);
    case "member":
      return `${key.owner.name}.${key.name}`;
    case "union":
      return key.members.map(inner).sort().join(" | ");
    case "intersection":
      return key.members.map(operand).sort().join(" & ");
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

function declaredText(key: DeclaredKey, depth: number): string {
  const { declaration, args } = key;
  if (args.length === 0) return declaration.name;
  if (declaration.listsMembers) return memberListText(args, depth + 1);
  if (declaration.anonymous) return declaration.name;
  if (isKnown(key, "Array")) return `${operandText(args[0], depth + 1)}[]`;
  if (isKnown(key, "ReadonlyArray")) return `readonly ${operandText(args[0], depth + 1)}[]`;
  return `${declaration.name}<${args.map((arg) => keyText(arg, depth + 1)).join(", ")}>`;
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
function memberListText(args: readonly Key[], depth: number): string {
  const members: string[] = [];
  for (let index = 0; index + 1 < args.length; index += 2) {
    if (members.length === mostMembersShown) return `{ ${members.join("; ")}; ... }`;
    const name = args[index];
    if (name.kind === "literal") members.push(`${name.value}: ${keyText(args[index + 1], depth)}`);
  }
  return `{ ${members.join("; ")} }`;
}

function operandText(key: Key, depth: number): string {
  const isFunction = key.kind === "declared" && key.declaration.name.includes("=>");
  const needsParentheses = isFunction || key.kind === "union" || key.kind === "intersection";
  return needsParentheses ? `(${keyText(key, depth)})` : keyText(key, depth);
}

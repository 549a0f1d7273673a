import { isKnown, type Key } from "./key.js";

/** Below this depth a type is shown as `...`, since its text can grow exponentially. */
const deepestShown = 5;
const mostMembersShown = 3;

/** A key as its type would be written. */
export function keyText(key: Key, depth = 0): string {
  if (depth > deepestShown) return "...";
  const inner = (part: Key): string => keyText(part, depth + 1);
  const operand = (part: Key): string =>
    needsParentheses(part) ? `(${inner(part)})` : inner(part);
  switch (key.kind) {
    case "declared":
      if (key.declaration.listsMembers && key.args.length > 0) return memberList(key.args, inner);
      if (isKnown(key, "Array", "ReadonlyArray")) {
        return `${isKnown(key, "Array") ? "" : "readonly "}${operand(key.args[0])}[]`;
      }
      return key.args.length === 0 || key.declaration.anonymous
        ? key.declaration.name
        : `${key.declaration.name}<${key.args.map(inner).join(", ")}>`;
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
      const suffixes = { required: "", optional: "?", rest: "[]" };
      const elements = key.elements.map(
        (element, index) =>
          `${key.kinds[index] === "rest" ? "..." : ""}${operand(element)}${suffixes[key.kinds[index]]}`,
      );
      return `${key.readonly ? "readonly " : ""}[${elements.join(", ")}]`;
    }
    case "named":
      return `Named<${inner(key.name)}, ${inner(key.of)}>`;
    case "indexed":
      return `${operand(key.of)}[${inner(key.index)}]`;
    case "unreadable":
      return key.text;
    default:
      return key.name;
  }
}

function memberList(args: readonly Key[], textOf: (key: Key) => string): string {
  const members = args.flatMap((name, index) =>
    index % 2 === 0 && name.kind === "literal" && args[index + 1]
      ? [[name.value, args[index + 1]] as const]
      : [],
  );
  return `{ ${[...members.slice(0, mostMembersShown).map(([name, type]) => `${name}: ${textOf(type)}`), ...(members.length > mostMembersShown ? ["..."] : [])].join("; ")} }`;
}

function needsParentheses(key: Key): boolean {
  return (
    key.kind === "union" ||
    key.kind === "intersection" ||
    (key.kind === "declared" && key.declaration.name.includes("=>"))
  );
}

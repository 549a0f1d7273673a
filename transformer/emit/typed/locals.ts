// Finds and renames the uses of a parameter or constant. Within one method, each has its own name.
import type { Expression, Statement } from "../plan/code.js";

type Code = Expression | Statement | readonly Code[];

/** The properties of the plan that lead out of the code, to the user's program or to types. */
const notCode = new Set(
  "declaration edges field injected key parameters result type typeArguments".split(" "),
);

function isName(value: object, name: string): boolean {
  return "kind" in value && value.kind === "name" && "name" in value && value.name === name;
}

export function usesLocal(code: Code, name: string): boolean {
  const visit = (value: unknown): boolean => {
    if (typeof value !== "object" || value === null) return false;
    if (isName(value, name)) return true;
    return Object.entries(value).some(([key, part]) => !notCode.has(key) && visit(part));
  };
  return visit(code);
}

export function renameLocal<Part extends Code>(code: Part, from: string, to: string): Part {
  const visit = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(visit);
    if (isName(value, from)) return { kind: "name", name: to };
    const parts = Object.entries(value).map(([key, part]) => [
      key,
      notCode.has(key) ? part : visit(part),
    ]);
    return Object.fromEntries(parts);
  };
  return visit(code) as Part;
}

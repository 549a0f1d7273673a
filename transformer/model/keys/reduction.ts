// The checker drops the members of a union or intersection that another member makes redundant. Substitution has to do the same.
import { isPrimitive, type Key } from "./key.js";

export function reduceUnion(members: readonly Key[]): readonly Key[] {
  const top =
    members.find((member) => isPrimitive(member, "any")) ??
    members.find((member) => isPrimitive(member, "unknown"));
  if (top) return [top];
  return members.filter(
    (member) =>
      member.kind !== "literal" ||
      !members.some((other) => isPrimitive(other, typeof member.value)),
  );
}

/** Nothing, if no value has all of these types. `kindOf` gives the primitive that a literal or an enum's member is one of. */
export function reduceIntersection(
  members: readonly Key[],
  kindOf: (key: Key) => string | undefined,
): readonly Key[] | undefined {
  const values = members.filter((member) => member.kind === "literal" || member.kind === "member");
  const primitives = members.filter((member) =>
    isPrimitive(member, "string", "number", "boolean", "symbol", "bigint"),
  );
  const kinds = new Set([
    ...values.map(kindOf),
    ...primitives.map((member) => member.kind === "primitive" && member.name),
  ]);
  if (kinds.size > 1 || new Set(values).size > 1) return undefined;
  return values.length > 0 ? members.filter((member) => !primitives.includes(member)) : members;
}

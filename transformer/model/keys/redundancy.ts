// Once type arguments are filled in, the checker drops what has become redundant. With `string` for
// `T`, `T | "auto"` is `string`, `T & "auto"` is `"auto"`, and `T & number` is `never`.
import { isPrimitive, type Key, unionMembers } from "./key.js";
import type { Keys } from "./keys.js";
import { isNullish } from "./reduction.js";
import { keyText } from "./text.js";

const widePrimitives = ["string", "number", "boolean", "symbol", "bigint", "object"];

export function reducedUnion(keys: Keys, parts: readonly Key[]): Key {
  const members = parts.flatMap((part) => choicesOf(keys, part));
  const top =
    members.find((member) => isPrimitive(member, "any")) ??
    members.find((member) => isPrimitive(member, "unknown"));
  if (top) return top;

  const wide = members.filter((member) => member.kind === "primitive");
  const kept: Key[] = [];
  for (const member of members) {
    const verdicts = wide.map((other) => covers(keys, other, member));
    if (verdicts.includes(true)) continue;
    if (verdicts.includes(undefined)) return keys.unreadable(keyText(keys.union(parts)));
    kept.push(member);
  }
  return keys.union(kept);
}

export function reducedIntersection(keys: Keys, parts: readonly Key[]): Key {
  const absorbing =
    parts.find((part) => isPrimitive(part, "never")) ??
    parts.find((part) => isPrimitive(part, "any"));
  return absorbing ?? reduce(keys, keys.intersection(parts));
}

function reduce(keys: Keys, key: Key): Key {
  if (key.kind === "union") return keys.union(key.members.map((member) => reduce(keys, member)));
  if (key.kind === "named") {
    const inner = reduce(keys, key.of);
    return isPrimitive(inner, "never") ? inner : keys.named(key.name, inner);
  }
  if (key.kind !== "intersection") return key;

  // To the checker, `boolean` and an enum are unions, and so they go outside.
  for (const [index, member] of key.members.entries()) {
    const choices = choicesOf(keys, member);
    if (choices.length === 1) continue;
    const withChoice = (choice: Key): Key =>
      reducedIntersection(keys, key.members.with(index, choice));
    return keys.union(choices.map(withChoice));
  }
  if (isEmpty(keys, key.members)) return keys.primitive("never");
  return withoutWiderMembers(keys, key, key.members);
}

function isEmpty(keys: Keys, members: readonly Key[]): boolean {
  const known = members.filter((member) => !member.hasTypeParameters || member.kind === "declared");
  if (known.some(isNullish)) {
    return known.filter((member) => !isPrimitive(member, "void")).length > 1;
  }
  const primitives = new Set(members.flatMap((member) => primitiveOf(keys, member) ?? []));
  return primitives.size > 1 || members.filter(isOneValue).length > 1;
}

function withoutWiderMembers(keys: Keys, whole: Key, members: readonly Key[]): Key {
  const hasUndefined = members.some((member) => isPrimitive(member, "undefined"));
  const kept: Key[] = [];
  for (const member of members) {
    if (hasUndefined && isPrimitive(member, "void")) continue;
    const verdicts = members.map((other) => covers(keys, member, other));
    if (verdicts.includes(true)) continue;
    if (verdicts.includes(undefined)) return keys.unreadable(keyText(whole));
    if (isPattern(member) && members.some(isOneValue)) return keys.primitive("never");
    kept.push(member);
  }
  return keys.intersection(kept);
}

/** The members of a union as the checker has them, with `boolean` and enums taken apart. */
function choicesOf(keys: Keys, key: Key): readonly Key[] {
  return unionMembers(key).flatMap((member) => {
    if (isPrimitive(member, "boolean")) return [keys.literal(false), keys.literal(true)];
    return keys.facts?.enumMembers(member) ?? member;
  });
}

/** Whether `narrow` is a literal type of the primitive or pattern `wide`. Nothing if unknown. */
function covers(keys: Keys, wide: Key, narrow: Key): boolean | undefined {
  if (wide.kind !== "primitive" || wide === narrow) return false;
  const primitive = primitiveOf(keys, narrow);
  if (!isPattern(wide)) return primitive === wide.name;
  return primitive === "string" && isOneValue(narrow) && keys.facts?.matchesPattern(narrow, wide);
}

/** `"string"` for `string`, `"auto"`, `` `${number}px` `` and a member of a string enum. */
function primitiveOf(keys: Keys, key: Key): string | undefined {
  if (key.kind === "primitive") {
    if (widePrimitives.includes(key.name)) return key.name;
    if (isPattern(key)) return "string";
    return isOneValue(key) ? "bigint" : undefined;
  }
  if (keys.facts?.isUniqueSymbol(key)) return "symbol";
  // The value of a member is unknown where a library does not export its enum.
  const constant = key.kind === "literal" ? key.value : keys.facts?.constantOf(key);
  return constant === undefined ? undefined : typeof constant;
}

/** A template literal type, or one such as `Uppercase<string>`. Its name is its text. */
function isPattern(key: Key): boolean {
  return key.kind === "primitive" && /[`<]/.test(key.name);
}

function isOneValue(key: Key): boolean {
  if (key.kind === "primitive") return /^-?\d+n$/.test(key.name);
  return key.kind === "literal" || key.kind === "member";
}

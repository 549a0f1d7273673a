// The normal forms of unions and intersections, which follow the checker's.
import { addTo } from "../maps.js";
import { isPrimitive, type Key, partsOf, unionMembers } from "./key.js";
import type { Keys } from "./keys.js";

export function isNullish(key: Key): boolean {
  return isPrimitive(key, "null", "undefined");
}

/** Joins again what the checker spreads over a union: `boolean`, an enum, and a `Named` union. */
export function regroup(keys: Keys, members: Iterable<Key>): Key[] {
  const groups = new Map<unknown, Key[]>();
  for (const member of members) addTo(groups, groupOf(member), member);
  return [...groups.values()].flatMap((group) => join(keys, group));
}

function groupOf(member: Key): unknown {
  if (member.kind === "named") return `named ${member.name.id}`;
  if (member.kind === "member") return member.owner;
  if (member.kind === "literal" && typeof member.value === "boolean") return "boolean";
  return member;
}

function join(keys: Keys, group: readonly Key[]): readonly Key[] {
  const [first] = group;
  if (group.length === 1) return group;
  if (first.kind === "named") {
    const types = group.map((member) => partsOf(member)[1]);
    return [keys.named(first.name, keys.union(types))];
  }
  if (first.kind !== "member") return [keys.primitive("boolean")];
  return group.length === first.count ? [keys.declared(first.owner)] : group;
}

/** A name goes outside an intersection, and so does a union: `(A | B) & C` is `A & C | B & C`. */
export function intersectionOf(keys: Keys, parts: readonly Key[]): Key {
  const members = parts.flatMap((part) => (part.kind === "intersection" ? part.members : [part]));
  const names = new Set(members.flatMap((member) => (member.kind === "named" ? member.name : [])));
  if (names.size > 1) return keys.unreadable("a Named type inside another");
  if (names.size === 1) {
    const unnamed = members.map((member) => (member.kind === "named" ? member.of : member));
    return keys.named([...names][0], intersectionOf(keys, unnamed));
  }

  const [first, second] = members.filter((member) => !isPrimitive(member, "unknown", "{}"));
  const union = members.find((member) => member.kind === "union");
  if (second && union) {
    const withChoice = (choice: Key): Key => {
      const chosen = members.map((member) => (member === union ? choice : member));
      return intersectionOf(keys, chosen);
    };
    const isPossible = (choice: Key): boolean =>
      !isNullish(choice) || members.every((member) => admits(member, choice));
    return keys.union(unionMembers(union).filter(isPossible).map(withChoice));
  }

  // `NonNullable<T>` is `T & {}`, which can be worked out once `T` is known.
  const isNonNullable = first && !second && members.some((member) => isPrimitive(member, "{}"));
  if (isNonNullable && !mayBecomeNullish(first)) return keys.union(withoutNullish(first));
  const kept = members.filter((member) => !isPrimitive(member, "unknown"));
  return keys.combine("intersection", kept) ?? keys.primitive("unknown");
}

function admits(key: Key, nullish: Key): boolean {
  return isPrimitive(key, "unknown") || unionMembers(key).includes(nullish);
}

function withoutNullish(key: Key): Key[] {
  return unionMembers(key).filter((member) => !isNullish(member));
}

function mayBecomeNullish({ kind }: Key): boolean {
  return kind === "parameter" || kind === "indexed" || kind === "operator" || kind === "unreadable";
}

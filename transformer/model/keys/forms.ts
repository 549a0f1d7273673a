// What the shape of a key says: wrappers, collections, and whether it is a key at all.
import { isKnown, isPrimitive, type Key, partsOf, unionMembers } from "./key.js";
import type { Keys } from "./keys.js";

export type Wrapper = "provider" | "lazy" | "promise";
export type CollectionForm = "array" | "set" | "map";

export interface Unwrapped {
  /** Outermost first. */
  readonly wrappers: readonly Wrapper[];
  readonly key: Key;
  /** The position in `wrappers` of the outermost `| undefined`, or -1. */
  readonly undefinedAt: number;
}

export function unwrap(keys: Keys, wrapped: Key): Unwrapped {
  const wrappers: Wrapper[] = [];
  let undefinedAt = -1;
  for (let next = wrapped; ;) {
    const { key, optional } = keys.defined(next);
    if (optional && undefinedAt < 0) undefinedAt = wrappers.length;
    if (!isKnown(key, "Provider", "Lazy", "Promise")) return { wrappers, key, undefinedAt };
    wrappers.push(key.declaration.known.toLowerCase() as Wrapper);
    next = key.args[0];
  }
}

export interface Supplied {
  readonly key: Key;
  readonly asynchronous: boolean;
  readonly nullable: boolean;
}

/** What a provider, input or dependency member of this type binds. */
export function supplied(keys: Keys, type: Key): Supplied {
  const { key, optional } = keys.defined(type);
  if (!isKnown(key, "Promise")) return { key, asynchronous: false, nullable: optional };
  const inner = supplied(keys, key.args[0]);
  return { key: inner.key, asynchronous: true, nullable: optional || inner.nullable };
}

export interface Collection {
  readonly form: CollectionForm;
  /** Arrays and sets take the same contributions. */
  readonly kind: "set" | "map";
  readonly element: Key;
  readonly mapKey?: Key;
}

export function collectionOf(key: Key): Collection | undefined {
  if (isKnown(key, "Array", "ReadonlyArray")) {
    return { form: "array", kind: "set", element: key.args[0] };
  }
  if (isKnown(key, "Set", "ReadonlySet")) return { form: "set", kind: "set", element: key.args[0] };
  if (isKnown(key, "Map", "ReadonlyMap")) {
    return { form: "map", kind: "map", element: key.args[1], mapKey: key.args[0] };
  }
  return undefined;
}

export function hasDependsOn(key: Key): boolean {
  if (key.kind === "named") return hasDependsOn(key.of);
  return key.kind === "intersection" && key.members.some((member) => isKnown(member, "Dependency"));
}

/** `void` and `Promise<void>`, or a union of them. */
export function isVoid(key: Key): boolean {
  const members = unionMembers(key).filter((member) => !isPrimitive(member, "undefined"));
  const givesNothing = (member: Key): boolean =>
    isKnown(member, "Promise") ? isVoid(member.args[0]) : isPrimitive(member, "void");
  return members.length > 0 && members.every(givesNothing);
}

export type KeyFault =
  "unresolved" | "unreadable" | "generic" | "bare" | "wrapper" | "named-wrapper" | "loose-name";

/** Why a type, already unwrapped, is no key. */
export function keyFault(key: Key): KeyFault | undefined {
  const part = key.unreadablePart;
  if (part?.kind === "unreadable") return part.unresolved ? "unresolved" : "unreadable";
  if (key.hasTypeParameters) return "generic";
  if (isKnown(key, "Provider", "Lazy")) return "wrapper";
  if (key.kind === "named") {
    if (key.name.kind === "primitive" || key.name.kind === "union") return "loose-name";
    return isKnown(key.of, "Provider", "Lazy", "Promise") ? "named-wrapper" : undefined;
  }
  return isBare(key) ? "bare" : undefined;
}

function isBare(key: Key, outer?: Set<Key>): boolean {
  if (key.kind === "primitive" || outer?.has(key)) return true;
  const holdsOnlyParts =
    key.kind === "union" ||
    key.kind === "tuple" ||
    collectionOf(key) !== undefined ||
    isKnown(key, "Container", "Promise", "Provider", "Lazy");
  if (!holdsOnlyParts) return false;
  const seen = (outer ?? new Set<Key>()).add(key);
  return partsOf(key).every((part) => isBare(part, seen));
}

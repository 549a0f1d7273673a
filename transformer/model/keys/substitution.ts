// Substitution fills in the type parameters of a class, which no checker does on request.
//
// The invariant: the result is the very key that the type would have if it were written out, or it
// is unreadable, which is an error. It is never a second key for the same type.
//
// Take `class Form<T> { constructor(draft: Partial<T> | null, readonly check: Checked<T>) {} }`,
// where `Checked` is a conditional type, and a request for `Form<Cat | Dog>`.
//
// 1. `T` becomes `Cat | Dog`, and each key around it is built again, in normal form. So `draft` is
//    `Partial<Cat> | Partial<Dog> | null`, as it is for the checker.
// 2. `Checked<T>` has no tree, so the program is asked. The checker knows the type of the member
//    `check` of `Form<Cat | Dog>`, and that type's key is the result.
// 3. If no member had that type, the result would be unreadable.
import {
  type Declaration,
  type DeclaredKey,
  type Instance,
  isKnown,
  isPrimitive,
  type Key,
  partsOf,
} from "./key.js";
import type { Keys } from "./keys.js";
import { reducedIntersection, reducedUnion } from "./redundancy.js";
import { keyText } from "./text.js";

export function substitute(keys: Keys, pattern: Key, instance: Instance): Key {
  if (!pattern.hasTypeParameters) return pattern;
  const fromChecker = hasIndirectAlias(pattern) && keys.facts?.instantiate(pattern, instance);
  if (fromChecker) return fromChecker;
  const rebuilt = rebuild(keys, pattern, instance);
  if (rebuilt.unreadablePart) return keys.facts?.instantiate(pattern, instance) ?? rebuilt;
  keys.facts?.noteSubstitution(rebuilt, pattern, instance);
  return rebuilt;
}

function hasIndirectAlias(key: Key): boolean {
  if (!key.hasTypeParameters) return false;
  if (key.kind === "declared" && key.declaration.isIndirect) return true;
  return partsOf(key).some(hasIndirectAlias);
}

function rebuild(keys: Keys, pattern: Key, instance: Instance): Key {
  const one = (part: Key): Key => substitute(keys, part, instance);
  switch (pattern.kind) {
    case "parameter": {
      const isOwn = pattern.owner === instance.declaration;
      const argument = isOwn
        ? instance.args[pattern.index]
        : keys.facts?.outerArgument(pattern, instance);
      return argument ?? pattern;
    }
    case "declared":
      return apply(keys, pattern.declaration, pattern.args.map(one));
    case "indexed":
      return keys.indexed(one(pattern.of), one(pattern.index));
    case "operator":
      return keys.operator(pattern.operator, one(pattern.of));
    case "union":
      return reducedUnion(keys, pattern.members.map(one));
    case "intersection":
      return reducedIntersection(keys, pattern.members.map(one));
    case "tuple":
      return keys.tuple(pattern.elements.map(one), pattern.kinds, pattern.readonly);
    case "named":
      return keys.named(one(pattern.name), one(pattern.of));
    case "unreadable":
      return keys.unreadable(pattern.text);
    case "constructor":
    case "primitive":
    case "literal":
    case "member":
      return pattern;
  }
}

/**
 * Gives a declaration its type arguments. A mapped type over `keyof T` takes a union member by
 * member, leaves a primitive alone, and keeps a list a list.
 */
function apply(keys: Keys, declaration: Declaration, args: readonly Key[]): Key {
  const position = declaration.mapsOver;
  if (position === undefined) return applyPlainly(keys, { declaration, args });
  const source = args[position];
  if (source.kind === "union") {
    const applyTo = (member: Key): Key => apply(keys, declaration, args.with(position, member));
    return keys.union(source.members.map(applyTo));
  }
  if (hasNoMembersToMap(keys, source)) return source;
  if (!isList(source)) return applyPlainly(keys, { declaration, args });
  const list = declaration.known ? mapList(keys, declaration.name, source) : undefined;
  return list ?? unreadableAlias(keys, { declaration, args });
}

function isList(key: Key): boolean {
  if (key.kind === "intersection") return key.members.every(isList);
  return key.kind === "tuple" || isKnown(key, "Array", "ReadonlyArray");
}

function applyPlainly(keys: Keys, alias: Instance): Key {
  const { declaration, args } = alias;
  const isClosed = args.every((arg) => !arg.hasTypeParameters);
  const isNew = declaration.isIndirect && isClosed && !keys.find(alias);
  if (isNew && keys.facts?.mayHaveOtherKey(alias)) return unreadableAlias(keys, alias);
  return keys.declared(declaration, args);
}

function unreadableAlias(keys: Keys, { declaration, args }: Instance): Key {
  return keys.unreadable(`${declaration.name}<${args.map((arg) => keyText(arg)).join(", ")}>`);
}

function hasNoMembersToMap(keys: Keys, key: Key): boolean {
  if (key.kind === "primitive") return !isPrimitive(key, "any", "unknown", "{}");
  if (key.kind === "literal" || key.kind === "member") return true;
  return keys.facts !== undefined && (keys.facts.isEnum(key) || keys.facts.isUniqueSymbol(key));
}

/** `Readonly`, `Partial` or `Required` of an array or tuple. */
function mapList(keys: Keys, utility: string, list: Key): Key | undefined {
  if (list.kind === "intersection") return undefined;
  if (utility === "Readonly") {
    if (list.kind === "tuple") return keys.tuple(list.elements, list.kinds, true);
    return keys.facts?.builtIn("ReadonlyArray", partsOf(list));
  }
  const isPartial = utility === "Partial";
  const mapElement = (element: Key): Key =>
    isPartial ? keys.optional(element) : keys.defined(element).key;
  if (list.kind === "declared") return keys.declared(list.declaration, list.args.map(mapElement));
  if (list.kind !== "tuple" || list.hasTypeParameters || list.kinds.includes("rest")) {
    return undefined;
  }
  // `Required` leaves the `undefined` of an element that is required already.
  const elements = list.elements.map((element, index) =>
    isPartial || list.kinds[index] === "optional" ? mapElement(element) : element,
  );
  const kinds = list.kinds.map(() => (isPartial ? "optional" : "required"));
  return keys.tuple(elements, kinds, list.readonly);
}

/**
 * The arguments for `generic`'s type parameters that turn `pattern` into `key`. For
 * `Handler<T[]>` and `Handler<Mail[]>`, `T` is `Mail`. The rest come from `defaults`.
 */
export function inferArguments(
  keys: Keys,
  pattern: Key,
  key: Key,
  generic: DeclaredKey,
  defaults: readonly Key[],
): DeclaredKey | undefined {
  const { declaration } = generic;
  const found: Key[] = [];

  function match(part: Key, actual: Key | undefined): void {
    if (!actual || !part.hasTypeParameters) return;
    if (part.kind === "indexed" || part.kind === "operator") return;
    if (part.kind === "parameter") {
      if (part.owner === declaration) found[part.index] ??= actual;
      return;
    }
    // In `T & {}`, the whole of the actual type stands for `T`.
    const isNarrowed =
      part.kind === "intersection" && part.members.some((member) => member.kind === "primitive");
    for (const [index, inner] of partsOf(part).entries()) {
      match(inner, isNarrowed ? actual : partsOf(actual)[index]);
    }
  }

  match(pattern, key);
  const args: Key[] = [];
  for (const [index, fallback] of defaults.entries()) {
    args.push(found[index] ?? substitute(keys, fallback, { declaration, args: [...args] }));
  }
  const instance = keys.declared(declaration, args);
  return substitute(keys, pattern, instance) === key ? instance : undefined;
}

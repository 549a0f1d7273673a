import { getOrAdd } from "../maps.js";
import type { TypeFacts } from "./facts.js";
import {
  type Declaration,
  type DeclaredKey,
  type ElementKind,
  type Instance,
  isKnown,
  isPrimitive,
  type Key,
  type KeyShape,
  type Operator,
  partsOf,
  unionMembers,
} from "./key.js";
import { intersectionOf, isNullish, regroup } from "./reduction.js";
import { inferArguments, substitute } from "./substitution.js";
import { keyText } from "./text.js";

/** Interns the keys of one analysis in a normal form: however a type is spelt, it is one object. */
export class Keys {
  private readonly interned = new Map<string, Key>();
  /** Most keys are of these two kinds, and finding one here spares making its name. */
  private readonly withoutArguments = new Map<Declaration, DeclaredKey>();
  private readonly primitives = new Map<string, Key>();
  private readonly declarationIds = new Map<Declaration, number>();
  /** The members that each recursive alias of a union stands for. */
  private readonly recursiveUnions = new Map<Key, readonly Key[]>();

  constructor(readonly facts?: TypeFacts) {}

  declared(declaration: Declaration, args: readonly Key[] = []): DeclaredKey {
    const known = args.length === 0 ? this.withoutArguments.get(declaration) : undefined;
    if (known) return known;
    const shape = { kind: "declared", declaration, args } as const;
    const key = this.intern(`d${this.idOf(declaration)}`, shape) as DeclaredKey;
    if (args.length === 0) this.withoutArguments.set(declaration, key);
    return key;
  }

  constructorOf(declaration: Declaration): Key {
    return this.intern(`c${this.idOf(declaration)}`, { kind: "constructor", declaration });
  }

  primitive(name: string): Key {
    return getOrAdd(this.primitives, name, () =>
      this.intern(`p${name}`, { kind: "primitive", name }),
    );
  }

  literal(value: string | number | boolean): Key {
    const head = `l${typeof value}${JSON.stringify(String(value))}`;
    return this.intern(head, { kind: "literal", value });
  }

  member(owner: Declaration, name: string, count: number): Key {
    if (count === 1) return this.declared(owner);
    const head = `m${this.idOf(owner)}${JSON.stringify(name)}`;
    return this.intern(head, { kind: "member", owner, name, count });
  }

  /** Spreads each variadic element that is known by now: `[A, ...[B, C]]` is `[A, B, C]`. */
  tuple(elements: readonly Key[], kinds: readonly ElementKind[], readonly: boolean): Key {
    const shape = { kind: "tuple", elements, kinds, readonly } as const;
    const key = this.intern(`t${readonly}${kinds.join()}`, shape);
    const position = elements.findIndex(
      (element, index) => kinds[index] === "variadic" && !element.hasTypeParameters,
    );
    if (position < 0) return key;

    const list = elements[position];
    const isLast = position === elements.length - 1;
    const spread = (inner: readonly Key[], innerKinds: readonly ElementKind[]): Key =>
      this.tuple(
        elements.toSpliced(position, 1, ...inner),
        kinds.toSpliced(position, 1, ...innerKinds),
        readonly,
      );
    if (list.kind === "union") {
      const withChoice = (choice: Key): Key =>
        this.tuple(elements.with(position, choice), kinds, readonly);
      return this.union(list.members.map(withChoice));
    }
    if (elements.length === 1 && isKnown(list, "Array", "ReadonlyArray")) {
      const array = this.facts?.builtIn(readonly ? "ReadonlyArray" : "Array", list.args);
      if (array) return array;
    }
    // Optional and rest elements in other places change their neighbours, which the checker decides.
    const hasPlainStart = kinds.slice(0, position).every((kind) => kind === "required");
    if (hasPlainStart && list.kind === "tuple") {
      const isPlain = list.kinds.every((kind) => kind === "required");
      if (isLast || isPlain) return spread(list.elements, list.kinds);
    }
    if (hasPlainStart && isLast && position > 0 && isKnown(list, "Array", "ReadonlyArray")) {
      return spread(list.args, ["rest"]);
    }
    return this.unreadable(keyText(key));
  }

  parameter(owner: Declaration, index: number, name: string): Key {
    return this.intern(`v${this.idOf(owner)}.${index}`, { kind: "parameter", owner, index, name });
  }

  indexed(of: Key, index: Key): Key {
    const key = this.intern("i", { kind: "indexed", of, index });
    if (key.hasTypeParameters || key.unreadablePart) return key;
    const types = unionMembers(of).flatMap((holder) =>
      unionMembers(index).map((name) => this.facts?.memberType(holder, name)),
    );
    if (types.every((type) => type !== undefined)) return this.union(types);
    return this.unreadable(keyText(key));
  }

  operator(operator: Operator, of: Key): Key {
    const key = this.intern(`o${operator}`, { kind: "operator", operator, of });
    if (key.hasTypeParameters || key.unreadablePart) return key;
    return this.facts?.evaluate(operator, of) ?? this.unreadable(keyText(key));
  }

  unreadable(text: string, unresolved = false): Key {
    const head = `x${unresolved}${JSON.stringify(text)}`;
    return this.intern(head, { kind: "unreadable", text, unresolved });
  }

  /** A new key for a type that has no tree and waits for type arguments, such as a conditional. */
  deferred(text: string): Key {
    const shape = { kind: "unreadable", text, unresolved: false, isDeferred: true } as const;
    return this.intern(`w${this.interned.size}`, shape);
  }

  /** `null` and `undefined` stay outside the name, as they do in the type. */
  named(name: Key, of: Key): Key {
    const members = unionMembers(of);
    const nullish = members.filter(isNullish);
    if (nullish.length === 0) return this.intern("n", { kind: "named", name, of });
    const rest = members.filter((member) => !isNullish(member));
    if (rest.length === 0) return of;
    return this.union([this.named(name, this.union(rest)), ...nullish]);
  }

  union(parts: readonly Key[]): Key {
    const members = new Set(parts.flatMap(unionMembers));
    members.delete(this.primitive("never"));
    for (const [alias, itsMembers] of this.recursiveUnions) {
      if (!members.has(alias) && !itsMembers.every((member) => members.has(member))) continue;
      for (const member of itsMembers) members.delete(member);
      members.add(alias);
    }
    return this.combine("union", regroup(this, members)) ?? this.primitive("never");
  }

  intersection(parts: readonly Key[]): Key {
    return intersectionOf(this, parts);
  }

  /** Exactly these members, in any order. Others use `union` and `intersection`, which normalise. */
  combine(kind: "union" | "intersection", parts: readonly Key[]): Key | undefined {
    const members = [...new Set(parts)].sort((a, b) => a.id - b.id);
    return members.length > 1 ? this.intern(kind, { kind, members }) : members[0];
  }

  /** Splits `undefined` off a key. */
  defined(key: Key): { key: Key; optional: boolean } {
    if (key.kind !== "union") return { key, optional: false };
    const members = key.members.filter((member) => !isPrimitive(member, "undefined"));
    if (members.length === key.members.length) return { key, optional: false };
    return { key: this.union(members), optional: true };
  }

  /** The type of an optional member or element. */
  optional(key: Key): Key {
    const isUnchanged = isPrimitive(key, "any", "unknown") || !this.facts?.tracksUndefined();
    return isUnchanged ? key : this.union([key, this.primitive("undefined")]);
  }

  /** Replaces the type parameters of `instance`'s declaration by its arguments. */
  substitute(key: Key, instance: Instance): Key {
    return substitute(this, key, instance);
  }

  /** The instance of `generic` in which `pattern` is `key`. */
  infer(
    pattern: Key,
    key: Key,
    generic: DeclaredKey,
    defaults: readonly Key[],
  ): DeclaredKey | undefined {
    return inferArguments(this, pattern, key, generic, defaults);
  }

  /** From now on, a union that has all of these members has the alias in their place. */
  defineRecursiveUnion(alias: Key, members: readonly Key[]): void {
    this.recursiveUnions.set(alias, members);
  }

  /** The key of an instance, if one has been made. */
  find({ declaration, args }: Instance): Key | undefined {
    return this.interned.get(internedName(`d${this.idOf(declaration)}`, args));
  }

  /** Makes `instance`, which has no key yet, another spelling of `key`. */
  defineSynonym({ declaration, args }: Instance, key: Key): void {
    this.interned.set(internedName(`d${this.idOf(declaration)}`, args), key);
  }

  private idOf(declaration: Declaration): number {
    return getOrAdd(this.declarationIds, declaration, () => this.declarationIds.size);
  }

  private intern(head: string, shape: KeyShape): Key {
    const parts = partsOf(shape);
    const name = internedName(head, parts);
    const existing = this.interned.get(name);
    if (existing) return existing;

    const nesting = shape.kind === "declared" || shape.kind === "tuple" ? 1 : 0;
    const isOpen = shape.kind === "parameter" || (shape.kind === "unreadable" && shape.isDeferred);
    const key = Object.assign(shape, {
      id: this.interned.size,
      depth: parts.reduce((deepest, part) => Math.max(deepest, part.depth + nesting), 0),
      hasTypeParameters: isOpen || parts.some((part) => part.hasTypeParameters),
      unreadablePart: parts.find((part) => part.unreadablePart)?.unreadablePart,
    });
    if (key.kind === "unreadable") key.unreadablePart = key;
    this.interned.set(name, key);
    return key;
  }
}

function internedName(head: string, parts: readonly Key[]): string {
  return parts.length === 0 ? head : `${head}<${parts.map((part) => part.id).join()}`;
}

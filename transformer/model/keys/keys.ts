import {
  type Declaration,
  type DeclaredKey,
  type ElementKind,
  isKnown,
  isPrimitive,
  type Key,
  type KeyShape,
  partsOf,
  unionMembers,
} from "./key.js";
import { keyText } from "./text.js";
import { reduceIntersection, reduceUnion } from "./reduction.js";

/** What substitution has to ask of the program. */
export interface TypeFacts {
  memberType(of: Key, index: Key): Key | undefined;
  /** Of a literal type or an enum's member. */
  constantOf(key: Key): string | number | boolean | undefined;
  isEnum(key: Key): boolean;
  /** A global type, if the program's `lib` has it. */
  builtIn(name: string, args: readonly Key[]): Key | undefined;
}

/** Interns the keys of one analysis, in a normal form: however a type is spelt, it gives the same object. */
export class Keys {
  private readonly interned = new Map<string, Key>();
  private readonly declarationIds = new Map<Declaration, number>();

  constructor(private readonly facts?: TypeFacts) {}

  declared(declaration: Declaration, args: readonly Key[] = []): DeclaredKey {
    return this.intern(`d${this.idOf(declaration)}`, {
      kind: "declared",
      declaration,
      args,
    }) as DeclaredKey;
  }

  constructorOf(declaration: Declaration): Key {
    return this.intern(`c${this.idOf(declaration)}`, { kind: "constructor", declaration });
  }

  primitive(name: string): Key {
    return this.intern(`p${name}`, { kind: "primitive", name });
  }

  literal(value: string | number | boolean): Key {
    return this.intern(`l${typeof value}${JSON.stringify(String(value))}`, {
      kind: "literal",
      value,
    });
  }

  member(owner: Declaration, name: string, count: number): Key {
    if (count === 1) return this.declared(owner);
    return this.intern(`m${this.idOf(owner)}${JSON.stringify(name)}`, {
      kind: "member",
      owner,
      name,
      count,
    });
  }

  tuple(elements: readonly Key[], kinds: readonly ElementKind[], readonly: boolean): Key {
    return this.intern(`t${readonly}${kinds.join()}`, { kind: "tuple", elements, kinds, readonly });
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
    return types.every((type) => type !== undefined)
      ? this.union(types)
      : this.unreadable(keyText(key));
  }

  unreadable(text: string, unresolved = false): Key {
    return this.intern(`x${unresolved}${JSON.stringify(text)}`, {
      kind: "unreadable",
      text,
      unresolved,
    });
  }

  /** `null` and `undefined` stay outside the name, as they do in the type. */
  named(name: Key, of: Key): Key {
    const nullish = unionMembers(of).filter((member) => isPrimitive(member, "null", "undefined"));
    if (nullish.length === 0) return this.intern("n", { kind: "named", name, of });
    const rest = unionMembers(of).filter((member) => !nullish.includes(member));
    return this.union(
      rest.length === 0 ? nullish : [this.named(name, this.union(rest)), ...nullish],
    );
  }

  /** Puts together again what the checker spreads over a union: `boolean`, an enum, and a `Named` union. */
  union(parts: readonly Key[]): Key {
    const all = new Set(
      parts.flatMap(unionMembers).filter((member) => !isPrimitive(member, "never")),
    );
    const groups = new Map<unknown, Key[]>();
    for (const member of all) {
      const isBoolean = member.kind === "literal" && typeof member.value === "boolean";
      const group =
        member.kind === "named"
          ? `named ${member.name.id}`
          : member.kind === "member"
            ? member.owner
            : isBoolean
              ? "boolean"
              : member;
      groups.set(group, groups.get(group) ?? []);
      groups.get(group)!.push(member);
    }
    const members = [...groups.values()].flatMap((group) => this.gather(group));
    return this.combine("union", members) ?? this.primitive("never");
  }

  intersection(parts: readonly Key[]): Key {
    const members = parts.flatMap((part) => (part.kind === "intersection" ? part.members : [part]));
    const flat = members.flatMap((member) => (member.kind === "named" ? [member.of] : [member]));
    const names = new Set(
      members.flatMap((member) => (member.kind === "named" ? [member.name] : [])),
    );
    if (names.size > 1) return this.unreadable("a Named type inside another");
    if (names.size === 1) return this.named([...names][0], this.intersection(flat));
    // `NonNullable<T>` is `T & {}`, which can be worked out once `T` is known.
    const [only, other] = flat.filter((member) => !isPrimitive(member, "unknown", "{}"));
    const spread = other && flat.find((member) => member.kind === "union");
    if (spread) {
      const objects = unionMembers(spread).filter(
        (member) => !isPrimitive(member, "null", "undefined"),
      );
      return this.union(
        objects.map((member) =>
          this.intersection(flat.map((part) => (part === spread ? member : part))),
        ),
      );
    }
    if (
      only &&
      !other &&
      only.kind !== "parameter" &&
      only.kind !== "indexed" &&
      flat.some((member) => isPrimitive(member, "{}"))
    ) {
      return this.union(
        unionMembers(only).filter((member) => !isPrimitive(member, "null", "undefined")),
      );
    }
    return (
      this.combine(
        "intersection",
        flat.filter((member) => !isPrimitive(member, "unknown")),
      ) ?? this.primitive("unknown")
    );
  }

  /** Splits `undefined` off a key. */
  defined(key: Key): { key: Key; optional: boolean } {
    if (key.kind !== "union") return { key, optional: false };
    const members = key.members.filter((member) => !isPrimitive(member, "undefined"));
    return members.length === key.members.length
      ? { key, optional: false }
      : { key: this.union(members), optional: true };
  }

  /** Replaces the type parameters of `instance`'s declaration by its arguments. */
  substitute(key: Key, instance: DeclaredKey): Key {
    if (!key.hasTypeParameters) return key;
    const each = (parts: readonly Key[]): Key[] =>
      parts.map((part) => this.substitute(part, instance));
    switch (key.kind) {
      case "parameter":
        return (key.owner === instance.declaration && instance.args[key.index]) || key;
      case "declared":
        return this.instantiated(key.declaration, each(key.args));
      case "indexed":
        return this.indexed(
          this.substitute(key.of, instance),
          this.substitute(key.index, instance),
        );
      case "union":
        return this.union(reduceUnion(each(key.members).flatMap(unionMembers)));
      case "intersection":
        return this.reduced(this.intersection(each(key.members)));
      case "tuple":
        return this.tuple(each(key.elements), key.kinds, key.readonly);
      case "named":
        return this.named(this.substitute(key.name, instance), this.substitute(key.of, instance));
      default:
        return key;
    }
  }

  /** The arguments for `generic`'s type parameters that turn `pattern` into `key`. Those that it leaves open keep `generic`'s. */
  infer(
    pattern: Key,
    key: Key,
    generic: DeclaredKey,
    fallbacks: readonly Key[],
  ): DeclaredKey | undefined {
    const found: Key[] = [];
    const visit = (part: Key, actual: Key): void => {
      if (part.kind === "parameter" && part.owner === generic.declaration) {
        found[part.index] ??= actual;
      } else if (
        part.kind === "intersection" &&
        part.members.some((member) => member.kind === "primitive")
      ) {
        part.members.forEach((member) => visit(member, actual));
      } else if (part.hasTypeParameters && part.kind !== "indexed") {
        partsOf(part).forEach(
          (inner, index) => partsOf(actual)[index] && visit(inner, partsOf(actual)[index]),
        );
      }
    };
    visit(pattern, key);
    const args: Key[] = [];
    for (const [index, fallback] of fallbacks.entries()) {
      args.push(
        found[index] ?? this.substitute(fallback, this.declared(generic.declaration, [...args])),
      );
    }
    const instance = this.declared(generic.declaration, args);
    return this.substitute(pattern, instance) === key ? instance : undefined;
  }

  /** The built-in mapped types go through a union member by member, leave a primitive alone, and keep a list a list. */
  private instantiated(declaration: Declaration, args: readonly Key[]): Key {
    const [of] = args;
    if (
      declaration.known !== "Container" ||
      !["Readonly", "Partial", "Required"].includes(declaration.name)
    ) {
      return this.declared(declaration, args);
    }
    if (of.kind === "union") {
      return this.union(of.members.map((member) => this.instantiated(declaration, [member])));
    }
    const isPlain =
      of.kind === "primitive"
        ? !isPrimitive(of, "any", "unknown", "{}")
        : of.kind === "literal" || of.kind === "member";
    if (isPlain || this.facts?.isEnum(of)) return of;
    if (declaration.name !== "Readonly") return this.declared(declaration, args);
    if (of.kind === "tuple") return this.tuple(of.elements, of.kinds, true);
    return (
      (isKnown(of, "Array", "ReadonlyArray") && this.facts?.builtIn("ReadonlyArray", of.args)) ||
      this.declared(declaration, args)
    );
  }

  private reduced(key: Key): Key {
    if (key.kind === "union") return this.union(key.members.map((member) => this.reduced(member)));
    if (key.kind !== "intersection") return key;
    const members = reduceIntersection(
      key.members,
      (member) => typeof this.facts?.constantOf(member),
    );
    return (members && this.combine("intersection", members)) ?? this.primitive("never");
  }

  private gather(group: readonly Key[]): readonly Key[] {
    const [first] = group;
    if (group.length === 1) return group;
    if (first.kind === "named") {
      return [this.named(first.name, this.union(group.map((member) => partsOf(member)[1])))];
    }
    if (first.kind === "member") {
      return group.length === first.count ? [this.declared(first.owner)] : group;
    }
    return [this.primitive("boolean")];
  }

  private combine(kind: "union" | "intersection", parts: readonly Key[]): Key | undefined {
    const members = [...new Set(parts)].sort((a, b) => a.id - b.id);
    return members.length > 1 ? this.intern(kind, { kind, members }) : members[0];
  }

  private idOf(declaration: Declaration): number {
    if (!this.declarationIds.has(declaration)) {
      this.declarationIds.set(declaration, this.declarationIds.size);
    }
    return this.declarationIds.get(declaration)!;
  }

  private intern(head: string, shape: KeyShape): Key {
    const parts = partsOf(shape);
    const text = parts.length === 0 ? head : `${head}<${parts.map((part) => part.id).join()}`;
    const existing = this.interned.get(text);
    if (existing) return existing;
    const nests = shape.kind === "declared" || shape.kind === "tuple" ? 1 : 0;
    const facts = {
      id: this.interned.size,
      depth: parts.reduce((deepest, part) => Math.max(deepest, part.depth + nests), 0),
      hasTypeParameters: shape.kind === "parameter" || parts.some((part) => part.hasTypeParameters),
      unreadablePart: parts.find((part) => part.unreadablePart)?.unreadablePart,
    };
    const key = Object.assign(shape, facts);
    if (key.kind === "unreadable") key.unreadablePart = key;
    this.interned.set(text, key);
    return key;
  }
}

// A checker does not fill in type arguments on request, but it does so for the members of a type.
// `class Form<T> { constructor(readonly draft: Draft<T>) {} }` has a member of the type `Draft<T>`,
// so the same member of `Form<User>` shows what `Draft<User>` is, whatever `Draft` computes.
import type { Type } from "../../compiler/compiler.js";
import type { DeclaredKey, Instance, Key } from "../../model/keys/key.js";
import { limits } from "../../model/limits.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { wordsOf } from "./scopes.js";
import { partsOfType } from "./type-parts.js";

/** A member's type is searched this far down, as for `T` in `() => Provider<T[]>`. */
const deepestSearch = 4;

interface Origin {
  readonly pattern: Key;
  readonly instance: Instance;
}

/** Finds the checker's types for what substitution makes. */
export class Instantiations {
  private readonly origins = new Map<Key, Origin>();
  /** For each instance, what the generic types among its members have become. */
  private readonly members = new Map<Key, ReadonlyMap<Key, Type>>();
  /** How many answers each key is built on. It stops a class that asks for ever larger selves. */
  private readonly generations = new Map<Key, number>();

  constructor(private readonly reader: Reader) {}

  note(result: Key, pattern: Key, instance: Instance): void {
    if (result.kind !== "declared" || result.hasTypeParameters) return;
    if (pattern.kind === "parameter" || this.origins.has(result)) return;
    this.origins.set(result, { pattern, instance });
  }

  /** The type of a key that substitution made. */
  typeOf(key: Key): Type | undefined {
    const origin = this.origins.get(key);
    if (!origin) return undefined;
    // Two classes may each be the other's origin.
    this.origins.delete(key);
    const type = this.membersOf(origin.instance).get(origin.pattern);
    this.origins.set(key, origin);
    return type && this.reader.types.of(type) === key ? type : undefined;
  }

  keyOf(pattern: Key, instance: Instance): Key | undefined {
    const { keys, types } = this.reader;
    if (!this.isClass(instance)) return undefined;
    const generation = this.generationOf(keys.declared(instance.declaration, instance.args)) + 1;
    if (generation > limits.typeArgumentDepth) return undefined;

    const members = this.membersOf(instance);
    const exact = members.get(pattern);
    // An optional member has `undefined` added.
    const type = exact ?? members.get(keys.optional(pattern));
    if (!type) return undefined;
    const key = exact ? types.of(type) : keys.defined(types.of(type)).key;
    if (!this.generations.has(key)) this.generations.set(key, generation);
    return key;
  }

  private generationOf(key: DeclaredKey): number {
    const own = this.generations.get(key) ?? 0;
    return Math.max(own, ...key.args.map((arg) => this.generations.get(arg) ?? 0));
  }

  private isClass({ declaration }: Instance): boolean {
    const { declarations, syntax } = this.reader;
    const node = declarations.nodeOf(declaration);
    return syntax.isClass(node) || syntax.is(node, "InterfaceDeclaration");
  }

  private membersOf(instance: Instance): ReadonlyMap<Key, Type> {
    if (!this.isClass(instance)) return new Map();
    const key = this.reader.keys.declared(instance.declaration, instance.args);
    const holder = this.holderOf(key);
    if (!holder) return new Map();
    return getOrAdd(this.members, key, () => this.readMembers(key, holder));
  }

  /** A type that has the instance's members: its own, or that of the subclass that it came from. */
  private holderOf(key: DeclaredKey): Type | undefined {
    const { classes, keys, types } = this.reader;
    const own = types.typeOf(key);
    const origin = this.origins.get(key);
    if (own || !origin) return own;
    const { declaration, args } = origin.instance;
    const isBase = classes.of(declaration)?.bases().includes(origin.pattern);
    if (!isBase || declaration === key.declaration) return undefined;
    return this.holderOf(keys.declared(declaration, args));
  }

  private readMembers(key: DeclaredKey, holder: Type): Map<Key, Type> {
    const { compiler, types } = this.reader;
    const found = new Map<Key, Type>();
    for (const generic of compiler.properties(types.declaredType(key.declaration)!)) {
      const actual = compiler.property(holder, generic.name);
      const [node] = generic.declarations;
      if (!actual || !node || actual.declarations[0] !== node) continue;
      // `this` would be read as this class, where a subclass may be meant.
      const { type: annotation } = node as { type?: typeof node };
      if (annotation && wordsOf(annotation).has("this")) continue;
      // The checker may have made a copy of the declared type for the generic class itself.
      for (const type of new Set([compiler.typeAt(node), generic.type()])) {
        this.pair(type, actual.type(), found, 0);
      }
    }
    return found;
  }

  private pair(generic: Type, actual: Type, found: Map<Key, Type>, depth: number): void {
    const { compiler, types } = this.reader;
    if (generic === actual || depth > deepestSearch) return;
    const pattern = types.of(generic);
    if (pattern.hasTypeParameters && !found.has(pattern)) found.set(pattern, actual);
    if (!this.keepsItsParts(generic)) return;
    const genericParts = partsOfType(compiler, generic);
    const actualParts = partsOfType(compiler, actual);
    if (genericParts.length !== actualParts.length) return;
    for (const [index, part] of genericParts.entries()) {
      this.pair(part, actualParts[index], found, depth + 1);
    }
  }

  /** Whether each part stays in its position when the type arguments are filled in. */
  private keepsItsParts(type: Type): boolean {
    const { compiler, syntax } = this.reader;
    const shape = compiler.shapeOf(type);
    if (shape.kind === "tuple") return !shape.kinds.includes("variadic");
    if (shape.kind === "anonymous") return !syntax.is(shape.declarations[0], "MappedType");
    return shape.kind === "declared";
  }
}

// A checker does not fill in type arguments on request, but it does so for the members of a type.
// `class Form<T> { constructor(readonly draft: Draft<T>) {} }` has a member of the type `Draft<T>`,
// so the same member of `Form<User>` shows what `Draft<User>` is, whatever `Draft` computes.
import type { Type } from "../../compiler/compiler.js";
import type { Node } from "../../compiler/syntax.js";
import type { Declaration, DeclaredKey, Instance, Key } from "../../model/keys/key.js";
import { limits } from "../../model/limits.js";
import { addTo, getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { wordsOf } from "./scopes.js";
import { partsOfType } from "./type-parts.js";

/** A member's type is searched this far down, as for `T` in `() => Provider<T[]>`. */
const deepestSearch = 4;
/** In a type with more members than this, such as a Redis client, only the fields are searched. */
const mostMembers = 200;

interface Origin {
  readonly pattern: Key;
  readonly instance: Instance;
}

/** Where a generic type stands in a class: a member, and the positions that lead into its type. */
interface Spot {
  readonly name: string;
  readonly declaration: Node;
  readonly generic: Type;
  /** Each position, and how many parts there are beside it. */
  readonly steps: readonly (readonly [index: number, count: number])[];
}

/** Finds the checker's types for what substitution makes. */
export class Instantiations {
  private readonly origins = new Map<Key, Origin>();
  /** For each class, where its members have each generic type. */
  private readonly spots = new Map<Declaration, ReadonlyMap<Key, readonly Spot[]>>();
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
    const type = this.find(origin.pattern, origin.instance);
    this.origins.set(key, origin);
    return type && this.reader.types.of(type) === key ? type : undefined;
  }

  keyOf(pattern: Key, instance: Instance): Key | undefined {
    const { keys, types } = this.reader;
    if (!this.isClass(instance)) return undefined;
    const generation = this.generationOf(keys.declared(instance.declaration, instance.args)) + 1;
    if (generation > limits.typeArgumentDepth) return undefined;

    const exact = this.find(pattern, instance);
    // An optional member has `undefined` added.
    const type = exact ?? this.find(keys.optional(pattern), instance);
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

  /** What `pattern` has become in the members of `instance`. */
  private find(pattern: Key, instance: Instance): Type | undefined {
    if (!this.isClass(instance)) return undefined;
    const { declaration, args } = instance;
    const spots = getOrAdd(this.spots, declaration, () => this.spotsIn(declaration)).get(pattern);
    const holder = spots && this.holderOf(this.reader.keys.declared(declaration, args));
    if (!holder) return undefined;
    for (const spot of spots) {
      const type = this.typeAt(spot, holder);
      if (type && type !== spot.generic) return type;
    }
    return undefined;
  }

  private typeAt({ name, declaration, steps }: Spot, holder: Type): Type | undefined {
    const { compiler } = this.reader;
    const member = compiler.property(holder, name);
    if (member?.declarations[0] !== declaration) return undefined;
    let type = member.type();
    for (const [index, count] of steps) {
      const parts = partsOfType(compiler, type);
      if (parts.length !== count) return undefined;
      type = parts[index];
    }
    return type;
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

  private spotsIn(owner: Declaration): Map<Key, Spot[]> {
    const { compiler, syntax, types } = this.reader;
    const found = new Map<Key, Spot[]>();
    const members = compiler.properties(types.declaredType(owner)!);
    for (const member of members) {
      const [declaration] = member.declarations;
      const isMethod = syntax.is(declaration, "MethodDeclaration", "MethodSignature");
      if (!declaration || (isMethod && members.length > mostMembers)) continue;
      // `this` would be read as this class, where a subclass may be meant.
      const { type: annotation } = declaration as { type?: Node };
      if (annotation && wordsOf(annotation).has("this")) continue;
      // The checker may have made a copy of the declared type for the generic class itself.
      for (const generic of new Set([compiler.typeAt(declaration), member.type()])) {
        this.collect({ name: member.name, declaration, generic, steps: [] }, found);
      }
    }
    return found;
  }

  private collect(spot: Spot, found: Map<Key, Spot[]>): void {
    const { compiler, types } = this.reader;
    const pattern = types.of(spot.generic);
    if (!pattern.hasTypeParameters) return;
    addTo(found, pattern, spot);
    if (spot.steps.length === deepestSearch || !this.keepsItsParts(spot.generic)) return;
    const parts = partsOfType(compiler, spot.generic);
    for (const [index, generic] of parts.entries()) {
      this.collect({ ...spot, generic, steps: [...spot.steps, [index, parts.length]] }, found);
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

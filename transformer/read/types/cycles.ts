import type { Type } from "../../compiler/compiler.js";
import type { Node } from "../../compiler/syntax.js";
import { type Key, unionMembers } from "../../model/keys/key.js";
import { addTo } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { aliasChain, bodyOf, isRecursiveAlias, lastAliasOf, shownAlias } from "./alias-chains.js";
import { usesOuterTypeParameters } from "./scopes.js";

/** Decides where the tree of a recursive type ends. */
export class Cycles {
  /** An alias that refers to itself cannot be written out, so it stands for its type. */
  private readonly cutAliases = new Set<Node>();
  private readonly cutTypes = new Set<Type>();
  /** The unions among those aliases whose members have not been read yet. */
  private readonly newUnions = new Map<Key, readonly Type[]>();
  private readonly seenUnions = new Set<Key>();
  private isDefiningUnions = false;

  constructor(private readonly reader: Reader) {}

  /** Each type of `cycle` is a part of the one before it, and the first is a part of the last. */
  cut(cycle: readonly Type[]): void {
    if (this.cutAtAlias(cycle)) return;
    const uncut = cycle.filter((type) => !this.cutTypes.has(type));
    const objects = uncut.filter((type) => this.placeOf(type) !== undefined);
    for (const type of objects.length > 0 ? objects : uncut) this.cutTypes.add(type);
  }

  /** `path` leads into a type that never repeats, as `{ next: Grow<T[]> }` in `Grow<T>` does. */
  cutEndless(path: readonly Type[]): void {
    if (this.cutAtAlias(path)) return;
    const byPlace = new Map<Node | undefined, Type[]>();
    for (const type of path) addTo(byPlace, this.placeOf(type), type);
    byPlace.delete(undefined);
    const [commonest = path] = [...byPlace.values()].sort((a, b) => b.length - a.length);
    this.cutTypes.add(commonest[0]);
  }

  /** The key of a type at which the tree ends. */
  keyAtCut(type: Type): Key | undefined {
    const { compiler, keys, types } = this.reader;
    if (this.cutTypes.has(type)) return types.opaque.keyOf(type);
    const alias = this.cutAliases.size > 0 ? this.aliasBehind(type) : undefined;
    if (!alias || !this.cutAliases.has(alias)) return undefined;

    const { declaration, args } = aliasChain(this.reader, shownAlias(this.reader, type)!).at(-1)!;
    const key = keys.declared(declaration, args);
    if (key.unreadablePart) return types.opaque.keyOf(type);
    const shape = compiler.shapeOf(type);
    if (shape.kind === "union" && !this.seenUnions.has(key) && !this.isDefiningUnions) {
      this.seenUnions.add(key);
      this.newUnions.set(key, shape.members);
    }
    return key;
  }

  /**
   * The checker loses the alias of `Json | undefined`, so the keys learn which members make up
   * `Json`. Returns whether there was a new union.
   */
  defineUnions(): boolean {
    if (this.newUnions.size === 0 || this.isDefiningUnions) return false;
    const { keys, types } = this.reader;
    this.isDefiningUnions = true;
    for (const [alias, members] of this.newUnions) {
      const union = keys.union(members.map((member) => types.of(member)));
      if (union.kind === "union") keys.defineRecursiveUnion(alias, unionMembers(union));
    }
    this.newUnions.clear();
    this.isDefiningUnions = false;
    return true;
  }

  private cutAtAlias(types: readonly Type[]): boolean {
    const before = this.cutAliases.size;
    for (const alias of new Set(types.map((type) => this.aliasBehind(type)))) {
      if (alias && this.standsForItsType(alias)) this.cutAliases.add(alias);
    }
    return this.cutAliases.size > before;
  }

  /** The result of a conditional type has other spellings, which do not show the alias. */
  private standsForItsType(alias: Node): boolean {
    const { syntax } = this.reader;
    const body = bodyOf(this.reader, alias);
    if (syntax.is(body, "ConditionalType", "MappedType", "IndexedAccessType")) return false;
    return !usesOuterTypeParameters(syntax, alias) && isRecursiveAlias(this.reader, alias);
  }

  private aliasBehind(type: Type): Node | undefined {
    const { compiler, syntax } = this.reader;
    const alias = compiler.aliasOf(type)?.declaration;
    if (!alias || usesOuterTypeParameters(syntax, alias)) return undefined;
    return lastAliasOf(this.reader, alias);
  }

  private placeOf(type: Type): Node | undefined {
    const shape = this.reader.compiler.shapeOf(type);
    return shape.kind === "anonymous" ? shape.declarations[0] : undefined;
  }
}

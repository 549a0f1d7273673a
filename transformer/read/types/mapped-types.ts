import type { Type } from "../../compiler/compiler.js";
import type { Node } from "../../compiler/syntax.js";
import type { Declaration, Instance, Key } from "../../model/keys/key.js";
import { compareText, getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { aliasChain, bodyOf, shownAlias, writtenAlias } from "./alias-chains.js";
import { isDeferredMapping, isSameType } from "./type-parts.js";

/** How a mapped type was reached. */
interface Route {
  /** The last alias on the way whose arguments could all be read. */
  readonly alias: Instance | undefined;
  /** The last alias of all. Some of its arguments may be unreadable. */
  readonly end: Instance | undefined;
}

interface Known extends Route {
  readonly type: Type;
  readonly key: Key;
}

/**
 * Keys of generic mapped types, and of object types with an index signature. One of these can be
 * reached through several aliases or none: `Omit<User, "id">` is `Pick<User, "name">`. The first
 * route gives the key, and the checker says whether a type that came another way is the same.
 */
export class MappedTypes {
  /** For each place, the types that each alias has led to. */
  private readonly known = new Map<Declaration, Map<Declaration | undefined, Known[]>>();
  private readonly lookalikes = new Map<Key, Type[]>();

  constructor(private readonly reader: Reader) {}

  keyOf(type: Type, place: Declaration, spelling: Node | undefined): Key {
    const { keys } = this.reader;
    const route = this.routeTo(type, place, spelling);
    const { alias } = route;
    if (alias?.args.some((arg) => arg.hasTypeParameters)) {
      return keys.declared(alias.declaration, alias.args);
    }

    const byAlias = getOrAdd(this.known, place, () => new Map<Declaration | undefined, Known[]>());
    let key = alias && keys.find(alias);
    if (!key) {
      const others = [...byAlias].filter(([name]) => name !== alias?.declaration);
      const candidates = others.flatMap(([, known]) => known);
      key = candidates.find((other) => this.isSame(other, type, route))?.key;
      if (key && alias) keys.defineSynonym(alias, key);
    }
    key ??= alias ? this.fromAlias(alias) : this.fromMembers(type, place);
    if (!key.hasTypeParameters && !key.unreadablePart) {
      getOrAdd(byAlias, alias?.declaration, () => []).push({ ...route, type, key });
    }
    return key;
  }

  private routeTo(type: Type, place: Declaration, spelling: Node | undefined): Route {
    const start =
      shownAlias(this.reader, type) ?? (spelling && writtenAlias(this.reader, spelling));
    const chain = start ? aliasChain(this.reader, start) : [];
    // A spelling that computes its type, as `ReturnType<F>` does, says nothing of the arguments.
    const end = chain.at(-1);
    if (!end || !this.alwaysGives(end.declaration, place)) {
      return { alias: undefined, end: undefined };
    }
    const alias = chain.findLast(({ args }) => args.every((arg) => !arg.unreadablePart));
    return { alias, end };
  }

  /** Whether the alias is this mapped type, whatever its arguments are. */
  private alwaysGives(alias: Declaration, place: Declaration): boolean {
    const { compiler, declarations } = this.reader;
    const body = bodyOf(this.reader, declarations.nodeOf(alias));
    if (!body) return false;
    const placeNode = declarations.nodeOf(place);
    if (body === placeNode) return true;
    const shape = compiler.shapeOf(compiler.typeAt(body));
    return shape.kind === "anonymous" && shape.declarations[0] === placeNode;
  }

  private isSame(other: Known, type: Type, { end }: Route): boolean {
    if (end && other.end?.declaration === end.declaration) {
      const differs = (arg: Key, index: number): boolean => {
        const otherArg = other.end!.args[index];
        return arg !== otherArg && !arg.unreadablePart && !otherArg.unreadablePart;
      };
      if (end.args.some(differs)) return false;
    }
    return isSameType(this.reader.compiler, other.type, type);
  }

  private fromAlias({ declaration, args }: Instance): Key {
    const { declarations, keys } = this.reader;
    const key = keys.declared(declaration, args);
    // A library's helper types nest far deeper than what its user wrote.
    if (declarations.nodeOf(declaration)?.getSourceFile().isDeclarationFile) key.depth = 0;
    return key;
  }

  private fromMembers(type: Type, place: Declaration): Key {
    const { compiler, keys, types } = this.reader;
    if (isDeferredMapping(compiler, type)) return types.opaque.deferred(type);
    const members: Key[] = [];
    const properties = compiler.properties(type).toSorted((a, b) => compareText(a.name, b.name));
    for (const property of properties) {
      const name = property.optional ? `${property.name}?` : property.name;
      members.push(keys.literal(name), types.of(property.type()));
    }
    for (const { key, value } of compiler.indexSignatures(type)) {
      members.push(keys.literal(`[key: ${compiler.typeText(key)}]`), types.of(value));
    }

    // Two schemas with equal members are still two types, so the later ones get a number.
    const lookalikes = getOrAdd(this.lookalikes, keys.declared(place, members), () => []);
    let position = lookalikes.findIndex((other) => this.isCopy(other, type));
    if (position < 0) {
      position = lookalikes.length;
      lookalikes.push(type);
    }
    if (position > 0) members.push(keys.literal(position));
    const key = keys.declared(place, members);
    if (!key.hasTypeParameters) key.depth = 0;
    return key;
  }

  /** Properties that have no declarations could come from any type of that shape. */
  private isCopy(first: Type, second: Type): boolean {
    const { compiler } = this.reader;
    if (first === second) return true;
    const isTraceable = compiler.properties(first).every((one) => one.declarations.length > 0);
    return isTraceable && isSameType(compiler, first, second);
  }
}

import type { Type } from "../../compiler/compiler.js";
import type { Node } from "../../compiler/syntax.js";
import type { Declaration, Instance, Key } from "../../model/keys/key.js";
import { addTo, compareText, getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { aliasChain, bodyOf, shownAlias, writtenAlias } from "./alias-chains.js";
import { isDeferredMapping, isSameType } from "./type-parts.js";

/** How a type was reached. */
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

function haveOtherArguments(a: Instance | undefined, b: Instance | undefined): boolean {
  if (!a || a.declaration !== b?.declaration) return false;
  return a.args.some((arg, index) => {
    const other = b.args[index];
    return arg !== other && !arg.unreadablePart && !other.unreadablePart;
  });
}

/** The types that have been read at one place, grouped so that few need comparing. */
class KnownTypes {
  /** By the last alias, and then by its first argument if that is readable. */
  private readonly groups = new Map<Declaration | undefined, Map<Key | undefined, Known[]>>();

  add(known: Known): void {
    const byArgument = getOrAdd(this.groups, known.end?.declaration, () => new Map());
    addTo(byArgument, firstArgumentOf(known.end), known);
  }

  /** Those that came through another alias, and whose arguments do not rule them out. */
  candidates({ alias, end }: Route): Known[] {
    const argument = firstArgumentOf(end);
    const groups = [...this.groups].flatMap(([declaration, byArgument]) =>
      argument && declaration === end?.declaration
        ? [byArgument.get(argument) ?? [], byArgument.get(undefined) ?? []]
        : [...byArgument.values()],
    );
    const isCandidate = (other: Known): boolean =>
      other.alias?.declaration !== alias?.declaration && !haveOtherArguments(other.end, end);
    return groups.flatMap((group) => group.filter(isCandidate));
  }
}

function firstArgumentOf(alias: Instance | undefined): Key | undefined {
  const first = alias?.args.at(0);
  return first?.unreadablePart ? undefined : first;
}

/**
 * Keys of the types that are written at a generic place. One of these can be
 * reached through several aliases or none: `Omit<User, "id">` is `Pick<User, "name">`. The first
 * route gives the key, and the checker says whether a type that came another way is the same.
 */
export class GenericPlaces {
  private readonly known = new Map<Declaration, KnownTypes>();
  private readonly lookalikes = new Map<Key, Type[]>();

  constructor(private readonly reader: Reader) {}

  /** `fromMembers` gives the key where no alias leads to the place. */
  keyOf(type: Type, place: Declaration, spelling: Node | undefined, fromMembers: () => Key): Key {
    const { compiler, keys } = this.reader;
    const route = this.routeTo(type, place, spelling);
    const { alias } = route;
    if (alias?.args.some((arg) => arg.hasTypeParameters)) {
      return keys.declared(alias.declaration, alias.args);
    }

    const known = getOrAdd(this.known, place, () => new KnownTypes());
    let key = alias && keys.find(alias);
    if (!key) {
      key = known.candidates(route).find((other) => isSameType(compiler, other.type, type))?.key;
      if (key && alias) keys.defineSynonym(alias, key);
    }
    key ??= alias ? this.fromAlias(alias) : fromMembers();
    if (!key.hasTypeParameters && !key.unreadablePart) known.add({ ...route, type, key });
    return key;
  }

  /** Whether an alias that the checker has not been asked about may be a type that has a key. */
  mayHaveOtherKey(alias: Instance): boolean {
    const { declarations } = this.reader;
    const end = aliasChain(this.reader, alias).at(-1)!;
    const place = this.placeGivenBy(end.declaration);
    const known = place && this.known.get(declarations.of(place));
    return known !== undefined && known.candidates({ alias, end }).length > 0;
  }

  private routeTo(type: Type, place: Declaration, spelling: Node | undefined): Route {
    const start =
      shownAlias(this.reader, type) ?? (spelling && writtenAlias(this.reader, spelling));
    const chain = start ? aliasChain(this.reader, start) : [];
    // A spelling that computes its type, as `ReturnType<F>` does, says nothing of the arguments.
    const end = chain.at(-1);
    if (!end || this.placeGivenBy(end.declaration) !== this.reader.declarations.nodeOf(place)) {
      return { alias: undefined, end: undefined };
    }
    const alias = chain.findLast(({ args }) => args.every((arg) => !arg.unreadablePart));
    return { alias, end };
  }

  /** The place whose type the alias is, whatever its arguments are. */
  private placeGivenBy(alias: Declaration): Node | undefined {
    const { compiler, declarations } = this.reader;
    const body = bodyOf(this.reader, declarations.nodeOf(alias));
    if (!body || !alias.isIndirect) return body;
    const shape = compiler.shapeOf(compiler.typeAt(body));
    return shape.kind === "anonymous" ? shape.declarations[0] : undefined;
  }

  private fromAlias({ declaration, args }: Instance): Key {
    const { declarations, keys } = this.reader;
    const key = keys.declared(declaration, args);
    // A library's helper types nest far deeper than what its user wrote.
    if (declarations.nodeOf(declaration)?.getSourceFile().isDeclarationFile) key.depth = 0;
    return key;
  }

  /** For a mapped type or one with an index signature: the names and types of its members. */
  fromMemberList(type: Type, place: Declaration): Key {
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

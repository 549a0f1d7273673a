import type { Type } from "../../compiler/compiler.js";
import { locate } from "../../compiler/locations.js";
import type { Node } from "../../compiler/syntax.js";
import type { Declaration, Key } from "../../model/keys/key.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { hasFreeTypeParameters, isSameType } from "./type-parts.js";

/** Where an opaque key came from. */
export interface OpaqueOrigin {
  readonly type: Type;
  /** Where the type is written, unless the checker made it up, as it does when it infers. */
  readonly place: Node | undefined;
}

/** Keys for the types that cannot be taken apart. Each has a declaration of its own. */
export class OpaqueTypes {
  private readonly byType = new Map<Type, Key>();
  private readonly byPlace = new Map<Node | undefined, { type: Type; key: Key }[]>();
  private readonly origins = new Map<Declaration, OpaqueOrigin>();

  constructor(private readonly reader: Reader) {}

  keyOf(type: Type): Key {
    const { compiler } = this.reader;
    const known = this.byType.get(type);
    if (known) return known;
    if (hasFreeTypeParameters(compiler, type)) return this.deferred(type);

    const shape = compiler.shapeOf(type);
    const place = shape.kind === "anonymous" ? shape.declarations[0] : undefined;
    const neighbours = getOrAdd(this.byPlace, place, () => []);
    let found = neighbours.find((other) => isSameType(compiler, other.type, type));
    if (!found) {
      found = { type, key: this.create({ type, place }) };
      neighbours.push(found);
    }
    this.byType.set(type, found.key);
    return found.key;
  }

  /** The key of a type that only the checker can fill in, once its type arguments are known. */
  deferred(type: Type): Key {
    const { compiler, keys } = this.reader;
    return getOrAdd(this.byType, type, () => keys.deferred(compiler.typeText(type)));
  }

  originOf(key: Key): OpaqueOrigin | undefined {
    return key.kind === "declared" ? this.origins.get(key.declaration) : undefined;
  }

  private create(origin: OpaqueOrigin): Key {
    const { compiler, declarations, keys, sources, types } = this.reader;
    const { type, place } = origin;
    const node = place ?? compiler.properties(type)[0]?.declarations[0] ?? sources[0];
    const declaration = {
      name: declarations.shorten(compiler.typeText(type)),
      location: locate(node),
      anonymous: true,
    };
    this.origins.set(declaration, origin);
    types.written.defineSample(declaration, type);
    return keys.declared(declaration);
  }
}

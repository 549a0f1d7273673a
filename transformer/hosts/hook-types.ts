import type { CallSignature, Type } from "../compiler/compiler.js";
import type { Catalog } from "../model/catalog.js";
import type { Request } from "../model/class.js";
import { isKnown, type Key, partsOf, unionMembers } from "../model/keys/key.js";
import type { Reader } from "../read/reader.js";
import { isRest } from "../read/signatures.js";

export interface ParameterTypes {
  /** Each is `undefined` if it cannot be compared. */
  readonly fixed: readonly (Key | undefined)[];
  /** With no `type`, the rest parameter accepts anything. */
  readonly rest?: { readonly type?: Key };
}

export function isSuperCaller({ key }: Request): boolean {
  return unionMembers(key).some((member) => isKnown(member, "SuperCaller"));
}

export function isPromiseOrPromiseLike(key: Key): boolean {
  if (isKnown(key, "Promise")) return true;
  return key.kind === "declared" && key.declaration.name === "PromiseLike";
}

/**
 * Compares a hook's types with its host's. What cannot be decided counts as a fit, since a hook
 * that the compiler would accept as an override must not be refused.
 */
export class HookTypes {
  constructor(
    private readonly reader: Reader,
    private readonly catalog: Catalog,
  ) {}

  /** The types that a signature takes. `(...args: [A, B])` takes the same as `(a: A, b: B)`. */
  parametersOf({ parameters }: CallSignature): ParameterTypes {
    const all = (types: readonly Type[]): (Key | undefined)[] =>
      types.map((type) => this.comparable(type));
    const types = all(parameters.map(({ type }) => type));
    const last = parameters.at(-1);
    if (!last || !isRest(this.reader, last.declaration)) return { fixed: types };

    const leading = types.slice(0, -1);
    const shape = this.reader.compiler.shapeOf(last.type);
    if (shape.kind !== "tuple") {
      const element = shape.kind === "declared" ? all(shape.args).at(0) : undefined;
      return { fixed: leading, rest: { type: element } };
    }
    const elements = all(shape.elements);
    const restIndex = shape.kinds.indexOf("rest");
    if (restIndex < 0) return { fixed: [...leading, ...elements] };
    return { fixed: [...leading, ...elements.slice(0, restIndex)], rest: {} };
  }

  /** What awaiting a type can give: `A` and `B` for `A | Promise<B>`. */
  awaited(key: Key): Key[] {
    return unionMembers(key).flatMap((member) =>
      isPromiseOrPromiseLike(member) ? partsOf(member) : member,
    );
  }

  fits(source: Key | undefined, target: Key | undefined): boolean {
    if (!source || !target || !isComparable(source) || !isComparable(target)) return true;
    return this.catalog.isAssignable(source, target) !== false;
  }

  /** The compiler compares the parameters of methods in both directions. */
  fitsEitherWay(a: Key | undefined, b: Key | undefined): boolean {
    return this.fits(a, b) || this.fits(b, a);
  }

  keyOf(type: Type): Key {
    return this.reader.types.of(type);
  }

  /** A method's type parameters differ at each call, so `T` is compared by its constraint. */
  comparable(type: Type): Key | undefined {
    const { compiler } = this.reader;
    const bound = compiler.shapeOf(type).kind === "parameter" ? compiler.constraintOf(type) : type;
    return bound && this.keyOf(bound);
  }
}

/** A type such as `T[]` is not compared at all. */
function isComparable(key: Key): boolean {
  return !key.hasTypeParameters && !key.unreadablePart;
}

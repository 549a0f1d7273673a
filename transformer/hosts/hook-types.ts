import type { CallSignature, Type } from "../compiler/compiler.js";
import type { Catalog } from "../model/catalog.js";
import type { Request } from "../model/class.js";
import { isKnown, type Key, unionMembers } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import type { Reader } from "../read/reader.js";
import { isRest } from "../read/signatures.js";

export interface ParameterTypes {
  readonly fixed: readonly Type[];
  /** With no `type`, the rest parameter accepts anything. */
  readonly rest?: { readonly type?: Type };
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
    const types = parameters.map(({ type }) => type);
    const last = parameters.at(-1);
    if (!last || !isRest(this.reader, last.declaration)) return { fixed: types };

    const leading = types.slice(0, -1);
    const shape = this.reader.compiler.shapeOf(last.type);
    if (shape.kind !== "tuple") {
      const element = shape.kind === "declared" ? shape.args[0] : undefined;
      return { fixed: leading, rest: { type: element } };
    }
    const restIndex = shape.kinds.indexOf("rest");
    if (restIndex < 0) return { fixed: [...leading, ...shape.elements] };
    return { fixed: [...leading, ...shape.elements.slice(0, restIndex)], rest: {} };
  }

  /** What awaiting a type can give: `A` and `B` for `A | Promise<B>`. */
  awaited(type: Type): Type[] {
    const { compiler, types } = this.reader;
    return this.membersOf(type).flatMap((member) => {
      const shape = compiler.shapeOf(member);
      const isAwaited = shape.kind === "declared" && isPromiseOrPromiseLike(types.of(member));
      return isAwaited ? shape.args : [member];
    });
  }

  membersOf(type: Type): readonly Type[] {
    const shape = this.reader.compiler.shapeOf(type);
    return shape.kind === "union" ? shape.members : [type];
  }

  fits(source: Type | undefined, target: Type | undefined): boolean {
    const from = this.comparable(source);
    const to = this.comparable(target);
    return !from || !to || this.reader.compiler.isAssignable(from, to);
  }

  /** The compiler compares the parameters of methods in both directions. */
  fitsEitherWay(a: Type | undefined, b: Type | undefined): boolean {
    return this.fits(a, b) || this.fits(b, a);
  }

  /** `fits`, for a hook whose types are only in its library's metadata. */
  keyFits(source: Key, target: Key): boolean {
    if (source.hasTypeParameters || target.hasTypeParameters) return true;
    return this.catalog.isAssignable(source, target) !== false;
  }

  keyOf(type: Type): Key {
    return this.reader.types.of(type);
  }

  text(type: Type): string {
    return keyText(this.keyOf(type));
  }

  /**
   * A method's type parameters differ at each call. So `T` is compared by its constraint, and a
   * type such as `T[]` is not compared at all.
   */
  private comparable(type: Type | undefined): Type | undefined {
    const { compiler } = this.reader;
    if (!type) return undefined;
    const bound = compiler.shapeOf(type).kind === "parameter" ? compiler.constraintOf(type) : type;
    if (!bound) return undefined;
    const key = this.keyOf(bound);
    return key.hasTypeParameters || key.unreadablePart ? undefined : bound;
  }
}

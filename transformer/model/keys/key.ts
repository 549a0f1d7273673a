import type { Location } from "../location.js";

/** Types that mean something to the resolver, from the default library or from Quillon. */
export type KnownType =
  | "Provider"
  | "Lazy"
  | "Qualifier"
  | "Dependency"
  | "SuperCaller"
  | "Promise"
  | "Array"
  | "ReadonlyArray"
  | "Set"
  | "ReadonlySet"
  | "Map"
  | "ReadonlyMap"
  /** Any other built-in type that only holds its type arguments, such as `Record`. */
  | "Container";

/** A class, interface, enum, scope, component or written-out type. There is one object for each, so compare by identity. */
export interface Declaration {
  readonly name: string;
  readonly location: Location;
  readonly known?: KnownType;
  /** A type that is written out in place. Its name is its text, which already shows its arguments. */
  readonly anonymous?: boolean;
  /** A mapped type that has lost its alias. Its arguments are its members' names and types, in turn. */
  readonly listsMembers?: boolean;
  /** For an alias of `{ [K in keyof T]: ... }`, the position of `T` among its type parameters. */
  readonly mapsOver?: number;
  /** An alias that leads to a type written elsewhere, as `Omit` does, so there are other routes. */
  readonly isIndirect?: boolean;
}

/** A declaration with arguments for its type parameters. */
export interface Instance {
  readonly declaration: Declaration;
  readonly args: readonly Key[];
}

/** `rest` is `...A[]`, and `variadic` is `...T` until `T` is known. */
export type ElementKind = "required" | "optional" | "rest" | "variadic";

export type Operator = "keyof" | "awaited";

export type KeyShape =
  | { readonly kind: "declared"; readonly declaration: Declaration; readonly args: readonly Key[] }
  /** The class itself rather than an instance: `typeof C`. */
  | { readonly kind: "constructor"; readonly declaration: Declaration }
  | { readonly kind: "primitive"; readonly name: string }
  | { readonly kind: "literal"; readonly value: string | number | boolean }
  /** One of the `count` values of an enum. */
  | {
      readonly kind: "member";
      readonly owner: Declaration;
      readonly name: string;
      readonly count: number;
    }
  | { readonly kind: "union" | "intersection"; readonly members: readonly Key[] }
  | {
      readonly kind: "tuple";
      readonly elements: readonly Key[];
      readonly kinds: readonly ElementKind[];
      readonly readonly: boolean;
    }
  | { readonly kind: "named"; readonly name: Key; readonly of: Key }
  | {
      readonly kind: "parameter";
      readonly owner: Declaration;
      readonly index: number;
      readonly name: string;
    }
  /** `T["name"]`, until `T` is known. */
  | { readonly kind: "indexed"; readonly of: Key; readonly index: Key }
  /** `keyof T` or `Awaited<T>`, until `T` is known. */
  | { readonly kind: "operator"; readonly operator: Operator; readonly of: Key }
  /** A type that cannot be compared with others. */
  | {
      readonly kind: "unreadable";
      readonly text: string;
      /** The compiler could not make sense of it either. */
      readonly unresolved: boolean;
      /** The checker may be able to read it once its type arguments are known. */
      readonly isDeferred?: boolean;
    };

/** What a type resolves to. Keys are interned, so compare by identity. */
export type Key = KeyShape & {
  readonly id: number;
  /** How deep its type arguments nest, leaving out what the reader knows that nobody wrote. */
  depth: number;
  /** Whether it mentions a type parameter. */
  readonly hasTypeParameters: boolean;
  /** The first part of it that is unreadable. */
  readonly unreadablePart: Key | undefined;
};

export type DeclaredKey = Extract<Key, { kind: "declared" }>;

export function partsOf(key: KeyShape): readonly Key[] {
  switch (key.kind) {
    case "declared":
      return key.args;
    case "union":
    case "intersection":
      return key.members;
    case "tuple":
      return key.elements;
    case "named":
      return [key.name, key.of];
    case "indexed":
      return [key.of, key.index];
    case "operator":
      return [key.of];
    case "constructor":
    case "primitive":
    case "literal":
    case "member":
    case "parameter":
    case "unreadable":
      return [];
  }
}

export function isKnown<Type extends KnownType>(
  key: Key,
  ...types: Type[]
): key is DeclaredKey & { declaration: { known: Type } } {
  return (
    key.kind === "declared" &&
    key.declaration.known !== undefined &&
    types.includes(key.declaration.known as Type)
  );
}

export function isPrimitive(key: Key, ...names: string[]): boolean {
  return key.kind === "primitive" && names.includes(key.name);
}

export function unionMembers(key: Key): readonly Key[] {
  return key.kind === "union" ? key.members : [key];
}

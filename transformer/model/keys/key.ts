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
}

export type ElementKind = "required" | "optional" | "rest";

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
  /** A type with no tree of its own. It is `unresolved` if the compiler could not make sense of it either. */
  | { readonly kind: "unreadable"; readonly text: string; readonly unresolved: boolean };

/** What a type resolves to. Keys are interned, so compare by identity. */
export type Key = KeyShape & {
  readonly id: number;
  /** How deep its type arguments nest. */
  readonly depth: number;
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
    default:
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

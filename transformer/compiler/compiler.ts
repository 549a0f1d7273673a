import type { ElementKind } from "../model/keys/key.js";
import type { Modules } from "./modules.js";
import type { Node, SourceFile, Syntax } from "./syntax.js";

declare const brand: unique symbol;
export type Type = { readonly [brand]: "type" };

export interface Alias {
  readonly declaration: Node;
  readonly args: readonly Type[];
}

export type TypeShape =
  /** `unresolved` is the `any` that stands in for a type with an error. */
  | { readonly kind: "unresolved" | "other" }
  /** A conditional type that waits for a type argument. Its parts are the two that it compares. */
  | { readonly kind: "conditional"; readonly parts: readonly Type[] }
  /** A template literal type, or one such as `Uppercase<T>`. */
  | { readonly kind: "template"; readonly parts: readonly Type[] }
  /** A `substitute` stands for its type, as `NoInfer<T>` does. */
  | { readonly kind: "keyof" | "substitute"; readonly of: Type }
  | { readonly kind: "primitive"; readonly name: string }
  | { readonly kind: "literal"; readonly value: string | number | boolean }
  | { readonly kind: "member"; readonly declaration: Node; readonly value?: string | number }
  | { readonly kind: "union" | "intersection"; readonly members: readonly Type[] }
  | {
      readonly kind: "tuple";
      readonly elements: readonly Type[];
      readonly kinds: readonly ElementKind[];
      readonly readonly: boolean;
    }
  /** A class, interface, enum or unique symbol. Its own type arguments come before those of a generic function around it. */
  | {
      readonly kind: "declared";
      readonly declarations: readonly Node[];
      readonly args: readonly Type[];
    }
  /** An object, function or mapped type, or the type of a class or function itself. */
  | { readonly kind: "anonymous"; readonly declarations: readonly Node[] }
  | { readonly kind: "indexed"; readonly of: Type; readonly index: Type }
  | { readonly kind: "parameter"; readonly declarations: readonly Node[] };

export interface Property {
  readonly name: string;
  readonly declarations: readonly Node[];
  readonly optional: boolean;
  type(): Type;
  isReadonly(): boolean;
}

export interface CallParameter {
  readonly name: string;
  readonly declaration: Node | undefined;
  readonly type: Type;
}

export interface CallSignature {
  readonly declaration: Node | undefined;
  readonly generic: boolean;
  /** Without `this`. */
  readonly parameters: readonly CallParameter[];
  result(): Type;
  /** The type of its `this` parameter, and the one that its predicate names, where it has them. */
  otherTypes(): readonly Type[];
}

/** The file system, through which an integration can see what an analysis depends on. */
export interface Disk {
  readFile(fileName: string): string | undefined;
  fileExists(path: string): boolean;
  directoryExists(path: string): boolean;
  realpath?(path: string): string;
}

/** All that the reader asks of a TypeScript program, whichever compiler built it. */
export interface Compiler extends Modules {
  readonly syntax: Syntax;
  readonly disk: Disk;

  fileNames(): readonly string[];
  /** The program's files other than declaration files and JSON. */
  sources(): readonly SourceFile[];
  file(fileName: string): SourceFile | undefined;
  /** A file's tree, even if it is not in the program. */
  parse(fileName: string): SourceFile | undefined;
  isDefaultLibrary(file: SourceFile): boolean;
  isRootFile(file: SourceFile): boolean;
  /** Whether it was reached through node_modules. */
  isExternal(file: SourceFile): boolean;

  /** A hint that `declarationsAt` will be asked about these, for a compiler that answers faster in batches. */
  prefetch?(names: readonly Node[]): void;
  /** The same for `typeAt` and `shapeOf`. */
  prefetchTypes?(annotations: readonly Node[]): void;
  /** The same for the types of a type's properties, and the signatures of its methods. */
  prefetchMembers?(type: Type): void;
  /** What a name stands for, through imports and re-exports. */
  declarationsAt(name: Node): readonly Node[];
  /** The first of those, unless it is in a declaration file. It spares TypeScript 7 sending that file, which may be large. */
  sourceDeclarationAt(name: Node): Node | undefined;
  globalDeclarations(path: readonly string[]): readonly Node[];

  /** The type of an expression, type node or declaration; for a class, that of its instances. */
  typeAt(node: Node): Type;
  /** The type of a class itself. */
  constructorType(node: Node): Type;
  enumValue(member: Node): string | number | undefined;
  signatureAt(declaration: Node): CallSignature;
  shapeOf(type: Type): TypeShape;
  aliasOf(type: Type): Alias | undefined;
  /** Those of a generic type are in terms of its declaration's type parameters. */
  baseTypes(type: Type): readonly Type[];
  properties(type: Type): readonly Property[];
  property(type: Type, name: string): Property | undefined;
  signatures(type: Type, kind: "call" | "construct"): readonly CallSignature[];
  indexSignatures(type: Type): readonly { readonly key: Type; readonly value: Type }[];
  /** The names of a tuple's elements, where they have any. */
  labelsOf(tuple: Type): readonly (string | undefined)[];
  nonNullable(type: Type): Type;
  constraintOf(type: Type): Type | undefined;
  isAssignable(source: Type, target: Type): boolean;
  /** Whether `undefined` is a type of its own, as under `strictNullChecks`. */
  tracksUndefined(): boolean;
  typeText(type: Type): string;
  /** The same, with the type written out in place of its alias. */
  expandedText(type: Type): string;
}

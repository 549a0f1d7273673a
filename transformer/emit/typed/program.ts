// What the typed printer asks about the user's program.
import type { Catalog } from "../../model/catalog.js";
import type { Request } from "../../model/class.js";
import type { Declaration, Key } from "../../model/keys/key.js";
import type { Reference } from "../../model/reference.js";

/** A name that has to be imported, or is global. `hint` names a default import. */
export interface ImportedName {
  readonly reference: Reference;
  readonly hint: string;
}

/** A type that is too long to repeat. The file declares it once, as an alias. */
export interface LocalAlias {
  readonly hint: string;
  readonly type: TypeText;
}

/** A type as TypeScript writes it. Its names are chosen only when it is printed. */
export interface TypeText {
  readonly parts: readonly (string | ImportedName | LocalAlias)[];
  /** It needs parentheses to be part of another type, as a union or a function type does. */
  readonly isLoose?: boolean;
}

/** Why a member cannot be used as `object.name`. */
export interface MemberAccess {
  /** It is private or protected. */
  readonly isHidden: boolean;
  /** The class's type does not show it, as when a mixin's return type drops it. */
  readonly isUntyped: boolean;
  readonly isReadonly: boolean;
}

/** Where a question has no answer, the program reports an error, and the printed text is dropped. */
export interface TypedProgram {
  readonly catalog: Catalog;
  /** Whether `exactOptionalPropertyTypes` is set. */
  readonly hasExactOptionals: boolean;
  /** How one wiring file imports another, which goes by its chunk's name. */
  wiringSpecifier(chunk: string, use: "type" | "on demand"): string;
  valueOf(declaration: Declaration): ImportedName;
  typeOf(key: Key): TypeText;
  /** Nothing if the type cannot be written, which is no error where the compiler can infer it. */
  typeIfWritable(key: Key): TypeText | undefined;
  /** Reports a constructor that no other file may call. */
  checkConstructor(declaration: Declaration): void;
  accessOf(owner: Declaration, name: string, isStatic: boolean): MemberAccess;
  /** Whether an argument must have the property, though its pattern gives that a default. */
  isRequiredProperty(request: Request): boolean;
  isGenericMethod(owner: Key, name: string): boolean;
}

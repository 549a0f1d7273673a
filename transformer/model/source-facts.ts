import type { Member, Signature } from "./class.js";
import type { ComponentModel } from "./component.js";
import type { Declaration, Key } from "./keys/key.js";
import type { Location } from "./location.js";

export interface MemberName {
  readonly name: string;
  readonly optional: boolean;
}

/** A member that carries another container's mark, such as InversifyJS's `@inject(TOKEN)`. */
export interface ForeignMember {
  readonly name: string;
  readonly location: Location;
  /** The mark as it is written, without its arguments. */
  readonly mark: string;
  /** Where the decorator's expression stands, if Quillon's `@Inject` could take its place. */
  readonly replaceable?: Location;
}

/** A function at the top level of a file. */
export interface UnlistedFunction {
  readonly declaration: Declaration;
  readonly signature: Signature;
  /** The program calls it, so it may be an ordinary helper. */
  readonly isCalled: boolean;
}

/** What only messages and advice ask of a program. A build with no errors asks none of it. */
export interface SourceFacts {
  /**
   * A type as the user wrote it: in the annotation of the declaration at `at` if it is there, or
   * else by an alias that the project uses. A long type is cut.
   */
  typeText(key: Key, at?: Location): string;
  /** The alias that a union or intersection is known by. */
  aliasOf(key: Key): Declaration | undefined;
  /** The public members of an object type. */
  memberNames(key: Key): readonly MemberName[];
  /** The functions outside tests whose result is this type, or a promise of it. */
  functionsReturning(key: Key): readonly UnlistedFunction[];
  /** The same for the methods of a module that have no `@Provides`. */
  plainMethodsReturning(module: Declaration, key: Key): readonly Member[];
  /** Whether the project's own code calls the function or method that is declared here. */
  isCalled(at: Location): boolean;
  /** The modules of the library that declares this type. */
  libraryModules(key: Key): readonly Declaration[];
  /** The root components that the project declares. */
  roots(): readonly ComponentModel[];
  foreignMembers(declaration: Declaration): readonly ForeignMember[];
}

import type { Instance, Key, Operator } from "./key.js";

/** What the algebra of keys has to ask of the program. */
export interface TypeFacts {
  /** `T["name"]` for one type and one name. */
  memberType(of: Key, index: Key): Key | undefined;
  /** `keyof T` or `Awaited<T>`, where `T` has no type parameters. */
  evaluate(operator: Operator, of: Key): Key | undefined;
  /** The value of a literal type or of an enum's member. */
  constantOf(key: Key): string | number | boolean | undefined;
  isEnum(key: Key): boolean;
  /** The members of an enum. Nothing for any other key. */
  enumMembers(key: Key): readonly Key[] | undefined;
  isUniqueSymbol(key: Key): boolean;
  /** Whether a literal fits a template literal type. Nothing if the checker lacks one of them. */
  matchesPattern(literal: Key, pattern: Key): boolean | undefined;
  /** A global type, if the program's `lib` has it. */
  builtIn(name: string, args: readonly Key[]): Key | undefined;
  /** Whether `undefined` is a type of its own, as under `strictNullChecks`. */
  tracksUndefined(): boolean;
  /** What a type parameter of the function around a class stands for in one of its instances. */
  outerArgument(parameter: Key, instance: Instance): Key | undefined;
  /** What the checker makes of `pattern` in `instance`, if some member shows it. */
  instantiate(pattern: Key, instance: Instance): Key | undefined;
  /** Whether an alias that no source spells may be a type that has another key. */
  mayHaveOtherKey(alias: Instance): boolean;
  /** Records how a key was made, so that its type can be found later. */
  noteSubstitution(result: Key, pattern: Key, instance: Instance): void;
}

// A mechanical fix, as the rule that finds a fault knows it: in terms of the model, with no syntax.
// `analysis/fixes/` turns it into text edits, or drops it where the source does not allow it.
import type { Scope } from "../model/class.js";
import type { Declaration, Key } from "../model/keys/key.js";
import type { Location } from "../model/location.js";

/** Something that new code names. It is imported where that is needed. */
export type Mention =
  /** The code that is being replaced. */
  | { readonly kind: "original" }
  | { readonly kind: "api"; readonly name: string; readonly isType: boolean }
  | { readonly kind: "value"; readonly declaration: Declaration }
  /** `writtenAt` is a declaration whose annotation may spell the type. */
  | { readonly kind: "type"; readonly key: Key; readonly writtenAt?: Location };

export type Code = readonly (string | Mention)[];

export type ListOption = "modules" | "classes" | "provides" | "subcomponents" | "injects";

/**
 * What a new type means for the code that uses a parameter, field or entry point.
 * - `unchanged`: it compiles as it is.
 * - `called`: each use gets `()`.
 * - `awaited`: it compiles if each use is awaited already.
 * - `broken`: it does not compile, so there must be no use.
 */
export type EffectOnUses = "unchanged" | "called" | "awaited" | "broken";

/** Each `Location` is that of a declaration's name, or of a whole expression. */
export type Change =
  | {
      readonly kind: "add-entry";
      readonly component: Declaration;
      readonly option: ListOption;
      readonly entry: Code;
    }
  | { readonly kind: "set-scope"; readonly component: Declaration; readonly scope: Declaration }
  | { readonly kind: "decorate"; readonly at: Location; readonly decorator: Code }
  | { readonly kind: "implement"; readonly at: Location; readonly type: Code }
  /** Exports a class or function, unless the file of the component `to` can name it already. */
  | { readonly kind: "expose"; readonly declaration: Declaration; readonly to: Declaration }
  | { readonly kind: "add-method"; readonly owner: Key; readonly name: string; readonly type: Code }
  /** Replaces `from` in an annotation, or else the whole annotation. */
  | {
      readonly kind: "retype";
      readonly at: Location;
      readonly from?: Key;
      readonly to: Code;
      readonly uses: EffectOnUses;
    }
  /** Writes the result of a function, unless it has one. With `of`, it must return just that now. */
  | { readonly kind: "annotate"; readonly at: Location; readonly type: Code; readonly of?: Key }
  /** Gives an alias to a type that is written out at both places. */
  | { readonly kind: "share-alias"; readonly name: string; readonly places: readonly Location[] }
  /** Turns a parameter into a local constant. */
  | { readonly kind: "make-local"; readonly at: Location; readonly value: Code }
  /** Replaces a type that an interface extends. */
  | { readonly kind: "rebase"; readonly at: Location; readonly from: string; readonly to: string }
  /** `from` is as messages name it, with its `@`. With no `to`, it is removed. */
  | {
      readonly kind: "replace-decorator";
      readonly at: Location;
      readonly from: string;
      readonly to?: Code;
    }
  | { readonly kind: "replace"; readonly at: Location; readonly code: Code }
  /** Removes a decorator's expression with its `@`, or an entry with its comma. */
  | { readonly kind: "remove"; readonly at: Location }
  /** `at` is the option's value. */
  | { readonly kind: "rename-option"; readonly at: Location; readonly to: string }
  | { readonly kind: "remove-option"; readonly component: Declaration; readonly option: string }
  /** Moves an entry to another list of the same options. In a module, `modules` means `includes`. */
  | { readonly kind: "move-entry"; readonly at: Location; readonly option: ListOption }
  /** Each call of `create` passes the one variable of that type that it can see. */
  | {
      readonly kind: "add-input";
      readonly component: Declaration;
      readonly name: string;
      readonly key: Key;
      readonly writtenAt?: Location;
    }
  /** Changes the scope of a class, a method or `Scope.of(...)`. With no `to`, it is removed. */
  | { readonly kind: "rescope"; readonly at: Location; readonly from: Scope; readonly to?: Code }
  /** Gives a component, and the bindings that it keeps, a new scope in place of `from`. */
  | {
      readonly kind: "new-scope";
      readonly component: Declaration;
      readonly name: string;
      readonly from: Scope;
      readonly kept: readonly Location[];
    }
  /** Corrects a string: the expression itself, an argument of it, or that of the `const` it names. */
  | { readonly kind: "respell"; readonly at: Location; readonly from: string; readonly to: string }
  /** Turns `#name` into `private name`. */
  | { readonly kind: "make-private"; readonly at: Location }
  | { readonly kind: "make-protected"; readonly at: Location }
  | { readonly kind: "remove-static"; readonly at: Location }
  | { readonly kind: "remove-parameter"; readonly at: Location }
  /** Wraps what the project's own alias stands for. `at` is an annotation that is just that alias. */
  | { readonly kind: "redefine-alias"; readonly at: Location; readonly to: Code };

export type ChangeOf<Kind extends Change["kind"]> = Extract<Change, { readonly kind: Kind }>;

export interface Repair {
  /** What an editor's menu shows. */
  readonly title: string;
  readonly changes: readonly Change[];
  /** What to offer in its place, where the source does not allow it. */
  readonly otherwise?: Repair;
}

/** For example, code`${api("bind")}<${typeOf(key)}>(${valueOf(disk)})`. */
export function code(texts: TemplateStringsArray, ...parts: (string | Mention | Code)[]): Code {
  return texts.flatMap((text, index) => [text, parts[index] ?? ""].flat());
}

export const original: Mention = { kind: "original" };

export function api(name: string): Mention {
  return { kind: "api", name, isType: false };
}

export function apiType(name: string): Mention {
  return { kind: "api", name, isType: true };
}

export function valueOf(declaration: Declaration): Mention {
  return { kind: "value", declaration };
}

export function typeOf(key: Key, writtenAt?: Location): Mention {
  return { kind: "type", key, writtenAt };
}

export function repair(title: string, ...changes: Change[]): Repair {
  return { title, changes };
}

export function addModuleDecorator({ name, location }: Declaration): Repair {
  const decorator = code`${api("Module")}`;
  return repair(`Add @Module to ${name}`, { kind: "decorate", at: location, decorator });
}

export function moveEntry(at: Location, option: ListOption): Repair {
  return repair(`Move it to ${option}`, { kind: "move-entry", at, option });
}

import type { Contents, Listed, Member, Provision, Request, Scope, Signature } from "./class.js";
import type { Declaration, Key } from "./keys/key.js";

export interface Input extends Request {
  /** It is written `DependsOn<T>`, and `key` is `T`. */
  readonly isDependency: boolean;
}

/** A member of a component's interface or of a dependency. */
export type InterfaceMember = Member & { readonly optional: boolean } & (
    | { readonly kind: "property"; readonly type: Key }
    | { readonly kind: "method"; readonly overloads: readonly Signature[] }
  );

export type EntryPoint = InterfaceMember & {
  /** The position of the input whose type it is inherited from. */
  readonly forwardedTo?: number;
};

/** An entry of `overrides`. A `class` may be a module class; a `module` is from `defineModule`. */
export type OverrideEntry = (Listed & { readonly kind: "class" | "module" }) | Provision;

export interface ComponentModel {
  /** The `const`. */
  readonly declaration: Declaration;
  readonly kind: "component" | "asyncComponent" | "subcomponent";
  /** Its interface. */
  readonly key: Key;
  readonly inputs: readonly Input[];
  readonly scope?: Scope;
  /** A subcomponent that is loaded at the first call of its factory. */
  readonly isLazy?: boolean;
  readonly contents: Contents;
  readonly basedOn?: Listed;
  readonly overrides: readonly OverrideEntry[];
  /** The modules to leave out. */
  readonly without: readonly Listed[];
  readonly entryPoints: readonly EntryPoint[];
  readonly disposable: boolean;
  readonly asyncDisposable: boolean;
  /** An error in it is reported already, so errors that follow from that one are not. */
  readonly faulty: boolean;
}

/** Members of a generated class that the runtime or other classes know by name, so no entry point may have one. */
export const reservedMembers = ["$forget", "$holds", "$lend", "$making", "$quillonHolders"];

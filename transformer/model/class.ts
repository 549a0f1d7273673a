import type { Hook, HostOptions } from "./host.js";
import type { Declaration, DeclaredKey, Key } from "./keys/key.js";
import type { Location } from "./location.js";

/** A scope is the `const` that declares it. */
export type Scope = Declaration & { readonly builtIn?: "Singleton" | "Reusable" };

/** One place that wants a key. `key` is the type as written, with its wrappers. */
export interface Request {
  readonly key: Key;
  /** It has a question mark or a default value. */
  readonly optional: boolean;
  readonly name: string;
  readonly location: Location;
  /**
   * Present on a parameter that is destructured, or whose object type is written in place.
   * Gives a request for each property, or nothing if an object literal cannot stand for the type.
   */
  readonly properties?: () => readonly Request[] | undefined;
  /** `from` and `to`, for `...args: [from: string, to: string]`. */
  readonly labels?: readonly (string | undefined)[];
}

export interface Signature {
  readonly parameters: readonly Request[];
  /** The last parameter is a rest parameter, and its key is the array's. */
  readonly rest: boolean;
  readonly result: Key;
}

export interface Member {
  readonly name: string;
  readonly location: Location;
}

/** A field has one request. */
export interface InjectableMember extends Member {
  readonly kind: "field" | "method";
  readonly requests: readonly Request[];
  readonly result: Key;
}

/** The member of one instance of its class, with type arguments substituted. */
export interface InjectedMember extends Omit<InjectableMember, "result"> {
  readonly asynchronous: boolean;
}

/** `type` is what `K` in `Map<K, V>` has to accept. */
export type MapKey =
  | { readonly kind: "constant"; readonly value: string | number; readonly type: Key }
  | { readonly kind: "class"; readonly value: Declaration; readonly type: Key };

export type Contribution =
  { readonly kind: "element" | "elements" } | { readonly kind: "entry"; readonly mapKey: MapKey };

export interface ModuleMethod extends Member {
  readonly isStatic: boolean;
  readonly signature: Signature;
}

/** What collections need to know about a provider, and a declaration file does not show. */
export interface ProviderBody {
  /** It has no written return type. */
  readonly infersResult?: true;
  /** The position of the parameter that it returns, if it does nothing else. */
  readonly returnsParameter?: number;
  readonly borrows?: readonly Borrowing[];
  /** Whether its result is always a new object, or an array of new ones. Libraries do not store this. */
  readonly returnsNew?: (what: "object" | "elements") => boolean;
}

/** In a `Borrowing`'s path: a call with no arguments, and an element of a collection. */
export const callStep = "()";
export const elementStep = "[]";

/** What a provider may return of one parameter. */
export interface Borrowing {
  readonly parameter: number;
  /** `["pool", "()"]` for `host.pool()`. Absent where a function is given it, as in `pick(host)`. */
  readonly path?: readonly string[];
  /** The provider returns nothing but what paths lead to. */
  readonly always: boolean;
}

export interface ProviderMethod extends ModuleMethod {
  readonly body?: ProviderBody;
  readonly scope?: Scope;
  readonly contribution?: Contribution;
}

/** An entry of a list in the options of a module or component. */
export interface Listed {
  readonly declaration: Declaration;
  readonly location: Location;
  /** From `Scope.of(C)`. */
  readonly scope?: Scope;
  /** From `C<T>`. */
  readonly args?: readonly Key[];
}

export interface ListedClass extends Listed {
  readonly kind: "class";
}

/** A function in `provides` or `disposes`, or as the source of a binding. */
export interface ListedFunction extends Listed {
  readonly kind: "function";
  /** With type arguments substituted. */
  readonly signature: Signature;
  readonly body?: ProviderBody;
}

/** What makes the objects of a `bind`, `intoSet` or `intoMap`. */
export type Source = ListedClass | ListedFunction;

/** A call of `bind`, `intoSet` or `intoMap`. */
export interface ListedBinding {
  readonly kind: "binding";
  readonly location: Location;
  /** The first type argument. */
  readonly type: Key;
  /** Absent for `bind`. */
  readonly contribution?: Contribution;
  /** The source, or the second type argument. */
  readonly to: Source | { readonly kind: "key"; readonly key: Key };
}

/** An entry of `provides`. */
export type Provision = ListedFunction | ListedBinding;

export interface Contents {
  /** A component's `modules`, or a module's `includes`. */
  readonly modules: readonly Listed[];
  readonly classes: readonly Listed[];
  readonly provides: readonly Provision[];
  readonly disposes: readonly ListedFunction[];
  readonly subcomponents: readonly Listed[];
  readonly injects: readonly Listed[];
}

export const noContents: Contents = {
  modules: [],
  classes: [],
  provides: [],
  disposes: [],
  subcomponents: [],
  injects: [],
};

/** A module with no class: `const Mail = defineModule(options)`. */
export interface DefinedModule {
  /** The `const`. */
  readonly declaration: Declaration;
  readonly contents: Contents;
  /** An error in it is reported already, so errors that follow from that one are not. */
  readonly faulty: boolean;
}

export interface ListenerField extends Member {
  readonly type: Key;
  readonly injected: boolean;
}

/** A class as it is declared: nothing here is inherited, except the constructor. Keys mention its own type parameters. */
export interface ClassModel {
  readonly declaration: Declaration;
  /** The class applied to its own type parameters. */
  readonly generic: DeclaredKey;
  readonly isAbstract: boolean;
  readonly injectable: boolean;
  readonly scope?: Scope;
  readonly module?: Contents;
  readonly host?: HostOptions;
  readonly injected: readonly InjectableMember[];
  readonly providers: readonly ProviderMethod[];
  readonly disposers: readonly ModuleMethod[];
  readonly hooks: readonly Hook[];
  readonly listeners: readonly ListenerField[];
  /** An error in it is reported already, so errors that follow from that one are not. */
  readonly faulty: boolean;
  typeDefaults(): readonly Key[];
  /** More than one only for mixins, innermost first. */
  bases(): readonly Key[];
  implemented(): readonly Key[];
  /** One for each overload. */
  constructors(): readonly Signature[];
  declaresMember(name: string): boolean;
}

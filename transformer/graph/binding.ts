import type { ClassInstance } from "../model/catalog.js";
import type {
  Contribution,
  InjectedMember,
  ProviderBody,
  Provision,
  Scope,
  Signature,
} from "../model/class.js";
import type { Input, InterfaceMember, OverrideEntry } from "../model/component.js";
import type { Declaration, Key } from "../model/keys/key.js";
import type { CollectionForm } from "../model/keys/forms.js";
import { keyText } from "../model/keys/text.js";
import type { Location } from "../model/location.js";
import type { Component } from "./graph.js";

/** How to make a key. */
interface Common {
  readonly key: Key;
  /** How messages name it: `MailModule.transport`. */
  readonly label: string;
  readonly location: Location;
  readonly scope?: Scope;
  /** It has a promise of its own to wait for, whatever its requests have. */
  readonly asynchronous?: boolean;
  /** It is an `@ElementsIntoSet` whose elements may be promises, which are awaited together. */
  readonly awaitsElements?: boolean;
  readonly nullable?: boolean;
}

/** An entry of `overrides`, or a variant's input. A later layer wins. */
export interface Override {
  readonly entry?: OverrideEntry;
  readonly layer: number;
}

interface Installed extends Common {
  readonly home: Component;
  /** The provider method, list entry or input that the user wrote. */
  readonly origin: object;
  /** Present if it adds to a collection of its key, instead of binding that. */
  readonly contribution?: Contribution;
  readonly override?: Override;
}

export interface InstalledModule {
  readonly instance: ClassInstance;
  readonly home: Component;
  /** Where it is listed. */
  readonly location: Location;
  readonly input?: Input;
}

/** What the wiring calls, to run a provider or a disposer. */
export type Callee =
  | {
      readonly kind: "static-method" | "instance-method";
      readonly module: InstalledModule;
      readonly name: string;
    }
  /** `args` come from `make<T>`. */
  | {
      readonly kind: "function";
      readonly declaration: Declaration;
      readonly args?: readonly Key[];
    };

/** A provider or a disposer: what it takes and gives, and how to call it. */
export interface Callable {
  /** With type arguments substituted. */
  readonly signature: Signature;
  readonly callee: Callee;
}

export interface Disposer extends Callable {
  readonly key: Key;
  readonly label: string;
  readonly location: Location;
  readonly origin: object;
  readonly override?: Override;
}

interface Provider extends Callable {
  readonly kind: "provider";
  readonly body?: ProviderBody;
}

/** A listed class's own key. */
interface ListedKey {
  readonly kind: "listed";
  /** It is not in `classes`: entries of `provides` name it. */
  readonly isSource?: boolean;
  /** It is from `bind<C>(C)`, and so ranks as a provider does. */
  readonly outranksAliases?: boolean;
}

/** Another type of a listed class, whose key is `target`. */
interface Alias {
  readonly kind: "alias";
  readonly target: Key;
  readonly targetScope?: Scope;
}

/** Where a `bind` leads: to whatever binds a key, or to a function that binds no key itself. */
type BindTarget =
  | { readonly kind: "key"; readonly key: Key }
  | { readonly kind: "function"; readonly provider: Installed & Provider };

/**
 * What a component's options and inputs bind. An `alias` or a `bind` only leads to another binding.
 * It has a scope only as an override, which inherits that of what it replaces.
 */
export type ExplicitBinding = Installed &
  (
    | Provider
    | ListedKey
    | Alias
    /** From `bind`, `intoSet` or `intoMap`. */
    | { readonly kind: "bind"; readonly target: BindTarget }
    | { readonly kind: "input"; readonly input: Input }
    | { readonly kind: "dependency"; readonly input: Input; readonly member: InterfaceMember }
    /** The component's own interface. */
    | { readonly kind: "self" }
  );

/** Which parameters of a constructor or function a factory's caller fills. */
export interface PassedArguments {
  /** How many there are. */
  readonly passed: number;
  /** For each parameter of the factory, the position that it fills. */
  readonly positions: readonly number[];
}

export interface Injected {
  readonly instance: ClassInstance;
  /** What is injected after construction, in order. */
  readonly members: readonly InjectedMember[];
}

/** What the resolver works out. There is one of each in a tree, wherever it is used. */
export type ImplicitBinding = Common &
  (
    | ({ readonly kind: "class" } & Injected)
    /** Constructs a class, with some arguments from the caller. */
    | ({ readonly kind: "factory" } & PassedArguments & Injected)
    /** Calls a function of `provides`, with some arguments from the caller. */
    | ({ readonly kind: "function-factory" } & PassedArguments & Callable)
    /** A function of this signature, which does what an inject method does. */
    | { readonly kind: "injector"; readonly signature: Signature }
    /** Injects an object made elsewhere. */
    | ({ readonly kind: "members" } & Injected)
    | { readonly kind: "collection"; readonly form: CollectionForm }
    | { readonly kind: "module"; readonly module: InstalledModule }
    | { readonly kind: "subcomponent"; readonly child: Component }
  );

export type Binding = ExplicitBinding | ImplicitBinding;

export type BindingOf<Kind extends Binding["kind"]> = Extract<Binding, { readonly kind: Kind }>;

export function isExplicit(binding: Binding): binding is ExplicitBinding {
  return "origin" in binding;
}

/** Whether a second binding of its key is an error even if nothing asks for it. */
export function conflictsWhenUnused(binding: ExplicitBinding): boolean {
  if (binding.contribution) return false;
  switch (binding.kind) {
    // Several classes may implement one type, for a collection. Dependencies may overlap.
    case "alias":
    case "dependency":
      return false;
    case "provider":
    case "bind":
    case "listed":
    case "input":
    case "self":
      return true;
  }
}

/** Whether it is a provider method or an entry of `provides`, which win over listed classes. */
export function ranksAsProvider(binding: Binding): boolean {
  switch (binding.kind) {
    case "provider":
    case "bind":
      return true;
    case "listed":
      return binding.outranksAliases === true;
    case "alias":
    case "input":
    case "dependency":
    case "self":
    case "class":
    case "factory":
    case "function-factory":
    case "injector":
    case "members":
    case "collection":
    case "module":
    case "subcomponent":
      return false;
  }
}

export function isSameTarget(a: BindTarget, b: BindTarget): boolean {
  if (a.kind === "key") return b.kind === "key" && a.key === b.key;
  return b.kind === "function" && a.provider === b.provider;
}

/** An entry of `provides` as it is written, in short: `connect`, or `bind<Store>(Disk)`. */
export function provisionText(provision: Provision, text: (key: Key) => string = keyText): string {
  if (provision.kind === "function") return provision.declaration.name;
  const { type, to, contribution } = provision;
  const names = { element: "intoSet", elements: "intoSet", entry: "intoMap" };
  const name = contribution ? names[contribution.kind] : "bind";
  if (to.kind === "key") return `${name}<${text(type)}, ${text(to.key)}>`;
  return `${name}<${text(type)}>(${to.declaration.name})`;
}

/** A real scope, which ties the binding to one component. */
export function owningScope({ scope }: Binding): Scope | undefined {
  return scope?.builtIn === "Reusable" ? undefined : scope;
}

/** The module that declares a method. A function has none. */
export function moduleOf(callee: Callee): InstalledModule | undefined {
  return callee.kind === "function" ? undefined : callee.module;
}

/** The class or function that the wiring has to import for a call. An instance method needs none. */
export function importedFor(callee: Callee): Declaration | undefined {
  switch (callee.kind) {
    case "static-method":
      return callee.module.instance.model.declaration;
    case "function":
      return callee.declaration;
    case "instance-method":
      return undefined;
  }
}

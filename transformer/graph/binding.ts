import type { ClassInstance } from "../model/catalog.js";
import type { InjectedMember, Contribution, Listed, Scope, Signature } from "../model/class.js";
import type { Input, InterfaceMember } from "../model/component.js";
import type { Declaration, Key } from "../model/keys/key.js";
import type { CollectionForm } from "../model/keys/forms.js";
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
  readonly nullable?: boolean;
}

/** An entry of `overrides`, or a variant's input. A later layer wins. */
export interface Override {
  readonly entry?: Listed;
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
  | { readonly kind: "function"; readonly declaration: Declaration };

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
}

/** What a component's options and inputs bind. */
export type ExplicitBinding = Installed &
  (
    | ({ readonly kind: "provider" } & Callable)
    | { readonly kind: "input"; readonly input: Input }
    | { readonly kind: "dependency"; readonly input: Input; readonly member: InterfaceMember }
    | { readonly kind: "self" }
    /** A listed class's own key. */
    | { readonly kind: "listed" }
    /** Another type of a listed class, whose key is `target`. It has a scope only where an override inherits one. */
    | { readonly kind: "alias"; readonly target: Key; readonly targetScope?: Scope }
  );

export interface Injected {
  readonly instance: ClassInstance;
  /** What is injected after construction, in order. */
  readonly members: readonly InjectedMember[];
}

/** What the resolver works out. There is one of each in a tree, wherever it is used. */
export type ImplicitBinding = Common &
  (
    | ({ readonly kind: "class" } & Injected)
    /** Constructs a class whose last `passed` parameters come from the caller. */
    | ({ readonly kind: "factory"; readonly passed: number } & Injected)
    /** Injects an object made elsewhere. */
    | ({ readonly kind: "members" } & Injected)
    | { readonly kind: "collection"; readonly form: CollectionForm }
    | { readonly kind: "module"; readonly module: InstalledModule }
    | { readonly kind: "subcomponent"; readonly child: Component }
  );

export type Binding = ExplicitBinding | ImplicitBinding;

/** Whether a second binding of its key is an error even if nothing asks for it. Several classes may share a supertype, for a collection. */
export function conflictsWhenUnused(binding: ExplicitBinding): boolean {
  return !binding.contribution && binding.kind !== "alias" && binding.kind !== "dependency";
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

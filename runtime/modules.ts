import type { Subcomponent } from "./components.js";
import { type Class, type Decorator, ignore } from "./decorator.js";
import type { ScopedClass } from "./scopes.js";

/** Any class, one with a private constructor too. */
export interface ModuleClass {
  readonly name: string;
  readonly prototype: unknown;
}

export interface Contents {
  /** Classes to construct, each also bound to its abstract base classes and to what it implements. */
  classes?: readonly (Class | ScopedClass)[];
  /** Subcomponents whose factory functions can be injected. */
  subcomponents?: readonly Subcomponent<unknown, never>[];
  /** Subclasses whose own members an inject method should inject too. */
  injects?: readonly Class[];
}

export interface ModuleOptions extends Contents {
  includes?: readonly ModuleClass[];
}

/** Marks a class of `@Provides` methods. Options are read at compile time. */
export function Module(target: ModuleClass, context?: unknown): void;
export function Module(options: ModuleOptions): Decorator;
export function Module(argument: ModuleClass | ModuleOptions): Decorator | undefined {
  return typeof argument === "function" ? undefined : ignore;
}

/** Marks a module method that makes its return type from its parameters. */
export const Provides: Decorator = ignore;

/** Marks a module method that disposes objects of its parameter's type. */
export const Disposes: Decorator = ignore;

/** Adds a provider's result to the collection of its type. */
export const IntoSet: Decorator = ignore;

/** Adds each element of a provider's array or set to the collection of their type. */
export const ElementsIntoSet: Decorator = ignore;

/** Adds a provider's result to the map of its type. */
export function IntoMap(key: string | number | Class): Decorator;
export function IntoMap(): Decorator {
  return ignore;
}

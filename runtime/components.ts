import { notWired } from "./decorator.js";
import type { AnyModule, Contents, Provision } from "./modules.js";
import type { Scope, ScopedClass } from "./scopes.js";

export interface SubcomponentOptions extends Contents {
  scope?: Scope;
  modules?: readonly AnyModule[];
}

export interface ComponentOptions extends SubcomponentOptions {
  /** Makes this a variant of another component, with its scope and contents. */
  basedOn?: ComponentFactory<unknown, never>;
  /** Modules, classes and entries of `provides` whose bindings replace those of the same types. */
  overrides?: readonly (AnyModule | ScopedClass | Provision)[];
  /** Modules to leave out wherever they are included, as in `without: [Telemetry]`. */
  without?: readonly AnyModule[];
}

export interface ComponentFactory<C, Inputs extends unknown[] = []> {
  create(...inputs: Inputs): C;
}

declare const shape: unique symbol;
export interface Subcomponent<C, Inputs extends unknown[] = []> {
  readonly [shape]: (...inputs: Inputs) => C;
}

declare const dependency: unique symbol;
export interface Dependency {
  readonly [dependency]?: true;
}

/** An input that binds `T`, and the type of each of its properties and parameterless methods. */
export type DependsOn<T> = T & Dependency;

/**
 * Declares a component: `const App = component<App, Inputs>(options)`. The transformer replaces the
 * call. Without it, `wiring` is used, which `quillon generate` adds: `component<App>({}, AppWiring)`.
 */
export function component<C, Inputs extends unknown[] = []>(
  options?: ComponentOptions,
  wiring?: ComponentFactory<C, Inputs>,
): ComponentFactory<C, Inputs>;
export function component(_options?: unknown, wiring?: object): object {
  return wiring ?? { create: notWired };
}

/** A component whose `create()` first awaits the asynchronous bindings of its scope. */
export function asyncComponent<C, Inputs extends unknown[] = []>(
  options?: ComponentOptions,
  wiring?: ComponentFactory<Promise<C>, Inputs>,
): ComponentFactory<Promise<C>, Inputs>;
export function asyncComponent(_options?: unknown, wiring?: object): object {
  return wiring ?? component();
}

/** Declares a component that lives inside another. It stands beside its interface, under the same name. */
export function subcomponent<C, Inputs extends unknown[] = []>(
  options?: SubcomponentOptions & { lazy?: boolean },
): Subcomponent<C, Inputs>;
export function subcomponent(): object {
  return {};
}

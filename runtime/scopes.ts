import type { Class, Decorator } from "./decorator.js";
import type { ProviderFunction } from "./modules.js";

/** On a class or provider method: one object per instance of the component that has this scope. */
export interface Scope extends Decorator {
  /** Gives a class this scope in a `classes` list, so that the class need not import Quillon. */
  of<C extends Class>(target: C): ScopedClass<C>;
  /** Gives a function this scope, as in `provides: [Singleton.of(connect)]`. */
  of<F extends ProviderFunction>(target: F): ScopedFunction<F>;
}

export interface ScopedClass<C extends Class = Class> {
  readonly scoped: C;
}

/** A function with a scope: `Singleton.of(connect)`. */
export interface ScopedFunction<F extends ProviderFunction = ProviderFunction> {
  readonly scoped: F;
}

/** Declares a scope: `const PerRequest = scope()`. */
export function scope(): Scope {
  return Object.assign((): void => {}, {
    of: <T>(scoped: T): { scoped: T } => ({ scoped }),
  });
}

/** The scope of a root component. */
export const Singleton: Scope = /* @__PURE__ */ scope();

/** Fits every component and is cached wherever it is used, with no promise of identity across components. */
export const Reusable: Scope = /* @__PURE__ */ scope();

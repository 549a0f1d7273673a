import type { Class, Decorator } from "./decorator.js";

/** On a class or provider method: one object per instance of the component that has this scope. */
export interface Scope extends Decorator {
  /** Gives a class this scope in a `classes` list, so that the class need not import Quillon. */
  of<C extends Class>(target: C): ScopedClass<C>;
}

export interface ScopedClass<C extends Class = Class> {
  readonly scoped: C;
}

/** Declares a scope: `const PerRequest = scope()`. */
export function scope(): Scope {
  return Object.assign((): void => {}, {
    of: <C extends Class>(scoped: C): ScopedClass<C> => ({ scoped }),
  });
}

/** The scope of a root component. */
export const Singleton: Scope = /* @__PURE__ */ scope();

/** Fits every component and is cached wherever it is used, with no promise of identity across components. */
export const Reusable: Scope = /* @__PURE__ */ scope();

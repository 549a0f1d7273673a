import type { Class, Decorator } from "./decorator.js";
import type { ProviderFunction } from "./modules.js";

/**
 * On a class or provider method: one object for each instance of the component with this scope.
 *
 * @example
 * export const PerRequest: Scope = scope();
 */
export interface Scope extends Decorator {
  /** Gives a class this scope in a `classes` list, so that the class need not import Quillon. */
  of<C extends Class>(target: C): ScopedClass<C>;
  /** Gives a function this scope, as in `provides: [Singleton.of(connect)]`. */
  of<F extends ProviderFunction>(target: F): ScopedFunction<F>;
}

/**
 * A class with a scope, which the class need not import.
 *
 * @example
 * classes: [Singleton.of(DiskStore)]
 */
export interface ScopedClass<C extends Class = Class> {
  readonly scoped: C;
}

/**
 * A function with a scope.
 *
 * @example
 * provides: [Singleton.of(connect)]
 */
export interface ScopedFunction<F extends ProviderFunction = ProviderFunction> {
  readonly scoped: F;
}

/**
 * Declares a scope. Give it to one component, and to the bindings that this component keeps.
 *
 * @example
 * const PerRequest = scope();
 * subcomponent<RequestScope>({ scope: PerRequest, classes: [PerRequest.of(Session)] })
 */
export function scope(): Scope {
  return Object.assign((): void => {}, {
    of: <T>(scoped: T): { scoped: T } => ({ scoped }),
  });
}

/**
 * The scope of a root component: one object for each `create()` of a component that has
 * `scope: Singleton`.
 *
 * @example
 * `@Inject @Singleton class Members {}`
 */
export const Singleton: Scope = /* @__PURE__ */ scope();

/**
 * A scope that fits every component. The object is cached wherever it is used, so two components
 * may each have one.
 *
 * @example
 * `@Inject @Reusable class DateFormatter {}`
 */
export const Reusable: Scope = /* @__PURE__ */ scope();

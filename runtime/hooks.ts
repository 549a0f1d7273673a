import { type Decorator, notTransformed } from "./decorator.js";

/** When the host's own method runs: before the hook, after it, only if the hook declines, or not at all. */
export type SuperOrder = "first" | "last" | "fallback" | "never";

export interface Hook<Method extends string, Order extends SuperOrder> extends Decorator {
  readonly method: Method;
  readonly order: Order;
}

/** Marks a method as a hook into the host's `method`. */
export function On<Method extends string, Order extends SuperOrder = "first">(
  method: Method,
  options?: { super: Order },
): Hook<Method, Order> {
  return Object.assign((): void => {}, { method, order: options?.super ?? ("first" as Order) });
}

/** A hook that takes one decides itself when the host's method runs. */
export interface SuperCaller<
  Method extends ((...args: never[]) => unknown) | undefined = () => void,
> {
  /** With no arguments, passes on those that the hook's layer received. */
  callSuper(...args: Parameters<NonNullable<Method>> | []): ReturnType<NonNullable<Method>>;
}

/** On a host's field, overrides each method that the field's class hooks. */
export const Listener: Decorator = notTransformed;

export interface HostOptions<Self> {
  component: (self: Self) => { inject(target: Self): unknown };
  /** The host is injected just before one of these methods first runs. */
  injectOn: string | readonly string[];
  /** After this method the component is disposed, and the next `injectOn` injects afresh. */
  disposeOn?: string;
}

/** Injects an object that a framework constructs. */
export function Host<Self>(options: HostOptions<Self>): Decorator;
export function Host(): Decorator {
  return notTransformed;
}

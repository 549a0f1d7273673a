import { type Decorator, notTransformed } from "./decorator.js";

/**
 * When the host's own method runs: before the hook, after it, only if the hook returns `false` or
 * `undefined`, or not at all.
 *
 * @example
 * `@On("close", { super: "last" }) save(): void { this.draft.store(); }`
 */
export type SuperOrder = "first" | "last" | "fallback" | "never";

/**
 * What `On` returns: a decorator that knows its method and its order.
 *
 * @example
 * export const OnOpen: Hook<"open", "first"> = On("open");
 */
export interface Hook<Method extends string, Order extends SuperOrder> extends Decorator {
  readonly method: Method;
  readonly order: Order;
}

/**
 * Marks a listener's method as a hook into the host's `method`.
 *
 * @example
 * `class Analytics { @On("open") count(): void { this.visits++; } }`
 */
export function On<Method extends string, Order extends SuperOrder = "first">(
  method: Method,
  options?: { super: Order },
): Hook<Method, Order> {
  return Object.assign((): void => {}, { method, order: options?.super ?? ("first" as Order) });
}

/**
 * A hook's parameter, with which the hook decides when the host's method runs.
 *
 * @example
 * `@On("close") check(screen: SuperCaller): void { if (this.isSaved) screen.callSuper(); }`
 */
export interface SuperCaller<
  Method extends ((...args: never[]) => unknown) | undefined = () => void,
> {
  /** With no arguments, passes on those that the hook's layer received. */
  callSuper(...args: Parameters<NonNullable<Method>> | []): ReturnType<NonNullable<Method>>;
}

/**
 * On a host's field, overrides each method that the field's class hooks. It needs the transformer.
 *
 * @example
 * `class Home extends Screen { @Listener analytics = new Analytics(); }`
 */
export const Listener: Decorator = notTransformed;

/**
 * Which component injects a host, and when.
 *
 * @example
 * { component: () => app.screen(), injectOn: "open", disposeOn: "close" }
 */
export interface HostOptions<Self> {
  /** Gives a component that has an `inject` method for the host. */
  component: (self: Self) => { inject(target: Self): unknown };
  /** The host is injected just before one of these methods first runs. */
  injectOn: string | readonly string[];
  /** After this method the component is disposed, and the next `injectOn` injects afresh. */
  disposeOn?: string;
}

/**
 * Injects an object that a framework constructs. It needs the transformer.
 *
 * @example
 * `@Host<News>({ component: () => app.screen(), injectOn: "open" }) class News extends Screen {}`
 */
export function Host<Self>(options: HostOptions<Self>): Decorator;
export function Host(): Decorator {
  return notTransformed;
}

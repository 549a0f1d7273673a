import { type Decorator, ignore } from "./decorator.js";

/**
 * On a class, injects its constructor. On a field or method, injects it after construction.
 *
 * @example
 * `@Inject class Signup { @Inject log!: Log; constructor(outbox: Outbox) {} }`
 */
export const Inject: Decorator = ignore;

/**
 * A function that runs the binding of `T` at each call. It breaks a dependency cycle.
 *
 * @example
 * constructor(newJob: Provider<Job>) { this.jobs = [newJob(), newJob()]; }
 */
export interface Provider<T> {
  (): T;
}

/**
 * A function that runs the binding of `T` at the first call, and remembers the result.
 *
 * @example
 * constructor(index: Lazy<SearchIndex>) { this.search = (text) => index().find(text); }
 */
export interface Lazy<T> {
  (): T;
}

declare const qualifier: unique symbol;
/**
 * The mark that `Named` adds to a type. It exists only in types.
 *
 * @example
 * type Port = number & Qualifier<"port">; // the same as Named<"port", number>
 */
export interface Qualifier<Name extends string> {
  readonly [qualifier]?: Name;
}

/**
 * A `T` that is told apart from other `T`s by a name. Any `T` can be assigned to it.
 *
 * @example
 * type SmtpUrl = Named<"smtp", string>;
 */
export type Named<Name extends string, T> = (T & Qualifier<Name>) | Extract<T, null | undefined>;

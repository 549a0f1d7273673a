import { type Decorator, ignore } from "./decorator.js";

/** On a class, injects its constructor. On a field or method, injects it after construction. */
export const Inject: Decorator = ignore;

/** Runs the binding of `T` at each call. */
export interface Provider<T> {
  (): T;
}

/** Runs the binding of `T` at the first call, and remembers the result. */
export interface Lazy<T> {
  (): T;
}

declare const qualifier: unique symbol;
export interface Qualifier<Name extends string> {
  readonly [qualifier]?: Name;
}

/** A `T` that is told apart from other `T`s by a name. Any `T` can be assigned to it. */
export type Named<Name extends string, T> = (T & Qualifier<Name>) | Extract<T, null | undefined>;

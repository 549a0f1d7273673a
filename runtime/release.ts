import { ignore } from "./decorator.js";

export type Disposer<T = never> = (object: T) => unknown;

/**
 * Disposes one object of the component called `name`, and adds what that throws to `errors`. If it
 * `awaits`, it may give a promise to wait for.
 */
export function release<T>(
  errors: unknown[],
  name: string,
  object: T,
  disposer?: Disposer<NonNullable<T>>,
  awaits?: boolean,
): unknown {
  if (object === undefined || object === null) return;
  const disposable = object as Partial<Disposable & AsyncDisposable>;
  try {
    if (disposer) {
      const result = disposer(object) as Partial<Promise<unknown>> | undefined;
      if (!result?.then) return;
      if (awaits) return result;
      result.then(ignore, ignore);
    } else {
      if (awaits && disposable[Symbol.asyncDispose]) return disposable[Symbol.asyncDispose]!();
      if (disposable[Symbol.dispose]) return void disposable[Symbol.dispose]!();
      if (!disposable[Symbol.asyncDispose]) return;
    }
    throw new Error(
      `${name} holds an object with asynchronous disposal: dispose it as an AsyncDisposable`,
    );
  } catch (error) {
    errors.push(error);
  }
}

/** Throws one error as it is, and several together. */
export function rethrow(errors: unknown[]): void {
  if (errors.length > 1) throw new AggregateError(errors, "Disposal failed");
  if (errors.length > 0) throw errors[0];
}

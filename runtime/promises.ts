import { ignore } from "./decorator.js";
import type { ComponentLifetime } from "./lifetime.js";

/** For a promise that may never be awaited: its rejection must not go unhandled. */
export function handled<T>(value: T | Promise<T>): Promise<T> {
  const promise = Promise.resolve(value);
  promise.catch(ignore);
  return promise;
}

/** Makes a value once the bindings under it have started. The array keeps a value with a `then` from being unwrapped. */
export async function after<T>(starting: Promise<unknown>[], make: () => T): Promise<[T]> {
  await Promise.all(starting);
  return [make()];
}

export function notReady(name: string): never {
  throw new Error(`${name} is not ready: its component is still starting`);
}

/** Waits for an asynchronous component's first bindings. If one fails, waits for the rest and disposes what was made. */
export async function started(
  starting: Promise<unknown>[],
  lifetime?: ComponentLifetime,
): Promise<void> {
  try {
    await Promise.all(starting);
  } catch (failure) {
    await Promise.allSettled(starting);
    await lifetime?.disposeAsync().catch(ignore);
    throw failure;
  }
}

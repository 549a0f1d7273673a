export function lazy<T>(make: () => T): () => T {
  // The array tells a result of `undefined` from none.
  let made: [T] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}

/** As `lazy`, but a rejection is forgotten. */
export function lazyPromise<T>(make: () => Promise<T>): () => Promise<T> {
  let run: Promise<T> | undefined;
  const forget = (error: unknown): never => {
    run = undefined;
    throw error;
  };
  return () => (run ??= make().catch(forget));
}

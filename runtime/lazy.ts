export function lazy<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}

/** As `lazy`, but a rejection is forgotten. */
export function lazyPromise<T>(make: () => Promise<T>): () => Promise<T> {
  let run: Promise<T> | undefined;
  return () =>
    (run ??= make().catch((error: unknown) => {
      run = undefined;
      throw error;
    }));
}

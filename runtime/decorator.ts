/**
 * A decorator that is valid both as a standard one and under `experimentalDecorators`.
 *
 * @example
 * const ShowCommand: Decorator = IntoMap("show");
 */
export interface Decorator {
  (target: unknown, context?: unknown, descriptor?: unknown): void;
}

/**
 * A class whose instances are `T`s. It may be abstract.
 *
 * @example
 * const handlers: ReadonlyMap<Class, Handler> = app.handlers();
 */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/** What a decorator does in code built without the transformer. */
export function ignore(): void {}

/** The `create` of a component that neither the transformer nor `quillon generate` has wired. */
export function notWired(): never {
  throw new Error(
    'This component has no wiring, because Quillon did not transform this file. Run "npx quillon generate" to write it. ("npx quillon init --apply" sets your build up to keep it fresh.)',
  );
}

export function notTransformed(): never {
  throw new Error(
    'Quillon did not transform this file. Build with "quillon build", tspc or a Quillon bundler plugin; "npx quillon init" sets it up.',
  );
}

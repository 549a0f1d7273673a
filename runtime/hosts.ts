import { rethrow } from "./release.js";

interface Injection {
  readonly component: { inject(host: object): unknown };
  pending?: Promise<unknown>;
}

/** The members that the transformer adds to a `@Host`. */
interface Host {
  $hostInjection: Injection | undefined;
  $hostComponent(): Injection["component"];
  $hostUnset(): void;
}

/** For a method that only sometimes returns a promise: the next step waits only then. */
export function andThen(value: unknown, next: (value: unknown) => unknown): unknown {
  return isPromise(value) ? value.then(next) : next(value);
}

/**
 * Runs after the field initializers of each host class. The properties are not enumerable, so that
 * `JSON.stringify` and spreads see only the user's. A base class of format 1 has declared them as fields.
 */
export function prepareHost(host: object, tag: string, defaults?: unknown[]): void {
  const state = { $hostReady: tag, $hostInjection: undefined, $hostDefaults: defaults };
  for (const [name, value] of Object.entries(state)) {
    Object.defineProperty(host, name, {
      value,
      enumerable: false,
      writable: true,
      configurable: true,
    });
  }
}

/** Injects the host unless that is done, and returns what is left to wait for. A failed injection is tried again. */
export function injectHost(host: Host, disposes: boolean): Promise<unknown> | undefined {
  if (host.$hostInjection) return host.$hostInjection.pending;
  const injection: Injection = { component: host.$hostComponent() };
  host.$hostInjection = injection;
  const fail = (error: unknown): void => {
    injection.pending = undefined;
    try {
      finishWith([error], () => disposes && host.$hostInjection === injection && disposeHost(host));
    } finally {
      host.$hostInjection = undefined;
    }
  };
  try {
    const result = injection.component.inject(host);
    if (result !== host && isPromise(result)) {
      injection.pending = result.then(() => (injection.pending = undefined), fail);
    }
  } catch (error) {
    fail(error);
  }
  return injection.pending;
}

export function disposeHost(host: Host, waits?: boolean): unknown {
  const injection = host.$hostInjection;
  if (!injection) return;
  const retry = (): unknown => disposeHost(host, waits);
  if (injection.pending) return injection.pending.then(retry, retry);
  // The cast keeps these types out of the declarations, which must compile without their `lib`.
  const disposable = injection.component as Partial<Disposable & AsyncDisposable>;
  const { [Symbol.dispose]: dispose, [Symbol.asyncDispose]: asyncDispose } = disposable;
  const chosen = waits ? (asyncDispose ?? dispose) : (dispose ?? asyncDispose);
  try {
    return chosen?.call(injection.component);
  } finally {
    host.$hostInjection = undefined;
    host.$hostUnset();
  }
}

/** Disposes the host once a synchronous method has returned or thrown. */
export function disposeHostAtOnce(host: Host, method: () => unknown): unknown {
  const errors: unknown[] = [];
  const result = attempt(method, errors);
  finishWith(errors, () => disposeHost(host));
  return result;
}

/** Disposes the host once a method that may return a promise has ended, in whichever way. */
export function disposeHostAfter(host: Host, method: () => unknown): unknown {
  // A call of `injectOn` that came first is still waiting to run.
  const injection = host.$hostInjection;
  const retry = (): unknown => disposeHostAfter(host, method);
  if (injection?.pending) return injection.pending.then(retry, retry);

  const errors: unknown[] = [];
  const result = attempt(method, errors);
  if (!isPromise(result)) {
    finishWith(errors, () => disposeHost(host));
    return result;
  }
  const note = (error: unknown): void => void errors.push(error);
  const dispose = async (value: unknown): Promise<unknown> => {
    // Another call may have disposed that component meanwhile, and `injectOn` made the next.
    const isCurrent = !injection || injection === host.$hostInjection;
    try {
      if (isCurrent) await disposeHost(host, true);
    } catch (error) {
      note(error);
    }
    rethrow(errors);
    return value;
  };
  return Promise.resolve(result).catch(note).then(dispose);
}

function attempt(step: () => unknown, errors: unknown[]): unknown {
  try {
    return step();
  } catch (error) {
    errors.push(error);
  }
}

/** Takes a last step, and then throws the errors so far together with its own. */
function finishWith(errors: unknown[], lastStep: () => unknown): void {
  attempt(lastStep, errors);
  rethrow(errors);
}

function isPromise(value: unknown): value is Promise<unknown> {
  return typeof (value as Partial<Promise<unknown>> | undefined)?.then === "function";
}

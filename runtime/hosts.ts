interface Injection {
  readonly component: Partial<Disposable & AsyncDisposable> & { inject(host: object): unknown };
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

/** Injects the host unless that is done, and returns what is left to wait for. A failed injection is tried again. */
export function injectHost(host: Host, disposes: boolean): Promise<unknown> | undefined {
  if (host.$hostInjection) return host.$hostInjection.pending;
  const injection: Injection = (host.$hostInjection = { component: host.$hostComponent() });
  const fail = (error: unknown): never => {
    injection.pending = undefined;
    try {
      if (disposes && host.$hostInjection === injection) void disposeHost(host);
    } finally {
      host.$hostInjection = undefined;
    }
    throw error;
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
  const { [Symbol.dispose]: dispose, [Symbol.asyncDispose]: asyncDispose } = injection.component;
  try {
    return (waits ? (asyncDispose ?? dispose) : (dispose ?? asyncDispose))?.call(
      injection.component,
    );
  } finally {
    host.$hostInjection = undefined;
    host.$hostUnset();
  }
}

/** Disposes the host once a method that may return a promise has ended, in whichever way. */
export function disposeHostAfter(host: Host, method: () => unknown): unknown {
  // A call of `injectOn` that came first is still waiting to run.
  const injection = host.$hostInjection;
  const pending = injection?.pending;
  const retry = (): unknown => disposeHostAfter(host, method);
  if (pending) return pending.then(retry, retry);
  let result: unknown;
  try {
    result = method();
  } finally {
    if (!isPromise(result)) disposeHost(host);
  }
  // Another call may have disposed that component meanwhile, and `injectOn` made the next.
  const dispose = (): unknown =>
    (!injection || injection === host.$hostInjection) && disposeHost(host, true);
  return isPromise(result) ? Promise.resolve(result).finally(dispose) : result;
}

function isPromise(value: unknown): value is Promise<unknown> {
  return typeof (value as Partial<Promise<unknown>> | undefined)?.then === "function";
}

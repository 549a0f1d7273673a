// React may throw a render away without a word: Strict Mode repeats it, Suspense starts it again,
// and a server never commits it. So a component that a render makes is only leased to it.
//
// A component is disposed only while nothing holds its lease, and a lease whose component was
// disposed makes a new one when it is next asked. A commit holds the lease until the unmount. A
// lease that is never held ends at the next commit of any other, or after a grace period.
//
// Under Suspense, for example: render 1 makes A and suspends. Render 2 makes B and commits, which
// holds B and disposes A. The unmount releases B, and disposes it.

declare function setTimeout(callback: () => void, milliseconds: number): { unref?(): void };
declare function clearTimeout(timer: unknown): void;
declare function queueMicrotask(callback: () => void): void;

type Holder = "commit" | "effects";

const graceMilliseconds = 1000;
/** React holds a finished render back for up to a minute, while its style sheets load. */
const commitGraceMilliseconds = 65_000;

/** The leases of renders that have not committed, each with the timer that ends it. */
const uncommitted = new Map<Lease<object>, unknown>();

export class Lease<C extends object> {
  private component: C | undefined;
  /** Whether the component is a promise that has not settled. It has nothing to dispose yet. */
  private isPending = false;
  private wasHeld = false;
  private disposals = 0;
  private readonly holders = new Set<Holder>();
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly create: () => C,
    private readonly deps: readonly unknown[],
  ) {}

  /** React asks once more when a transition's render has finished, and from then on it may commit at any time. */
  readonly countDisposals = (): number => {
    if (uncommitted.has(this)) this.startTimer(commitGraceMilliseconds).unref?.();
    return this.disposals;
  };

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** Whether a render with these dependencies is another try at the one that made the lease. */
  awaitsCommit(deps: readonly unknown[]): boolean {
    const isSame = deps.every((value, index) => Object.is(value, this.deps[index]));
    return isSame && !this.wasHeld && this.disposals === 0;
  }

  /** The live component. Unless the lease is held, its grace period starts again. */
  forRender(): C {
    const component = this.component ?? this.make();
    this.startGrace();
    return component;
  }

  /**
   * A streamed page may render a child long after its parent, and React does not say when the page
   * is complete. So a server gets a proxy, which asks the lease at each use.
   */
  forServer(): C {
    const component = this.forRender();
    if (!isDisposable(component)) return component;
    return new Proxy(Object.create(Object.getPrototypeOf(component)) as C, {
      get: (shape, name) => {
        const member: unknown = Reflect.get(this.forRender(), name);
        if (!isMethod(shape, name)) return member;
        return (...args: unknown[]): unknown =>
          Reflect.apply(member as () => unknown, this.forRender(), args);
      },
    });
  }

  hold(holder: Holder): void {
    this.holders.add(holder);
    this.wasHeld = true;
    this.stopTimer();
    if (holder === "commit") Lease.endUncommitted();
  }

  /** Strict Mode and Fast Refresh hold the lease again at once, so the decision waits for them. */
  release(holder: Holder): void {
    this.holders.delete(holder);
    queueMicrotask(() => this.endUnlessHeld());
    if (holder === "commit") Lease.endUncommitted();
  }

  /** The other leases of this commit are held by the time that a microtask runs. */
  private static endUncommitted(): void {
    for (const other of uncommitted.keys()) queueMicrotask(() => other.endUnlessHeld());
  }

  private make(): C {
    const component = (this.component = this.create());
    this.isPending = component instanceof Promise;
    const settle = (): void => {
      if (this.component !== component) return;
      this.isPending = false;
      this.startGrace();
    };
    if (component instanceof Promise) void component.then(settle, settle);
    return component;
  }

  private startGrace(): void {
    const isLoose = this.holders.size === 0 && !this.isPending;
    if (isLoose && needsDisposal(this.component!)) this.startTimer(graceMilliseconds);
  }

  private startTimer(milliseconds: number): { unref?(): void } {
    this.stopTimer();
    const timer = setTimeout(() => this.endUnlessHeld(), milliseconds);
    uncommitted.set(this, timer);
    return timer;
  }

  private endUnlessHeld(): void {
    const { component } = this;
    if (this.holders.size > 0 || component === undefined) return;
    this.stopTimer();
    this.component = undefined;
    this.disposals++;
    for (const listener of this.listeners) listener();
    dispose(component);
  }

  private stopTimer(): void {
    clearTimeout(uncommitted.get(this));
    uncommitted.delete(this);
  }
}

function isDisposable(component: object): boolean {
  return Symbol.asyncDispose in component || Symbol.dispose in component;
}

/** `asyncComponent` and lazy subcomponents give a promise, whose result may be disposable. */
function needsDisposal(component: object): boolean {
  return component instanceof Promise || isDisposable(component);
}

function dispose(component: Partial<Disposable & AsyncDisposable>): void {
  if (component instanceof Promise) {
    // A rejection belongs to whoever awaits the promise, and leaves nothing to dispose.
    void component.then(dispose, () => {});
    return;
  }
  const method = component[Symbol.asyncDispose] ?? component[Symbol.dispose];
  void method?.call(component);
}

/** Whether a class declares the member as a method. A getter may give a function too. */
function isMethod(object: object, name: string | symbol): boolean {
  for (let owner: object | null = object; owner; owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
    if (descriptor) return name !== "constructor" && typeof descriptor.value === "function";
  }
  return false;
}

// Disposal. A lifetime keeps two lists, newest first: the objects that its component has made, and
// its live disposable descendants. An object is disposed from at most one list of the tree.
//
// Disposing takes one step at a time, always the first of these that is left:
//   1. if it may wait, it waits for the bindings that are still being made;
//   2. it disposes the newest child;
//   3. it disposes the newest object.
// The lists are read afresh at each step, because a disposer may still use, and make, what is not
// disposed yet. With a `Pool`, a `Poller` made from it and one open request, the order is: the
// request's objects, `Poller`, `Pool`. If the poller's disposer makes a `Log`, that goes before `Pool`.
//
// What only some components need is in functions (`adoption.ts`, `track`), which a bundler can drop.
import { ignore } from "./decorator.js";
import { type Disposer, release, rethrow } from "./release.js";

export interface Made {
  readonly object: unknown;
  disposer: Disposer | undefined;
  readonly older: Made | undefined;
}

/** A live descendant: its lifetime, or the component itself where its disposal is written out. */
export interface Child {
  $older: Child | undefined;
  $newer: Child | undefined;
  /** Disposes it for its parent, and gives the promise to wait for, if there is one. */
  $close(errors: unknown[], waits: boolean): unknown;
  $toLifetime(): ComponentLifetime;
}

export class ComponentLifetime implements Child {
  // Setting every field here gives all lifetimes one shape.
  $older: Child | undefined = undefined;
  $newer: Child | undefined = undefined;
  newestChild: Child | undefined = undefined;
  newest: Made | undefined = undefined;
  /** Where disposal goes on. What it has passed stays listed, so that no provider takes it over. */
  private next: Made | undefined = undefined;
  /** The list of objects as a map, once a search has found the list long. */
  index: Map<unknown, Made> | undefined = undefined;
  making: Set<unknown> | undefined = undefined;
  /** Set while an asynchronous disposal waits, for its parent to wait on. */
  private finished: Promise<void> | undefined = undefined;
  private disposing = false;
  private disposed = false;

  constructor(
    private readonly name: string,
    readonly component: { $forget(): void; $holds?(object: unknown): boolean },
    private readonly asynchronous: boolean,
    private readonly parent?: ComponentLifetime,
  ) {
    parent?.link(this);
  }

  check(): void {
    if (!this.disposed) return;
    // Synchronous disposal could not wait for a binding that was being made.
    this.advance([], false);
    throw new Error(`${this.name} is disposed`);
  }

  add(object: unknown, disposer: Disposer | undefined): void {
    this.newest = this.next = { object, disposer, older: this.newest };
    this.index?.set(object, this.newest);
  }

  /** Takes charge of a new object. */
  own<T>(object: T, disposer?: Disposer<NonNullable<T>>): T {
    this.add(object, disposer);
    this.check();
    return object;
  }

  link(child: Child): void {
    if (this.disposed) this.check();
    const older = (child.$older = this.newestChild);
    if (older !== undefined) older.$newer = child;
    this.newestChild = child;
  }

  /** Does nothing the second time. */
  unlink(child: Child): void {
    const { $older, $newer } = child;
    if ($older !== undefined) $older.$newer = $newer;
    if ($newer !== undefined) $newer.$older = $older;
    if (this.newestChild === child) this.newestChild = $older;
    child.$older = child.$newer = undefined;
  }

  dispose(): void {
    const errors: unknown[] = [];
    void this.$close(errors);
    rethrow(errors);
  }

  /** A second call does not wait for the first, which may be waiting for the disposer that makes it. */
  disposeAsync(): Promise<void> {
    return this.disposing ? Promise.resolve() : (this.finished = this.finish([], rethrow));
  }

  $close(errors: unknown[], waits?: boolean): unknown {
    // Whoever began a disposal gets its errors.
    if (this.disposing) return waits && this.finished?.catch(ignore);
    return waits ? (this.finished = this.finish(errors, ignore)) : this.advance(errors, false);
  }

  $toLifetime(): ComponentLifetime {
    return this;
  }

  private async finish(errors: unknown[], report: (errors: unknown[]) => void): Promise<void> {
    for (let pending; (pending = this.advance(errors, true));) {
      try {
        await pending;
      } catch (error) {
        errors.push(error);
      }
    }
    report(errors);
  }

  /** Takes steps until one has to be awaited, and gives its promise. That never happens unless it `waits`. */
  private advance(errors: unknown[], waits: boolean): unknown {
    this.disposing = true;
    for (;;) {
      if (waits && this.making?.size) return Promise.all(this.making);
      const child = this.newestChild;
      const made = this.next;
      if (child) {
        const pending = child.$close(errors, waits);
        if (pending) return pending;
        this.unlink(child);
      } else if (made) {
        const { object, disposer } = made;
        made.disposer = ignore;
        this.next = made.older;
        const awaits = waits && this.asynchronous;
        const pending = release(errors, this.name, object as never, disposer, awaits);
        if (pending) return pending;
      } else {
        break;
      }
    }
    this.disposed = true;
    this.newest = this.index = undefined;
    this.component.$forget();
    this.parent?.unlink(this);
  }
}

/** Takes charge of a new array of new objects. */
export function ownAll<T>(
  lifetime: ComponentLifetime,
  elements: Iterable<T>,
  disposer?: Disposer<NonNullable<T>>,
): Iterable<T> {
  for (const each of elements) lifetime.add(each, disposer);
  lifetime.check();
  return elements;
}

/** Notes a binding that is being made, for asynchronous disposal to wait on. */
export function track<T>(lifetime: ComponentLifetime, run: Promise<T>): Promise<T> {
  const making = (lifetime.making ??= new Set());
  const settled: Promise<unknown> = run.catch(ignore).then(() => making.delete(settled));
  making.add(settled);
  return run;
}

// Disposal. A lifetime keeps two lists, newest first: the objects that its component has made, and
// the lifetimes of its live disposable descendants. An object is in at most one list of the tree.
//
// Disposing takes one step at a time, always the first of these that is left:
//   1. if it may wait, it waits for the bindings that are still being made;
//   2. it disposes the newest child;
//   3. it disposes the newest object.
// The lists are read afresh at each step, because a disposer may still use, and make, what is not
// disposed yet. With a `Pool`, a `Poller` made from it and one open request, the order is: the
// request's objects, `Poller`, `Pool`. If the poller's disposer makes a `Log`, that goes before `Pool`.
//
// Most lifetimes serve one request, so a new one allocates nothing but itself.
import { ignore } from "./decorator.js";

type Disposer<T = never> = (object: T) => unknown;

interface Made {
  readonly object: unknown;
  disposer: Disposer | undefined;
  /** False for someone else's object, which a provider handed back. */
  readonly isOwned: boolean;
  readonly older: Made | undefined;
}

type Index = Map<unknown, Made>;

/** A longer list gets an index at its first search. */
const longestScan = 16;

export class Lifetime {
  private newest: Made | undefined;
  private index: Index | undefined;
  private newestChild: Lifetime | undefined;
  private olderSibling: Lifetime | undefined;
  private newerSibling: Lifetime | undefined;
  private making: Set<Promise<unknown>> | undefined;
  /** Set while an asynchronous disposal waits, for its parent to wait on. */
  private finished: Promise<void> | undefined;
  private disposing = false;
  private disposed = false;

  constructor(
    private readonly name: string,
    private readonly component: { $forget(): void; $holds?(object: unknown): boolean },
    private readonly asynchronous: boolean,
    private parent?: Lifetime,
  ) {
    // Setting every field here gives all lifetimes one shape.
    this.newest = this.index = this.making = this.finished = undefined;
    this.newestChild = this.newerSibling = undefined;
    this.olderSibling = parent?.newestChild;
    if (!parent) return;
    parent.check();
    if (this.olderSibling) this.olderSibling.newerSibling = this;
    parent.newestChild = this;
  }

  check(): void {
    if (this.disposed) throw new Error(`${this.name} is disposed`);
  }

  /** Takes charge of a new object. */
  own<T>(object: T, disposer?: Disposer<NonNullable<T>>): T {
    this.add(object, disposer, true);
    if (this.disposed) {
      // Synchronous disposal could not wait for this binding.
      this.advance([], false);
      this.check();
    }
    return object;
  }

  /** Takes charge of what a provider returned, unless it is held already. */
  adopt<T>(object: T, disposer?: Disposer<NonNullable<T>>): T {
    return this.adoptUnless(this.findInTree(object), object, disposer);
  }

  /** Adopts each element. Those of someone else's collection, `source`, are theirs too. */
  adoptAll<T>(
    elements: Iterable<T>,
    disposer?: Disposer<NonNullable<T>>,
    source: unknown = elements,
  ): T[] {
    const all = Array.from(elements);
    if (this.component.$holds!(source)) return all;
    const below: Index = new Map();
    for (let child = this.newestChild; child; child = child.olderSibling) child.indexTree(below);
    for (const each of all) this.adoptUnless(this.find(each) ?? below.get(each), each, disposer);
    return all;
  }

  /** Whether the component has cached this object. */
  has(object: unknown): boolean {
    return this.find(object) !== undefined;
  }

  /** Notes a binding that is being made, for asynchronous disposal to wait on. */
  track<T>(run: Promise<T>): Promise<T> {
    const making = (this.making ??= new Set());
    const settled: Promise<unknown> = run.catch(ignore).then(() => making.delete(settled));
    making.add(settled);
    return run;
  }

  dispose(): void {
    const errors: unknown[] = [];
    if (!this.disposing) this.advance(errors, false);
    rethrow(errors);
  }

  /** A second call does not wait for the first, which may be waiting for the disposer that makes it. */
  disposeAsync(): Promise<void> {
    return this.disposing ? Promise.resolve() : (this.finished = this.finish());
  }

  /** A parent passes its own list of errors, and is the one to throw them. */
  private async finish(parentErrors?: unknown[]): Promise<void> {
    const errors = parentErrors ?? [];
    for (let pending; (pending = this.advance(errors, true));) {
      try {
        await pending;
      } catch (error) {
        errors.push(error);
      }
    }
    if (!parentErrors) rethrow(errors);
  }

  /** Takes steps until one has to be awaited, and gives its promise. That never happens unless it `waits`. */
  private advance(errors: unknown[], waits: boolean): unknown {
    this.disposing = true;
    for (;;) {
      if (waits && this.making?.size) return Promise.all(this.making);
      const child = this.newestChild;
      const made = this.newest;
      let pending: unknown;
      if (child) {
        pending = child.disposeForParent(errors, waits);
      } else if (made) {
        this.newest = made.older;
        try {
          if (made.isOwned) pending = this.release(made, waits && this.asynchronous);
        } catch (error) {
          errors.push(error);
        }
      } else {
        break;
      }
      if (pending) return pending;
    }
    this.disposed = true;
    this.index = undefined;
    this.component.$forget();
    this.leaveParent();
  }

  private disposeForParent(errors: unknown[], waits: boolean): Promise<void> | undefined {
    if (this.disposing) {
      // Whoever began this disposal gets its errors.
      this.leaveParent();
      return waits ? this.finished?.catch(ignore) : undefined;
    }
    // Even a synchronous child may have bindings, or children of its own, to wait for.
    const mayWait = this.asynchronous || this.making || this.newestChild;
    if (waits && mayWait) return (this.finished = this.finish(errors));
    this.advance(errors, false);
  }

  /** Disposes one object, and gives the promise to wait for, if there is one. */
  private release({ object, disposer }: Made, awaits: boolean): unknown {
    const disposable = object as Partial<Disposable & AsyncDisposable>;
    if (disposer) {
      const result = disposer(object as never) as Partial<Promise<unknown>> | undefined;
      if (!result?.then) return;
      if (awaits) return result;
      result.then(ignore, ignore);
    } else {
      const asyncDispose = awaits && disposable[Symbol.asyncDispose];
      if (asyncDispose) return asyncDispose.call(object);
      const dispose = disposable[Symbol.dispose];
      if (dispose) return void dispose.call(object);
      if (awaits || !disposable[Symbol.asyncDispose]) return;
    }
    throw new Error(
      `${this.name} holds an object with asynchronous disposal: dispose it as an AsyncDisposable`,
    );
  }

  private leaveParent(): void {
    const { parent, olderSibling, newerSibling } = this;
    if (!parent) return;
    if (olderSibling) olderSibling.newerSibling = newerSibling;
    if (newerSibling) newerSibling.olderSibling = olderSibling;
    else parent.newestChild = olderSibling;
    this.parent = this.olderSibling = this.newerSibling = undefined;
  }

  private add(object: unknown, disposer: Disposer | undefined, isOwned: boolean): void {
    this.newest = { object, disposer, isOwned, older: this.newest };
    this.index?.set(object, this.newest);
  }

  private adoptUnless<T>(earlier: Made | undefined, object: T, disposer?: Disposer): T {
    if (object === undefined || object === null) return object;
    // Two equal primitives, such as file descriptors, are still two things to dispose.
    const isPrimitive = typeof object !== "object" && typeof object !== "function";
    if (isPrimitive || !(earlier || this.component.$holds!(object))) {
      return this.own(object, disposer as Disposer<T>);
    }
    if (earlier) earlier.disposer ??= disposer;
    if (!this.has(object)) this.add(object, undefined, false);
    return object;
  }

  private find(object: unknown): Made | undefined {
    if (this.index) return this.index.get(object);
    let steps = 0;
    let made = this.newest;
    for (; made && made.object !== object; made = made.older) steps++;
    if (steps > longestScan) this.index = this.indexOwn(new Map());
    return made;
  }

  private findInTree(object: unknown): Made | undefined {
    let found = this.find(object);
    for (let child = this.newestChild; child && !found; child = child.olderSibling) {
      found = child.findInTree(object);
    }
    return found;
  }

  private indexOwn(index: Index): Index {
    for (let made = this.newest; made; made = made.older) index.set(made.object, made);
    return index;
  }

  private indexTree(index: Index): void {
    this.indexOwn(index);
    for (let child = this.newestChild; child; child = child.olderSibling) child.indexTree(index);
  }
}

/** Throws one error as it is, and several together. */
export function rethrow(errors: unknown[]): void {
  if (errors.length > 1) throw new AggregateError(errors, "Disposal failed");
  if (errors.length > 0) throw errors[0];
}

import { ignore } from "./decorator.js";

type Disposer = (object: never) => unknown;
type Made = [object: unknown, disposer: Disposer | undefined];
type Disposal = Generator<unknown, void>;

/** What a disposable component has made, and its live disposable descendants. */
export class Lifetime {
  private readonly made: Made[] = [];
  private readonly children = new Set<Lifetime>();
  private readonly making = new Set<Promise<unknown>>();
  private disposing = false;
  private disposed = false;
  /** Set while an asynchronous disposal waits, for its parent to wait on. */
  private finished: Promise<void> | undefined;

  constructor(
    private readonly name: string,
    private readonly component: { $forget(): void; $holds?(object: unknown): boolean },
    private readonly asynchronous: boolean,
    private readonly parent?: Lifetime,
  ) {
    parent?.check();
    parent?.children.add(this);
  }

  check(): void {
    if (this.disposed) throw new Error(`${this.name} is disposed`);
  }

  /** Takes charge of a new object. */
  own<T>(object: T, disposer?: Disposer): T {
    this.made.push([object, disposer]);
    // Synchronous disposal could not wait for this binding.
    if (this.disposed) run(this.steps([], false));
    this.check();
    return object;
  }

  /** Takes charge of what a provider returned, unless it is held already. */
  adopt<T>(object: T, disposer?: Disposer): T {
    if (Object(object) !== object) return object == null ? object : this.own(object, disposer);
    const earlier = this.find(object);
    if (earlier) earlier[1] ??= disposer;
    return earlier || this.component.$holds!(object) ? object : this.own(object, disposer);
  }

  /** Notes a binding that is being made, for asynchronous disposal to wait on. */
  track<T>(making: Promise<T>): Promise<T> {
    const settled: Promise<unknown> = making.catch(ignore).then(() => this.making.delete(settled));
    this.making.add(settled);
    return making;
  }

  dispose(): void {
    const errors: unknown[] = [];
    if (!this.disposing) run(this.steps(errors, false));
    rethrow(errors);
  }

  /** A second call does not wait for the first, which may be waiting for the disposer that makes it. */
  async disposeAsync(): Promise<void> {
    const errors: unknown[] = [];
    if (!this.disposing) await this.finish(errors);
    rethrow(errors);
  }

  private find(object: unknown): Made | undefined {
    let found = this.made.find((made) => made[0] === object);
    for (const child of this.children) found ??= child.find(object);
    return found;
  }

  /** Stays synchronous until something has to be awaited. */
  private finish(errors: unknown[]): Promise<void> | undefined {
    return this.disposing ? this.finished : (this.finished = runAsync(this.steps(errors, true)));
  }

  /** Yields what has to be awaited, and nothing unless it `waits`. Disposers may still use, and make, what is not disposed yet. */
  private *steps(errors: unknown[], waits: boolean): Disposal {
    this.disposing = true;
    while ((waits && this.making.size) || this.children.size || this.made.length) {
      if (waits && this.making.size) yield Promise.all(this.making);
      else if (this.children.size) {
        for (const child of [...this.children].reverse()) {
          if (waits && child.asynchronous) yield child.finish(errors);
          else if (!child.disposing) yield* child.steps(errors, waits);
          this.children.delete(child);
        }
      } else {
        try {
          const pending = this.release(this.made.pop()!, waits);
          if (pending) yield pending;
        } catch (error) {
          errors.push(error);
        }
      }
    }
    this.disposed = true;
    this.component.$forget();
    this.parent?.children.delete(this);
  }

  private release([object, disposer]: Made, waits: boolean): unknown {
    const { [Symbol.dispose]: dispose, [Symbol.asyncDispose]: asyncDispose } = object as Partial<
      Disposable & AsyncDisposable
    >;
    const awaits = waits && this.asynchronous;
    if (disposer) {
      const result = disposer(object as never) as Partial<Promise<unknown>> | undefined;
      if (!result?.then || awaits) return result?.then && result;
      result.then(ignore, ignore);
    } else if (asyncDispose && awaits) return asyncDispose.call(object);
    else if (dispose || !asyncDispose) return void dispose?.call(object);
    throw new Error(
      `${this.name} holds an object with asynchronous disposal: dispose it as an AsyncDisposable`,
    );
  }
}

/**
 * Whether an object holds `value` in a field. Getters are left alone, since they may make things. A generated component
 * keeps its parent in `$parent`, further caches in `$slots`, and a dependency in `$on…`.
 */
export function exposes(holder: unknown, value: unknown): boolean {
  const fields = Object.entries(Object.getOwnPropertyDescriptors(Object(holder)));
  return fields.some(
    ([name, field]) =>
      field.value === value ||
      (/^\$(parent|slots|on[A-Z\d])/.test(name) && exposes(field.value, value)),
  );
}

function run(disposal: Disposal): void {
  disposal.next();
}

async function runAsync(disposal: Disposal): Promise<void> {
  for (let step = disposal.next(); !step.done;) {
    step = await Promise.resolve(step.value).then(
      () => disposal.next(),
      (error: unknown) => disposal.throw(error),
    );
  }
}

function rethrow(errors: unknown[]): void {
  if (errors.length) {
    throw errors.length > 1 ? new AggregateError(errors, "Disposal failed") : errors[0];
  }
}

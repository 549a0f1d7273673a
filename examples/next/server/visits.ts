import { Inject, Singleton } from "quillon";

/** Stands for any state that a reload must not lose, such as a connection pool or a cache. */
@Inject
@Singleton
export class Visits {
  private readonly counts = new Map<string, number>();

  /** Gives the number of this visit. */
  record(name: string): number {
    const count = (this.counts.get(name) ?? 0) + 1;
    this.counts.set(name, count);
    return count;
  }
}

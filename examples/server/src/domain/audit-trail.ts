import type { Log } from "./log.js";
import type { Author } from "./note.js";

/** Gathers what an author does in one piece of work, and logs it as one line at the end. */
export class AuditTrail implements Disposable {
  private readonly actions: string[] = [];

  constructor(
    private readonly author: Author,
    private readonly log: Log,
  ) {}

  record(action: string): void {
    this.actions.push(action);
  }

  [Symbol.dispose](): void {
    if (this.actions.length > 0) this.log.info(`${this.author.name} ${this.actions.join(", ")}`);
  }
}

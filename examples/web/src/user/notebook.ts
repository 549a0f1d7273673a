import { Inject } from "quillon";
import type { Activity } from "../activity.js";
import { PerUser, type UserName } from "./user-scope.js";

/** All of a user's editors share one. The next user gets a new one. */
@Inject
@PerUser
export class Notebook implements Disposable {
  readonly notes: string[] = [];

  constructor(
    private readonly owner: UserName,
    private readonly activity: Activity,
  ) {
    activity.record(`Notebook of ${owner} created`);
  }

  add(note: string): void {
    this.notes.push(note);
    this.activity.record(`${this.owner} saved a note`);
  }

  [Symbol.dispose](): void {
    this.activity.record(`Notebook of ${this.owner} disposed`);
  }
}

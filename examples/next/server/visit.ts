import { Inject, scope, type Named } from "quillon";
import type { Visits } from "./visits";

export const PerRequest = scope();

export type VisitorName = Named<"visitor", string>;

/** One for each request, however many server components ask for it. */
@Inject
@PerRequest
export class Visit implements Disposable {
  readonly number: number;

  constructor(
    readonly name: VisitorName,
    visits: Visits,
  ) {
    this.number = visits.record(name);
  }

  [Symbol.dispose](): void {
    console.log(`Visit ${this.number} of ${this.name} has ended.`);
  }
}

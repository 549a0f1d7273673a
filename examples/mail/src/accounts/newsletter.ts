import { Inject } from "quillon";
import type { Outbox } from "../mail/outbox.js";
import type { Members } from "./members.js";

@Inject
export class Newsletter {
  constructor(
    private readonly members: Members,
    private readonly outbox: Outbox,
  ) {}

  publish(subject: string): void {
    for (const address of this.members.addresses) this.outbox.send(address, subject);
  }
}

import { Inject } from "quillon";
import type { Outbox } from "../mail/outbox.js";
import type { Members } from "./members.js";

@Inject
export class Signup {
  constructor(
    private readonly members: Members,
    private readonly outbox: Outbox,
  ) {}

  register(address: string): void {
    this.members.addresses.add(address);
    this.outbox.send(address, "Welcome");
  }
}

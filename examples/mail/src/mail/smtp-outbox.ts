import { Inject, Singleton } from "quillon";
import type { Outbox } from "./outbox.js";
import type { Sender } from "./settings.js";
import type { Transport } from "./transport.js";

@Inject
@Singleton
export class SmtpOutbox implements Outbox {
  constructor(
    private readonly transport: Transport,
    private readonly sender: Sender,
  ) {}

  send(to: string, subject: string): void {
    this.transport.deliver(this.sender, to, subject);
  }
}

import { Module, Provides } from "quillon";
import type { SmtpUrl } from "./settings.js";
import { SmtpOutbox } from "./smtp-outbox.js";
import { connect, type Transport } from "./transport.js";

// Listing SmtpOutbox also binds Outbox, which it implements.
@Module({ classes: [SmtpOutbox] })
export class MailModule {
  @Provides
  static transport(url: SmtpUrl): Transport {
    return connect(url);
  }
}

import type { Named } from "quillon";

// Both are strings. The names keep one from being injected in place of the other.
export type SmtpUrl = Named<"smtp", string>;
export type Sender = Named<"sender", string>;

import { Inject, Singleton } from "quillon";

/** Scoped, so that Signup and Newsletter see the same list. */
@Inject
@Singleton
export class Members {
  readonly addresses = new Set<string>();
}

import { log } from "@acme/base";
import { Inject, type Named } from "quillon";
import { PerCustomer, PerOrder } from "./scopes.js";

@Inject
@PerCustomer
export class Cart {
  constructor(readonly customer: Named<"customer", string>) {}
  [Symbol.dispose](): void {
    log.push(`cart of ${this.customer} emptied`);
  }
}

@Inject
@PerOrder
export class Receipt {
  constructor(readonly cart: Cart) {}
  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.resolve();
    log.push("receipt filed");
  }
}

import { log } from "@acme/base";
import { Host, Inject, Listener, On, type Hook, type SuperCaller } from "quillon";
import type { Formatter } from "../catalog.js";
import type { Cart } from "../orders.js";

export const OnOpen: Hook<"open", "first"> = On("open");
export const OnClose: Hook<"close", "last"> = On("close", { super: "last" });

export class View {
  open(): void {
    log.push("view opens");
  }
  close(): void {
    log.push("view closes");
  }
  press(key: string): string {
    return `view got ${key}`;
  }
}

@Inject
export class Greeter {
  constructor(private readonly cart: Cart) {}
  @OnOpen private greet(): void {
    log.push(`hello ${this.cart.customer}`);
  }
  @OnClose part(): void {
    log.push("goodbye");
  }
}

export class Shouter {
  @On("press") private shout(key: string, caller: SuperCaller<View["press"]>): string {
    return caller.callSuper(key.toUpperCase());
  }
}

@Host({ component: (self: Screen) => self.connect(), injectOn: "open", disposeOn: "close" })
export class Screen extends View {
  @Inject @Listener private greeter!: Greeter;
  @Listener readonly shouter: Shouter = new Shouter();
  constructor(readonly connect: () => { inject(screen: Screen): void }) {
    super();
  }
}

export class SaleScreen extends Screen {
  @Inject formatter!: Formatter;
}

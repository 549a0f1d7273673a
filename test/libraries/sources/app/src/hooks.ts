// The library's hosts, a subclass of one, and the library's listeners on a host of the application's own.
import assert from "node:assert/strict";
import { CurrencyModule, Shop, log, shopModules, type Customer, type Formatter, type Showing } from "@acme/shop";
import { Greeter, OnClose, OnOpen, SaleScreen, Screen, Shouter, View } from "@acme/shop/screens/screen";
import { Inject, Listener, Module, Singleton, component } from "quillon";

@Inject
class Banner {
  constructor(private readonly formatter: Formatter) {}
  @OnOpen show(): void {
    log.push(`prices in ${this.formatter.currency}`);
  }
  @OnClose hide(): void {
    log.push("banner hidden");
  }
}

class FrontScreen extends Screen {
  @Inject @Listener banner!: Banner;
}

class Kiosk extends View {
  @Listener readonly shouter = new Shouter();
  @Listener greeter?: Greeter;
}

@Module({ injects: [FrontScreen] })
class FrontModule {}

interface Front {
  show(customer: Customer): Showing;
}
const Front = component<Front, [currency: CurrencyModule]>({ scope: Singleton, modules: [...shopModules, FrontModule] });

export function checkHooks(): void {
  const sale = new SaleScreen(() => Shop.create(new CurrencyModule("JPY")).show("eve"));
  sale.open();
  assert.deepEqual([sale.formatter.currency, sale.press("a")], ["JPY", "view got A"]);
  sale.close();
  assert.deepEqual(log.splice(0), ["view opens", "hello eve", "goodbye", "view closes", "cart of eve emptied"]);

  const front = new FrontScreen(() => Front.create(new CurrencyModule("CHF")).show("fay"));
  front.open();
  front.close();
  assert.deepEqual(log.splice(0), ["view opens", "hello fay", "prices in CHF", "banner hidden", "goodbye", "view closes", "cart of fay emptied"]);
  assert.equal(front.banner, undefined);

  const kiosk = new Kiosk();
  kiosk.greeter = new Greeter({ customer: "gil", [Symbol.dispose]() {} });
  kiosk.open();
  assert.deepEqual([kiosk.press("b"), ...log.splice(0)], ["view got B", "view opens", "hello gil"]);
}

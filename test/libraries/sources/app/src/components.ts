// The library's own components: as they were built, as the base of a variant, and as a dependency.
import assert from "node:assert/strict";
import { CurrencyModule, PerOrder, Shop, StartedShop, log, type Clock, type Ledger, type Sender } from "@acme/shop";
import { Inject, component, type DependsOn } from "quillon";

class SilentSender implements Sender {
  private count = 0;
  send(): string {
    return `kept ${++this.count}`;
  }
}
const TestShop = component<Shop, [currency: CurrencyModule, clock: Clock]>({ basedOn: Shop, overrides: [SilentSender] });

@Inject
@PerOrder
class Report {
  constructor(readonly ledger: Ledger) {}
}
interface Office {
  report(): Report;
}
const Office = component<Office, [shop: DependsOn<Shop>]>({ scope: PerOrder });

export async function checkComponents(): Promise<void> {
  for (const shop of [Shop.create(new CurrencyModule("GBP")), await StartedShop.create(new CurrencyModule("GBP"))]) {
    const [first, second] = await Promise.all([shop.search(), shop.search()]);
    assert.equal(first.index, second.index);
    assert.equal(shop.books().facts().currency, "GBP");
    assert.equal(Office.create(shop).report().ledger, shop.ledger());
    shop.visit("cy").order().receipt();
    await shop[Symbol.asyncDispose]();
    assert.deepEqual(log.splice(0), ["receipt filed", "cart of cy emptied", "ledger closed", "pool closed"]);
    assert.throws(() => shop.books(), /disposed/);
  }

  const test = TestShop.create(new CurrencyModule("XTS"), { now: () => 0 });
  const { now, sent } = test.books().facts();
  assert.deepEqual([now, sent, test.visit("di").cart.customer], [0, "kept 1", "di"]);
}

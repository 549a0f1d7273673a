// A component of the application's own, made of the library's classes, modules, scopes and subcomponents.
import assert from "node:assert/strict";
import * as shop from "@acme/shop";
import { Inject, Singleton, component, type Class, type Named, type Provider } from "quillon";

interface Film {
  readonly minutes: number;
}

@Inject
@shop.PerCustomer
class Wishlist {
  constructor(readonly basket: shop.Basket) {}
}

@Inject
class FilmCatalog extends shop.Catalog<Film> {}

interface App extends AsyncDisposable {
  books(): shop.Catalog<shop.Book>;
  films(): FilmCatalog;
  bookShelf(): shop.Shelf<shop.Book>;
  filmShelf(): shop.Shelf<Film>;
  search(): Promise<shop.Search>;
  tracer(): shop.Tracer;
  tills(): ReadonlyMap<shop.Payment, Provider<shop.Till>>;
  captions(): Map<Class, shop.Caption>;
  oddities(): Map<string, Named<"odd */", number>>;
  visit(customer: shop.Customer): shop.Visit;
}
const App = component<App, [currency: shop.CurrencyModule]>({ scope: Singleton, modules: [...shop.shopModules] });

interface Guest {
  wishlist(): Wishlist;
  discounts(): shop.Discount[];
}
const Guest = component<Guest, [customer: shop.Customer]>({ scope: shop.PerCustomer, classes: shop.promotions });

export async function checkWiring(): Promise<void> {
  const app = App.create(new shop.CurrencyModule("EUR"));
  const { shelf, ...facts } = app.books().facts();
  assert.deepEqual(facts, {
    zone: "UTC",
    discounts: ["newsletter", "loyalty", "spring", "autumn"],
    defaults: ["parameter default", "field default", 3],
    open: true,
    currency: "EUR",
    now: 1,
    sent: "hello 1",
  });
  assert.equal(shelf, app.bookShelf());
  assert.notEqual(shelf, app.filmShelf());
  assert.equal(app.books(), app.books());
  assert.notEqual(app.films(), app.films());
  assert.equal(app.films().facts().shelf, app.filmShelf());
  assert.equal(app.films().facts().sent, "hello 3");
  assert.deepEqual([app.books().audit("first"), app.films().audit("second")], [1, 2]);
  assert.equal((await app.search()).describe(), "warm 7");
  assert.equal(app.tracer().level, "info");
  assert.deepEqual([...app.tills()].map(([payment, till]) => [payment, till().kind]), [["card", "reader"], [2, "drawer"]]);
  assert.equal(app.captions().get(shop.Ledger)?.text, "ledger in UTC");
  assert.deepEqual([...app.oddities()], [['*/ "quoted"\n', 1]]);

  const visit = app.visit("ada");
  assert.equal(visit.order().receipt().cart, visit.cart);
  await app[Symbol.asyncDispose]();
  assert.deepEqual(shop.log.splice(0), ["receipt filed", "cart of ada emptied", "pool closed", "ledger closed"]);

  const guest = Guest.create("bo");
  assert.equal(guest.wishlist(), guest.wishlist());
  assert.deepEqual([guest.wishlist().basket.customer, guest.discounts()[0].name], ["bo", "newsletter"]);
}

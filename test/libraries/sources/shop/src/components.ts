import { PerVisit, type Ledger } from "@acme/base";
import { Singleton, asyncComponent, component, subcomponent, type ComponentFactory, type Named, type Subcomponent } from "quillon";
import type { Book, Catalog, Search } from "./catalog.js";
import { shopModules, type CurrencyModule } from "./modules.js";
import type { Cart, Receipt } from "./orders.js";
import { PerOrder, Shared } from "./scopes.js";
import { SaleScreen, type Screen } from "./screens/screen.js";

export interface Order extends AsyncDisposable {
  receipt(): Receipt;
}
export const Order: Subcomponent<Order> = subcomponent<Order>({ scope: PerOrder });

export type Customer = Named<"customer", string>;
export interface Visit extends AsyncDisposable {
  readonly cart: Cart;
  order(): Order;
}
export const Visit: Subcomponent<Visit, [customer: Customer]> = subcomponent<Visit, [customer: Customer]>({ scope: PerVisit });

export interface Showing extends Disposable {
  inject(screen: Screen): void;
}
export const Showing: Subcomponent<Showing, [customer: Customer]> = subcomponent<Showing, [customer: Customer]>({ scope: PerVisit, injects: [SaleScreen] });

export interface Shop extends AsyncDisposable {
  books(): Catalog<Book>;
  ledger(): Ledger;
  search(): Promise<Search>;
  visit(customer: Customer): Visit;
  show(customer: Customer): Showing;
}
export const Shop: ComponentFactory<Shop, [currency: CurrencyModule]> = component<Shop, [currency: CurrencyModule]>({ scope: Shared, modules: shopModules });

export const StartedShop: ComponentFactory<Promise<Shop>, [currency: CurrencyModule]> = asyncComponent<Shop, [currency: CurrencyModule]>({
  scope: Singleton,
  modules: shopModules,
});

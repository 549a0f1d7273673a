import { type Ledger } from "@acme/base";
import { type ComponentFactory, type Named, type Subcomponent } from "quillon";
import type { Book, Catalog, Search } from "./catalog.js";
import { type CurrencyModule } from "./modules.js";
import type { Cart, Receipt } from "./orders.js";
import { type Screen } from "./screens/screen.js";
export interface Order extends AsyncDisposable {
    receipt(): Receipt;
}
export declare const Order: Subcomponent<Order>;
export type Customer = Named<"customer", string>;
export interface Visit extends AsyncDisposable {
    readonly cart: Cart;
    order(): Order;
}
export declare const Visit: Subcomponent<Visit, [customer: Customer]>;
export interface Showing extends Disposable {
    inject(screen: Screen): void;
}
export declare const Showing: Subcomponent<Showing, [customer: Customer]>;
export interface Shop extends AsyncDisposable {
    books(): Catalog<Book>;
    ledger(): Ledger;
    search(): Promise<Search>;
    visit(customer: Customer): Visit;
    show(customer: Customer): Showing;
}
export declare const Shop: ComponentFactory<Shop, [currency: CurrencyModule]>;
export declare const StartedShop: ComponentFactory<Promise<Shop>, [currency: CurrencyModule]>;
type __quillon = { version: 2; checksum: "ac863903e404"; imports: [typeof import("./scopes.js"), typeof import("@acme/base"), typeof import("./screens/screen.js"), typeof import("./modules.js")]; data: '{"classes":[],"constants":[],"components":[["Order","subcomponent",["record",[["scope",["scope",0]]]]],["Visit","subcomponent",["record",[["scope",["scope",1]]]]],["Showing","subcomponent",["record",[["scope",["scope",1]],["injects",["list",[["class",2,null,null]]]]]]],["Shop","component",["record",[["scope",["scope",3]],["modules",["list",[["class",4,null,null],["class",5,null,null],["class",6,null,null]]]]]]],["StartedShop","asyncComponent",["record",[["scope",["scope",3]],["modules",["list",[["class",4,null,null],["class",5,null,null],["class",6,null,null]]]]]]]],"mixins":[],"functions":[],"declarations":[{"in":0,"path":["PerOrder"],"isConst":true},{"in":{"package":"@acme/base","file":"lib/index.d.ts"},"path":["PerVisit"],"isConst":true},{"in":2,"path":["SaleScreen"]},{"in":"quillon","path":["Singleton"]},{"in":{"package":"@acme/base","file":"lib/index.d.ts"},"path":["TimeModule"]},{"in":3,"path":["StorageModule"]},{"in":3,"path":["SalesModule"]}],"keys":[]}' };
export {};

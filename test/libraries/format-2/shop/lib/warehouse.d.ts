import { type Ledger } from "@acme/base";
import type { ComponentFactory, DependsOn, Lazy, Named, Provider, Subcomponent } from "quillon";
export interface Stock {
    readonly count: number;
}
export interface Forecast {
    readonly count: number;
}
export interface Accounts {
    readonly ledger: Ledger;
}
export type Books = Named<"books", Ledger>;
export declare class Counter {
    readonly stock: Stock;
    constructor(stock: Stock);
}
export declare class StockModule {
    static stock(forecast: Provider<Forecast>): Promise<Stock>;
    static forecast(counter: Counter): Promise<Forecast>;
    static books(accounts: Accounts): Books;
}
export interface Route {
    readonly stops: number;
}
export declare class RouteModule {
    static route(): Promise<Route>;
}
export declare class Driver {
    readonly route: Lazy<Promise<Route>>;
    readonly promised: Promise<Route>;
    readonly forecast: Lazy<Forecast>;
    constructor(route: Lazy<Promise<Route>>, promised: Promise<Route>, forecast: Lazy<Forecast>);
    check(): void;
}
export declare class Vehicle {
    load(): void | Promise<void>;
    park(): void | Promise<void>;
}
export declare class Van extends Vehicle {
    readonly warehouse: Warehouse;
    driver: Driver;
    constructor(warehouse: Warehouse);
}
export interface Delivery extends AsyncDisposable {
    inject(van: Van): void;
}
export declare const Delivery: Subcomponent<Delivery>;
export interface Warehouse extends AsyncDisposable {
    books(): Books;
    delivery(): Delivery;
}
export declare const Warehouse: ComponentFactory<Promise<Warehouse>, [accounts: DependsOn<Accounts>]>;
export interface Office extends Accounts, Disposable {
}
export declare const Office: ComponentFactory<Office>;
type __quillon = { version: 2; checksum: "64d93164433a"; imports: [typeof import("./scopes.js")]; data: '{"classes":[["Counter",{"decorators":[["api","Inject"]],"members":[]}],["StockModule",{"decorators":[["api","Module"]],"members":[{"name":"stock","kind":"method","static":true,"decorators":[["api","Provides"],["scope",0]]},{"name":"forecast","kind":"method","static":true,"decorators":[["api","Provides"],["scope",0]]},{"name":"books","kind":"method","static":true,"body":{"borrows":[{"parameter":0,"path":["ledger"],"always":true}]},"decorators":[["api","Provides"],["scope",0]]}]}],["RouteModule",{"decorators":[["api","Module"]],"members":[{"name":"route","kind":"method","static":true,"decorators":[["api","Provides"],["scope",1]]}]}],["Driver",{"decorators":[["api","Inject"]],"members":[{"name":"check","kind":"method","decorators":[["hook","load","first"]]}]}],["Van",{"decorators":[["applied","Host",["record",[["component",["unknown"]],["injectOn",["constant","load",0]],["disposeOn",["constant","park",1]]]]]],"members":[{"name":"driver","kind":"field","decorators":[["api","Inject"],["api","Listener"]]}]}]],"constants":[],"components":[["Delivery","subcomponent",["record",[["scope",["scope",1]],["modules",["list",[["class",2,null,null]]]]]]],["Warehouse","asyncComponent",["record",[["scope",["scope",0]],["modules",["list",[["class",3,null,null]]]]]]],["Office","component",["record",[["scope",["scope",0]]]]]],"mixins":[],"functions":[],"declarations":[{"in":"quillon","path":["Singleton"]},{"in":0,"path":["PerOrder"],"isConst":true},{"path":["RouteModule"]},{"path":["StockModule"]}],"keys":[["literal","load"],["literal","park"]]}' };
export {};

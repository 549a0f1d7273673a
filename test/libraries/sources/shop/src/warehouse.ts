// The rarer things that wiring calls on: a staged start, borrowed objects, and a host whose methods only sometimes return a promise.
import { log, type Ledger } from "@acme/base";
import { Host, Inject, Listener, Module, On, Provides, Singleton, asyncComponent, component, subcomponent } from "quillon";
import type { ComponentFactory, DependsOn, Lazy, Named, Provider, Subcomponent } from "quillon";
import { PerOrder } from "./scopes.js";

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

@Inject
export class Counter {
  constructor(readonly stock: Stock) {}
}

@Module
export class StockModule {
  @Provides @Singleton static async stock(forecast: Provider<Forecast>): Promise<Stock> {
    await Promise.resolve();
    try {
      forecast();
    } catch {
      log.push("forecast not ready");
    }
    return { count: 3 };
  }
  @Provides @Singleton static async forecast(counter: Counter): Promise<Forecast> {
    return { count: counter.stock.count * 2 };
  }
  @Provides @Singleton static books(accounts: Accounts): Books {
    return accounts.ledger;
  }
}

export interface Route {
  readonly stops: number;
}

@Module
export class RouteModule {
  @Provides @PerOrder static async route(): Promise<Route> {
    return { stops: 2 };
  }
}

@Inject
export class Driver {
  constructor(
    readonly route: Lazy<Promise<Route>>,
    readonly promised: Promise<Route>,
    readonly forecast: Lazy<Forecast>,
  ) {}
  @On("load") check(): void {
    log.push("load checked");
  }
}

export class Vehicle {
  load(): void | Promise<void> {
    return Promise.resolve().then(() => void log.push("loaded"));
  }
  park(): void | Promise<void> {
    log.push("parked");
  }
}

@Host({ component: (self: Van) => self.warehouse.delivery(), injectOn: "load", disposeOn: "park" })
export class Van extends Vehicle {
  @Inject @Listener driver!: Driver;
  constructor(readonly warehouse: Warehouse) {
    super();
  }
}

export interface Delivery extends AsyncDisposable {
  inject(van: Van): void;
}
export const Delivery: Subcomponent<Delivery> = subcomponent<Delivery>({ scope: PerOrder, modules: [RouteModule] });

export interface Warehouse extends AsyncDisposable {
  books(): Books;
  delivery(): Delivery;
}
export const Warehouse: ComponentFactory<Promise<Warehouse>, [accounts: DependsOn<Accounts>]> = asyncComponent<Warehouse, [accounts: DependsOn<Accounts>]>({
  scope: Singleton,
  modules: [StockModule],
});

export interface Office extends Accounts, Disposable {}
export const Office: ComponentFactory<Office> = component<Office>({ scope: Singleton });

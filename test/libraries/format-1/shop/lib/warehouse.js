"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Office = exports.Warehouse = exports.Delivery = exports.Van = exports.Vehicle = exports.Driver = exports.RouteModule = exports.StockModule = exports.Counter = void 0;
const base_1 = require("@acme/base");
const $quillon = require("quillon/runtime");
const $base = require("@acme/base");
function $reentered(name) {
    throw new Error(name + " needs itself");
}
class Counter {
    stock;
    constructor(stock) {
        this.stock = stock;
    }
}
exports.Counter = Counter;
class StockModule {
    static async stock(forecast) {
        await Promise.resolve();
        try {
            forecast();
        }
        catch {
            base_1.log.push("forecast not ready");
        }
        return { count: 3 };
    }
    static async forecast(counter) {
        return { count: counter.stock.count * 2 };
    }
    static books(accounts) {
        return accounts.ledger;
    }
}
exports.StockModule = StockModule;
class RouteModule {
    static async route() {
        return { stops: 2 };
    }
}
exports.RouteModule = RouteModule;
class Driver {
    route;
    promised;
    forecast;
    constructor(route, promised, forecast) {
        this.route = route;
        this.promised = promised;
        this.forecast = forecast;
    }
    check() {
        base_1.log.push("load checked");
    }
}
exports.Driver = Driver;
class Vehicle {
    load() {
        return Promise.resolve().then(() => void base_1.log.push("loaded"));
    }
    park() {
        base_1.log.push("parked");
    }
}
exports.Vehicle = Vehicle;
class Van extends Vehicle {
    warehouse;
    driver;
    constructor(warehouse) {
        super();
        this.warehouse = warehouse;
    }
    $hostReady = "Van$1";
    $hostInjection = undefined;
    $hostClass() {
        return "Van$1";
    }
    $hostComponent() {
        return ((self) => self.warehouse.delivery())(this);
    }
    $hostUnset() {
        this.driver = undefined;
    }
    load$Van$1$0() {
        return $quillon.andThen(super.load(), result => {
            const listener = this.driver;
            if (!listener)
                return result;
            return $quillon.andThen(listener.check(), () => {
                return result;
            });
        });
    }
    load() {
        if (this.$hostClass() !== "Van$1" || this.$hostReady !== "Van$1")
            return this.load$Van$1$0();
        return $quillon.andThen($quillon.injectHost(this, true), () => this.load$Van$1$0());
    }
    park() {
        if (this.$hostClass() !== "Van$1" || this.$hostReady !== "Van$1")
            return super.park();
        return $quillon.disposeHostAfter(this, () => super.park());
    }
}
exports.Van = Van;
exports.Delivery = {};
class WarehouseComponent {
    static async create(accounts) {
        const component2 = new WarehouseComponent(accounts);
        await $quillon.started([component2.$startForecast(), component2.$startStock()], component2.$lifetime);
        return component2;
    }
    constructor(accounts) {
        this.$onAccounts = accounts;
        this._books = undefined;
        this._booksMade = undefined;
        this._forecast = undefined;
        this._forecastRun = undefined;
        this._forecastMade = undefined;
        this._stock = undefined;
        this._stockRun = undefined;
        this._stockMade = undefined;
        this.$lifetime = new $quillon.Lifetime("Warehouse", this, true);
    }
    books() {
        return this.$books();
    }
    delivery() {
        return new Warehouse_Delivery(this);
    }
    $books() {
        if (this._booksMade !== undefined)
            return this._booksMade ? this._books : $reentered("Named<\"books\", Ledger>");
        this.$lifetime.check();
        this._booksMade = false;
        try {
            this._books = this.$lifetime.adopt(StockModule.books(this.$onAccounts));
            this._booksMade = true;
            return this._books;
        }
        catch (error) {
            this._booksMade = undefined;
            throw error;
        }
    }
    $forecast() {
        if (this._forecastMade)
            return this._forecast;
        this.$lifetime.check();
        return $quillon.notReady("Forecast");
    }
    $startForecast() {
        if (this._forecastRun !== undefined)
            return this._forecastRun ?? $reentered("Forecast");
        this._forecastRun = null;
        this._forecastRun = this.$makeForecast();
        this._forecastRun.catch(() => (this._forecastRun = undefined));
        this.$lifetime.track(this._forecastRun);
        return this._forecastRun;
    }
    async $makeForecast() {
        this.$lifetime.check();
        const [counter] = await $quillon.after([this.$startStock()], () => this.$counter());
        this._forecast = this.$lifetime.adopt(await StockModule.forecast(counter));
        this._forecastMade = true;
        return [this._forecast];
    }
    $counter() {
        return new Counter(this.$stock());
    }
    $stock() {
        if (this._stockMade)
            return this._stock;
        this.$lifetime.check();
        return $quillon.notReady("Stock");
    }
    $startStock() {
        if (this._stockRun !== undefined)
            return this._stockRun ?? $reentered("Stock");
        this._stockRun = null;
        this._stockRun = this.$makeStock();
        this._stockRun.catch(() => (this._stockRun = undefined));
        this.$lifetime.track(this._stockRun);
        return this._stockRun;
    }
    async $makeStock() {
        this.$lifetime.check();
        this._stock = this.$lifetime.adopt(await StockModule.stock(() => this.$forecast()));
        this._stockMade = true;
        return [this._stock];
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._books = undefined;
        this._booksMade = undefined;
        this._forecast = undefined;
        this._forecastRun = undefined;
        this._forecastMade = undefined;
        this._stock = undefined;
        this._stockRun = undefined;
        this._stockMade = undefined;
    }
    $holds(object) {
        return [this, this.$onAccounts, this._books, this._forecast, this._stock].includes(object) || $quillon.exposes(this.$onAccounts, object);
    }
}
class Warehouse_Delivery {
    constructor(parent) {
        this.$parent = parent;
        this._route = undefined;
        this._routeRun = undefined;
        this.$lifetime = new $quillon.Lifetime("Delivery", this, true, this.$parent.$lifetime);
    }
    inject(target) {
        this.$injectVan(target);
    }
    $injectVan(target) {
        target.driver = this.$driver();
    }
    $driver() {
        return new Driver($quillon.lazyPromise(async () => (await this.$startRoute())[0]), $quillon.handled((async () => (await this.$startRoute())[0])()), $quillon.lazy(() => this.$parent.$forecast()));
    }
    $startRoute() {
        if (this._routeRun !== undefined)
            return this._routeRun ?? $reentered("Route");
        this._routeRun = null;
        this._routeRun = this.$makeRoute();
        this._routeRun.catch(() => (this._routeRun = undefined));
        this.$lifetime.track(this._routeRun);
        return this._routeRun;
    }
    async $makeRoute() {
        this.$lifetime.check();
        this._route = this.$lifetime.adopt(await RouteModule.route());
        return [this._route];
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._route = undefined;
        this._routeRun = undefined;
    }
    $holds(object) {
        return [this, this._route].includes(object) || this.$parent.$holds(object);
    }
}
exports.Warehouse = WarehouseComponent;
class OfficeComponent {
    static create() {
        return new OfficeComponent();
    }
    constructor() {
        this._ledger = undefined;
        this.$lifetime = new $quillon.Lifetime("Office", this, false);
    }
    get ledger() {
        return this.$ledger();
    }
    $ledger() {
        if (this._ledger !== undefined)
            return this._ledger ?? $reentered("Ledger");
        this.$lifetime.check();
        this._ledger = null;
        try {
            return (this._ledger = this.$lifetime.own(new $base.Ledger()));
        }
        catch (error) {
            this._ledger = undefined;
            throw error;
        }
    }
    [Symbol.dispose]() {
        this.$lifetime.dispose();
    }
    $forget() {
        this._ledger = undefined;
    }
}
exports.Office = OfficeComponent;

"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Office = exports.Warehouse = exports.Delivery = exports.Van = exports.Vehicle = exports.Driver = exports.RouteModule = exports.StockModule = exports.Counter = void 0;
const base_1 = require("@acme/base");
const $quillon = require("quillon/runtime");
const $base = require("@acme/base");
function $once(component, name, make) {
    const outer = component.$making;
    for (let step = outer; step; step = step.outer) {
        if (step.name === name)
            throw new Error(name + " needs itself");
    }
    component.$making = { name, outer };
    try {
        return make(component);
    }
    finally {
        component.$making = outer;
    }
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
    #prepared = $quillon.prepareHost(this, "Van$1");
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
            return $quillon.andThen(listener.check(), () => result);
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
        await $quillon.started(
            [component2.$startForecast(), component2.$startStock()],
            component2.$lifetime
        );
        return component2;
    }
    constructor(accounts) {
        this._accounts = accounts;
        this._books = undefined;
        this._forecastRun = undefined;
        this._forecast = undefined;
        this._stockRun = undefined;
        this._stock = undefined;
        this.$making = undefined;
        this.$lent = new WeakSet();
        this.$lifetime = new $quillon.ComponentLifetime("Warehouse", this, true);
    }
    books() {
        return (this._books ??= $once(this, "Named<\"books\", Ledger>", (self) => {
            self.$lifetime.check();
            return { value: self.$lend(StockModule.books(self._accounts)) };
        })).value;
    }
    delivery() {
        return new Warehouse_Delivery(this);
    }
    $forecast() {
        if (this._forecast) return this._forecast.value;
        this.$lifetime.check();
        return $quillon.notReady("Forecast");
    }
    $startForecast() {
        return this._forecastRun ??= $once(this, "Forecast", (self) => {
            const run = self.$makeForecast();
            run.catch(() => {
                self._forecastRun = undefined;
            });
            return $quillon.track(self.$lifetime, run);
        });
    }
    async $makeForecast() {
        this.$lifetime.check();
        const [counter] = await $quillon.after([this.$startStock()], () => this.$counter());
        this._forecast = {
            value: $quillon.adopt(this.$lifetime, await StockModule.forecast(counter))
        };
        return [this._forecast.value];
    }
    $counter() {
        return new Counter(this.$stock());
    }
    $stock() {
        if (this._stock) return this._stock.value;
        this.$lifetime.check();
        return $quillon.notReady("Stock");
    }
    $startStock() {
        return this._stockRun ??= $once(this, "Stock", (self) => {
            const run = self.$makeStock();
            run.catch(() => {
                self._stockRun = undefined;
            });
            return $quillon.track(self.$lifetime, run);
        });
    }
    async $makeStock() {
        this.$lifetime.check();
        this._stock = {
            value: $quillon.adopt(this.$lifetime, await StockModule.stock(() => this.$forecast()))
        };
        return [this._stock.value];
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._books = undefined;
        this._forecastRun = undefined;
        this._forecast = undefined;
        this._stockRun = undefined;
        this._stock = undefined;
    }
    $holds(object) {
        return object === this ||
            object === this._accounts ||
            $quillon.exposes(this._accounts, object) ||
            $quillon.find(this.$lifetime, object) !== undefined ||
            this.$lent.has(object);
    }
    $lend(object) {
        if (Object(object) === object) this.$lent.add(object);
        return object;
    }
    $quillonHolders() {
        return [this._accounts, this._books, this._forecast, this._stock];
    }
}
class Warehouse_Delivery {
    constructor(parent) {
        this.$parent = parent;
        this._routeRun = undefined;
        this._route = undefined;
        this.$making = undefined;
        this.$lifetime = new $quillon.ComponentLifetime(
            "Delivery",
            this,
            true,
            this.$parent.$lifetime
        );
    }
    inject(target) {
        this.$injectVan(target);
    }
    $injectVan(target) {
        target.driver = new Driver(
            $quillon.lazyPromise(async () => (await this.$startRoute())[0]),
            $quillon.handled(this.$routePromise()),
            $quillon.lazy(() => this.$parent.$forecast())
        );
    }
    $startRoute() {
        return this._routeRun ??= $once(this, "Route", (self) => {
            const run = self.$makeRoute();
            run.catch(() => {
                self._routeRun = undefined;
            });
            return $quillon.track(self.$lifetime, run);
        });
    }
    async $makeRoute() {
        this.$lifetime.check();
        this._route = $quillon.adopt(this.$lifetime, await RouteModule.route());
        return [this._route];
    }
    async $routePromise() {
        return (await this.$startRoute())[0];
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._routeRun = undefined;
        this._route = undefined;
    }
    $holds(object) {
        return object === this ||
            $quillon.find(this.$lifetime, object) !== undefined ||
            this.$parent.$holds(object);
    }
    $quillonHolders() {
        return [this.$parent];
    }
}
exports.Warehouse = WarehouseComponent;
class OfficeComponent {
    static create() {
        return new OfficeComponent();
    }
    constructor() {
        this._ledger = undefined;
        this.$making = undefined;
        this.$lifetime = new $quillon.ComponentLifetime("Office", this, false);
    }
    get ledger() {
        return this._ledger ??= $once(this, "Ledger", (self) => {
            self.$lifetime.check();
            return self.$lifetime.own(new $base.Ledger());
        });
    }
    [Symbol.dispose]() {
        this.$lifetime.dispose();
    }
    $forget() {
        this._ledger = undefined;
    }
}
exports.Office = OfficeComponent;

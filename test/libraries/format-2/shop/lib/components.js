"use strict";
var __createBinding = (this && this.__createBinding) || (Object.create ? (function(o, m, k, k2) {
    if (k2 === undefined) k2 = k;
    var desc = Object.getOwnPropertyDescriptor(m, k);
    if (!desc || ("get" in desc ? !m.__esModule : desc.writable || desc.configurable)) {
      desc = { enumerable: true, get: function() { return m[k]; } };
    }
    Object.defineProperty(o, k2, desc);
}) : (function(o, m, k, k2) {
    if (k2 === undefined) k2 = k;
    o[k2] = m[k];
}));
var __setModuleDefault = (this && this.__setModuleDefault) || (Object.create ? (function(o, v) {
    Object.defineProperty(o, "default", { enumerable: true, value: v });
}) : function(o, v) {
    o["default"] = v;
});
var __importStar = (this && this.__importStar) || (function () {
    var ownKeys = function(o) {
        ownKeys = Object.getOwnPropertyNames || function (o) {
            var ar = [];
            for (var k in o) if (Object.prototype.hasOwnProperty.call(o, k)) ar[ar.length] = k;
            return ar;
        };
        return ownKeys(o);
    };
    return function (mod) {
        if (mod && mod.__esModule) return mod;
        var result = {};
        if (mod != null) for (var k = ownKeys(mod), i = 0; i < k.length; i++) if (k[i] !== "default") __createBinding(result, mod, k[i]);
        __setModuleDefault(result, mod);
        return result;
    };
})();
Object.defineProperty(exports, "__esModule", { value: true });
exports.StartedShop = exports.Shop = exports.Showing = exports.Visit = exports.Order = void 0;
const $quillon = require("quillon/runtime");
const $outbox = __importStar(require("./mail/outbox.js"));
const $catalog = require("./catalog.js");
const $base = require("@acme/base");
const $modules = require("./modules.js");
const $orders = require("./orders.js");
const $screen = require("./screens/screen.js");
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
exports.Order = {};
exports.Visit = {};
exports.Showing = {};
class ShopComponent {
    static create(currency) {
        return new ShopComponent(currency);
    }
    constructor(currency) {
        this._currency2 = currency;
        this._bookCatalog = undefined;
        this._outbox = undefined;
        this._ledger = undefined;
        this._bookShelf = undefined;
        this._pool = undefined;
        this._formatter = undefined;
        this._salesModule = undefined;
        this._indexRun = undefined;
        this._index = undefined;
        this.$making = undefined;
        this.$lifetime = new $quillon.ComponentLifetime("Shop", this, true);
    }
    books() {
        return this._bookCatalog ??= $once(this, "Catalog<Book>", (self) => {
            self.$lifetime.check();
            const outbox = self._outbox ??= self.$lifetime.own(new $outbox.Outbox());
            const catalog = new $catalog.Catalog(undefined, outbox);
            catalog.ledger = self.$ledger();
            catalog.shelf = self.$bookShelf();
            catalog.zone = $base.TimeModule.zone();
            catalog.pool = self.$pool();
            catalog.formatter = $quillon.lazy(() => self.$formatter());
            catalog.clock = () => $base.TimeModule.clock();
            catalog.register(
                [
                    new $outbox.default(),
                    self.$salesModule().loyalty(),
                    ...Array.from(self.$salesModule().seasons())
                ]
            );
            return self.$lifetime.own(catalog);
        });
    }
    ledger() {
        return this.$ledger();
    }
    async search() {
        return (await this.$startSearch())[0];
    }
    visit(customer) {
        return new Shop_Visit(this, customer);
    }
    show(customer) {
        return new Shop_Showing(this, customer);
    }
    $ledger() {
        return this._ledger ??= $once(this, "Ledger", (self) => {
            self.$lifetime.check();
            return self.$lifetime.own(new $base.Ledger());
        });
    }
    $startSearch() {
        return $quillon.track(this.$lifetime, this.$makeSearch());
    }
    async $makeSearch() {
        const indexRun = $quillon.handled(this.$startIndex());
        const formatter = this.$formatter();
        const [[index]] = await Promise.all([indexRun]);
        const search = new $catalog.Search(index, formatter);
        await search.warm();
        return [search];
    }
    $bookShelf() {
        return this._bookShelf ??= this.$lifetime.own(new $catalog.Shelf());
    }
    $pool() {
        return (this._pool ??= $once(this, "Pool", (self) => {
            self.$lifetime.check();
            return {
                value: $quillon.adopt(
                    self.$lifetime,
                    $modules.StorageModule.pool(),
                    (pool) => $modules.StorageModule.close(pool)
                )
            };
        })).value;
    }
    $formatter() {
        return this._formatter ??= $once(this, "Formatter", (self) => {
            self.$lifetime.check();
            return self.$lifetime.own(new $catalog.Formatter(self.$currency()));
        });
    }
    $startIndex() {
        return this._indexRun ??= $once(this, "Index", (self) => {
            const run = self.$makeIndex();
            run.catch(() => {
                self._indexRun = undefined;
            });
            return $quillon.track(self.$lifetime, run);
        });
    }
    async $makeIndex() {
        this.$lifetime.check();
        this._index = $quillon.adopt(
            this.$lifetime,
            await $modules.StorageModule.index(this.$pool())
        );
        return [this._index];
    }
    $currency() {
        return this._currency2.value();
    }
    $salesModule() {
        return this._salesModule ??= $once(this, "SalesModule", (self) =>
            new $modules.SalesModule());
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._bookCatalog = undefined;
        this._outbox = undefined;
        this._ledger = undefined;
        this._bookShelf = undefined;
        this._pool = undefined;
        this._formatter = undefined;
        this._indexRun = undefined;
        this._index = undefined;
    }
    $holds(object) {
        return object === this ||
            object === this._currency2 ||
            $quillon.find(this.$lifetime, object) !== undefined;
    }
    $quillonHolders() {
        return [this._pool];
    }
}
class Shop_Visit {
    constructor(parent, customer) {
        this.$parent = parent;
        this._customer = customer;
        this._cart = undefined;
        this._cartBusy = undefined;
        this.$lifetime = new $quillon.ComponentLifetime(
            "Visit",
            this,
            true,
            this.$parent.$lifetime
        );
    }
    get cart() {
        return this.$cart();
    }
    order() {
        return new Visit_Order(this);
    }
    $cart() {
        if (this._cart) return this._cart;
        if (this._cartBusy) throw new Error("Cart needs itself");
        this._cartBusy = true;
        try {
            this.$lifetime.check();
            return this._cart = this.$lifetime.own(new $orders.Cart(this._customer));
        } finally {
            this._cartBusy = false;
        }
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._cart = undefined;
    }
    $quillonHolders() {
        return [this.$parent];
    }
}
class Visit_Order {
    constructor(parent) {
        this.$parent = parent;
        this._receipt = undefined;
        this._receiptBusy = undefined;
        this.$lifetime = new $quillon.ComponentLifetime(
            "Order",
            this,
            true,
            this.$parent.$lifetime
        );
    }
    receipt() {
        if (this._receipt) return this._receipt;
        if (this._receiptBusy) throw new Error("Receipt needs itself");
        this._receiptBusy = true;
        try {
            this.$lifetime.check();
            return this._receipt = this.$lifetime.own(new $orders.Receipt(this.$parent.$cart()));
        } finally {
            this._receiptBusy = false;
        }
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._receipt = undefined;
    }
    $quillonHolders() {
        return [this.$parent];
    }
}
class Shop_Showing {
    constructor(parent, customer) {
        this.$parent = parent;
        this._customer = customer;
        this._formatter = undefined;
        this._formatterBusy = undefined;
        this._cart = undefined;
        this._cartBusy = undefined;
        this.$disposed = false;
        this.$lifetime = undefined;
        this.$older = undefined;
        this.$newer = undefined;
        this.$parent.$lifetime.link(this);
    }
    inject(target) {
        if (target instanceof $screen.SaleScreen) {
            this.$injectSaleScreen(target);
            return;
        }
        this.$injectScreen(target);
    }
    $injectScreen(target) {
        target.greeter = this.$greeter();
    }
    $injectSaleScreen(target) {
        target.greeter = this.$greeter();
        target.formatter = this.$formatter();
    }
    $greeter() {
        return new $screen.Greeter(this.$cart());
    }
    $formatter() {
        if (this._formatter) return this._formatter;
        if (this._formatterBusy) throw new Error("Formatter needs itself");
        this._formatterBusy = true;
        try {
            if (this.$disposed) throw new Error("Showing is disposed");
            return this._formatter = this.$keep(new $catalog.Formatter(this.$parent.$currency()));
        } finally {
            this._formatterBusy = false;
        }
    }
    $cart() {
        if (this._cart) return this._cart;
        if (this._cartBusy) throw new Error("Cart needs itself");
        this._cartBusy = true;
        try {
            if (this.$disposed) throw new Error("Showing is disposed");
            return this._cart = this.$keep(new $orders.Cart(this._customer));
        } finally {
            this._cartBusy = false;
        }
    }
    [Symbol.dispose]() {
        const errors = [];
        this.$close(errors);
        if (errors.length) $quillon.rethrow(errors);
    }
    $close(errors) {
        if (this.$disposed) return;
        if (this.$lifetime || !this._formatter) {
            this.$toLifetime().$close(errors);
            return;
        }
        this.$disposed = true;
        const formatter = this._formatter;
        if (formatter?.[Symbol.dispose] || formatter?.[Symbol.asyncDispose])
            $quillon.release(errors, "Showing", formatter);
        $quillon.release(errors, "Showing", this._cart);
        this.$forget();
    }
    $toLifetime() {
        if (this.$lifetime) return this.$lifetime;
        const lifetime = new $quillon.ComponentLifetime("Showing", this, false);
        lifetime.own(this._cart);
        lifetime.own(this._formatter);
        return this.$lifetime = lifetime;
    }
    $keep(object) {
        this.$lifetime?.own(object);
        return object;
    }
    $forget() {
        this._formatter = undefined;
        this._cart = undefined;
        this.$disposed = true;
        this.$parent.$lifetime.unlink(this);
    }
    $quillonHolders() {
        return [this.$parent];
    }
}
exports.Shop = ShopComponent;
class StartedShopComponent {
    static async create(currency) {
        const component2 = new StartedShopComponent(currency);
        await $quillon.started([component2.$startIndex()], component2.$lifetime);
        return component2;
    }
    constructor(currency) {
        this._currency2 = currency;
        this._bookCatalog = undefined;
        this._outbox = undefined;
        this._ledger = undefined;
        this._bookShelf = undefined;
        this._pool = undefined;
        this._formatter = undefined;
        this._salesModule = undefined;
        this._indexRun = undefined;
        this._index = undefined;
        this.$making = undefined;
        this.$lifetime = new $quillon.ComponentLifetime("StartedShop", this, true);
    }
    books() {
        return this._bookCatalog ??= $once(this, "Catalog<Book>", (self) => {
            self.$lifetime.check();
            const outbox = self._outbox ??= self.$lifetime.own(new $outbox.Outbox());
            const catalog = new $catalog.Catalog(undefined, outbox);
            catalog.ledger = self.$ledger();
            catalog.shelf = self.$bookShelf();
            catalog.zone = $base.TimeModule.zone();
            catalog.pool = self.$pool();
            catalog.formatter = $quillon.lazy(() => self.$formatter());
            catalog.clock = () => $base.TimeModule.clock();
            catalog.register(
                [
                    new $outbox.default(),
                    self.$salesModule().loyalty(),
                    ...Array.from(self.$salesModule().seasons())
                ]
            );
            return self.$lifetime.own(catalog);
        });
    }
    ledger() {
        return this.$ledger();
    }
    async search() {
        return (await this.$startSearch())[0];
    }
    visit(customer) {
        return new StartedShop_Visit(this, customer);
    }
    show(customer) {
        return new StartedShop_Showing(this, customer);
    }
    $ledger() {
        return this._ledger ??= $once(this, "Ledger", (self) => {
            self.$lifetime.check();
            return self.$lifetime.own(new $base.Ledger());
        });
    }
    $startSearch() {
        return $quillon.track(this.$lifetime, this.$makeSearch());
    }
    async $makeSearch() {
        const search = new $catalog.Search(this.$index(), this.$formatter());
        await search.warm();
        return [search];
    }
    $bookShelf() {
        return this._bookShelf ??= this.$lifetime.own(new $catalog.Shelf());
    }
    $pool() {
        return (this._pool ??= $once(this, "Pool", (self) => {
            self.$lifetime.check();
            return {
                value: $quillon.adopt(
                    self.$lifetime,
                    $modules.StorageModule.pool(),
                    (pool) => $modules.StorageModule.close(pool)
                )
            };
        })).value;
    }
    $formatter() {
        return this._formatter ??= $once(this, "Formatter", (self) => {
            self.$lifetime.check();
            return self.$lifetime.own(new $catalog.Formatter(self.$currency()));
        });
    }
    $index() {
        if (this._index) return this._index.value;
        this.$lifetime.check();
        return $quillon.notReady("Index");
    }
    $startIndex() {
        return this._indexRun ??= $once(this, "Index", (self) => {
            const run = self.$makeIndex();
            run.catch(() => {
                self._indexRun = undefined;
            });
            return $quillon.track(self.$lifetime, run);
        });
    }
    async $makeIndex() {
        this.$lifetime.check();
        this._index = {
            value: $quillon.adopt(this.$lifetime, await $modules.StorageModule.index(this.$pool()))
        };
        return [this._index.value];
    }
    $currency() {
        return this._currency2.value();
    }
    $salesModule() {
        return this._salesModule ??= $once(this, "SalesModule", (self) =>
            new $modules.SalesModule());
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._bookCatalog = undefined;
        this._outbox = undefined;
        this._ledger = undefined;
        this._bookShelf = undefined;
        this._pool = undefined;
        this._formatter = undefined;
        this._indexRun = undefined;
        this._index = undefined;
    }
    $holds(object) {
        return object === this ||
            object === this._currency2 ||
            $quillon.find(this.$lifetime, object) !== undefined;
    }
    $quillonHolders() {
        return [this._pool, this._index];
    }
}
class StartedShop_Visit {
    constructor(parent, customer) {
        this.$parent = parent;
        this._customer = customer;
        this._cart = undefined;
        this._cartBusy = undefined;
        this.$lifetime = new $quillon.ComponentLifetime(
            "Visit",
            this,
            true,
            this.$parent.$lifetime
        );
    }
    get cart() {
        return this.$cart();
    }
    order() {
        return new Visit_Order2(this);
    }
    $cart() {
        if (this._cart) return this._cart;
        if (this._cartBusy) throw new Error("Cart needs itself");
        this._cartBusy = true;
        try {
            this.$lifetime.check();
            return this._cart = this.$lifetime.own(new $orders.Cart(this._customer));
        } finally {
            this._cartBusy = false;
        }
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._cart = undefined;
    }
    $quillonHolders() {
        return [this.$parent];
    }
}
class Visit_Order2 {
    constructor(parent) {
        this.$parent = parent;
        this._receipt = undefined;
        this._receiptBusy = undefined;
        this.$lifetime = new $quillon.ComponentLifetime(
            "Order",
            this,
            true,
            this.$parent.$lifetime
        );
    }
    receipt() {
        if (this._receipt) return this._receipt;
        if (this._receiptBusy) throw new Error("Receipt needs itself");
        this._receiptBusy = true;
        try {
            this.$lifetime.check();
            return this._receipt = this.$lifetime.own(new $orders.Receipt(this.$parent.$cart()));
        } finally {
            this._receiptBusy = false;
        }
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._receipt = undefined;
    }
    $quillonHolders() {
        return [this.$parent];
    }
}
class StartedShop_Showing {
    constructor(parent, customer) {
        this.$parent = parent;
        this._customer = customer;
        this._formatter = undefined;
        this._formatterBusy = undefined;
        this._cart = undefined;
        this._cartBusy = undefined;
        this.$disposed = false;
        this.$lifetime = undefined;
        this.$older = undefined;
        this.$newer = undefined;
        this.$parent.$lifetime.link(this);
    }
    inject(target) {
        if (target instanceof $screen.SaleScreen) {
            this.$injectSaleScreen(target);
            return;
        }
        this.$injectScreen(target);
    }
    $injectScreen(target) {
        target.greeter = this.$greeter();
    }
    $injectSaleScreen(target) {
        target.greeter = this.$greeter();
        target.formatter = this.$formatter();
    }
    $greeter() {
        return new $screen.Greeter(this.$cart());
    }
    $formatter() {
        if (this._formatter) return this._formatter;
        if (this._formatterBusy) throw new Error("Formatter needs itself");
        this._formatterBusy = true;
        try {
            if (this.$disposed) throw new Error("Showing is disposed");
            return this._formatter = this.$keep(new $catalog.Formatter(this.$parent.$currency()));
        } finally {
            this._formatterBusy = false;
        }
    }
    $cart() {
        if (this._cart) return this._cart;
        if (this._cartBusy) throw new Error("Cart needs itself");
        this._cartBusy = true;
        try {
            if (this.$disposed) throw new Error("Showing is disposed");
            return this._cart = this.$keep(new $orders.Cart(this._customer));
        } finally {
            this._cartBusy = false;
        }
    }
    [Symbol.dispose]() {
        const errors = [];
        this.$close(errors);
        if (errors.length) $quillon.rethrow(errors);
    }
    $close(errors) {
        if (this.$disposed) return;
        if (this.$lifetime || !this._formatter) {
            this.$toLifetime().$close(errors);
            return;
        }
        this.$disposed = true;
        const formatter = this._formatter;
        if (formatter?.[Symbol.dispose] || formatter?.[Symbol.asyncDispose])
            $quillon.release(errors, "Showing", formatter);
        $quillon.release(errors, "Showing", this._cart);
        this.$forget();
    }
    $toLifetime() {
        if (this.$lifetime) return this.$lifetime;
        const lifetime = new $quillon.ComponentLifetime("Showing", this, false);
        lifetime.own(this._cart);
        lifetime.own(this._formatter);
        return this.$lifetime = lifetime;
    }
    $keep(object) {
        this.$lifetime?.own(object);
        return object;
    }
    $forget() {
        this._formatter = undefined;
        this._cart = undefined;
        this.$disposed = true;
        this.$parent.$lifetime.unlink(this);
    }
    $quillonHolders() {
        return [this.$parent];
    }
}
exports.StartedShop = StartedShopComponent;

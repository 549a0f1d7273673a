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
const $catalog = require("./catalog.js");
const $quillon = require("quillon/runtime");
const $base = require("@acme/base");
const $outbox = __importStar(require("./mail/outbox.js"));
const $modules = require("./modules.js");
const $orders = require("./orders.js");
const $screen = require("./screens/screen.js");
function $reentered(name) {
    throw new Error(name + " needs itself");
}
exports.Order = {};
exports.Visit = {};
exports.Showing = {};
class ShopComponent {
    static create(currency) {
        return new ShopComponent(currency);
    }
    constructor(currency) {
        this._currency = currency;
        this._bookCatalog = undefined;
        this._ledger = undefined;
        this._outbox = undefined;
        this._bookShelf = undefined;
        this._pool = undefined;
        this._poolMade = undefined;
        this._formatter = undefined;
        this._index = undefined;
        this._indexRun = undefined;
        this._salesModule = undefined;
        this.$lifetime = new $quillon.Lifetime("Shop", this, true);
    }
    books() {
        return this.$bookCatalog();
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
    $bookCatalog() {
        if (this._bookCatalog !== undefined)
            return this._bookCatalog ?? $reentered("Catalog<Book>");
        this.$lifetime.check();
        this._bookCatalog = null;
        try {
            const made = new $catalog.Catalog(undefined, this.$outbox());
            made.ledger = this.$ledger();
            made.shelf = this.$bookShelf();
            made.zone = this.$zone();
            made.pool = this.$pool();
            made.formatter = $quillon.lazy(() => this.$formatter());
            made.clock = () => this.$clock();
            made.register(this.$discountReadonlyArray());
            return (this._bookCatalog = this.$lifetime.own(made));
        }
        catch (error) {
            this._bookCatalog = undefined;
            throw error;
        }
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
    $startSearch() {
        return this.$lifetime.track(this.$makeSearch());
    }
    async $makeSearch() {
        const indexRun = $quillon.handled(this.$startIndex());
        const formatter = this.$formatter();
        const [[index]] = await Promise.all([indexRun]);
        const made = new $catalog.Search(index, formatter);
        await made.warm();
        return [made];
    }
    $outbox() {
        if (this._outbox !== undefined)
            return this._outbox ?? $reentered("Outbox");
        this.$lifetime.check();
        this._outbox = null;
        try {
            return (this._outbox = this.$lifetime.own(new $outbox.Outbox()));
        }
        catch (error) {
            this._outbox = undefined;
            throw error;
        }
    }
    $bookShelf() {
        if (this._bookShelf !== undefined)
            return this._bookShelf ?? $reentered("Shelf<Book>");
        this.$lifetime.check();
        this._bookShelf = null;
        try {
            return (this._bookShelf = this.$lifetime.own(new $catalog.Shelf()));
        }
        catch (error) {
            this._bookShelf = undefined;
            throw error;
        }
    }
    $zone() {
        return $base.TimeModule.zone();
    }
    $pool() {
        if (this._poolMade !== undefined)
            return this._poolMade ? this._pool : $reentered("Pool");
        this.$lifetime.check();
        this._poolMade = false;
        try {
            this._pool = this.$lifetime.adopt($modules.StorageModule.pool(), object => $modules.StorageModule.close(object));
            this._poolMade = true;
            return this._pool;
        }
        catch (error) {
            this._poolMade = undefined;
            throw error;
        }
    }
    $formatter() {
        if (this._formatter !== undefined)
            return this._formatter ?? $reentered("Formatter");
        this.$lifetime.check();
        this._formatter = null;
        try {
            return (this._formatter = this.$lifetime.own(new $catalog.Formatter(this.$value())));
        }
        catch (error) {
            this._formatter = undefined;
            throw error;
        }
    }
    $clock() {
        return $base.TimeModule.clock();
    }
    $discountReadonlyArray() {
        return [this.$newsletter(), this.$loyalty(), ...Array.from(this.$seasons())];
    }
    $startIndex() {
        if (this._indexRun !== undefined)
            return this._indexRun ?? $reentered("Index");
        this._indexRun = null;
        this._indexRun = this.$makeIndex();
        this._indexRun.catch(() => (this._indexRun = undefined));
        this.$lifetime.track(this._indexRun);
        return this._indexRun;
    }
    async $makeIndex() {
        this.$lifetime.check();
        this._index = this.$lifetime.adopt(await $modules.StorageModule.index(this.$pool()));
        return [this._index];
    }
    $value() {
        return this._currency.value();
    }
    $newsletter() {
        return new $outbox.default();
    }
    $loyalty() {
        return this.$salesModule().loyalty();
    }
    $seasons() {
        return this.$salesModule().seasons();
    }
    $salesModule() {
        if (this._salesModule !== undefined)
            return this._salesModule ?? $reentered("SalesModule");
        this._salesModule = null;
        try {
            return (this._salesModule = new $modules.SalesModule());
        }
        catch (error) {
            this._salesModule = undefined;
            throw error;
        }
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._bookCatalog = undefined;
        this._ledger = undefined;
        this._outbox = undefined;
        this._bookShelf = undefined;
        this._pool = undefined;
        this._poolMade = undefined;
        this._formatter = undefined;
        this._index = undefined;
        this._indexRun = undefined;
    }
    $holds(object) {
        return [this, this._currency, this._bookCatalog, this._ledger, this._outbox, this._bookShelf, this._pool, this._formatter, this._index].includes(object);
    }
}
class Shop_Visit {
    constructor(parent, customer) {
        this.$parent = parent;
        this._customer = customer;
        this._cart = undefined;
        this.$lifetime = new $quillon.Lifetime("Visit", this, true, this.$parent.$lifetime);
    }
    get cart() {
        return this.$cart();
    }
    order() {
        return new Visit_Order(this);
    }
    $cart() {
        if (this._cart !== undefined)
            return this._cart ?? $reentered("Cart");
        this.$lifetime.check();
        this._cart = null;
        try {
            return (this._cart = this.$lifetime.own(new $orders.Cart(this._customer)));
        }
        catch (error) {
            this._cart = undefined;
            throw error;
        }
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._cart = undefined;
    }
}
class Visit_Order {
    constructor(parent) {
        this.$parent = parent;
        this._receipt = undefined;
        this.$lifetime = new $quillon.Lifetime("Order", this, true, this.$parent.$lifetime);
    }
    receipt() {
        return this.$receipt();
    }
    $receipt() {
        if (this._receipt !== undefined)
            return this._receipt ?? $reentered("Receipt");
        this.$lifetime.check();
        this._receipt = null;
        try {
            return (this._receipt = this.$lifetime.own(new $orders.Receipt(this.$parent.$cart())));
        }
        catch (error) {
            this._receipt = undefined;
            throw error;
        }
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._receipt = undefined;
    }
}
class Shop_Showing {
    constructor(parent, customer) {
        this.$parent = parent;
        this._customer = customer;
        this._formatter = undefined;
        this._cart = undefined;
        this.$lifetime = new $quillon.Lifetime("Showing", this, false, this.$parent.$lifetime);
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
        if (this._formatter !== undefined)
            return this._formatter ?? $reentered("Formatter");
        this.$lifetime.check();
        this._formatter = null;
        try {
            return (this._formatter = this.$lifetime.own(new $catalog.Formatter(this.$parent.$value())));
        }
        catch (error) {
            this._formatter = undefined;
            throw error;
        }
    }
    $cart() {
        if (this._cart !== undefined)
            return this._cart ?? $reentered("Cart");
        this.$lifetime.check();
        this._cart = null;
        try {
            return (this._cart = this.$lifetime.own(new $orders.Cart(this._customer)));
        }
        catch (error) {
            this._cart = undefined;
            throw error;
        }
    }
    [Symbol.dispose]() {
        this.$lifetime.dispose();
    }
    $forget() {
        this._formatter = undefined;
        this._cart = undefined;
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
        this._currency = currency;
        this._bookCatalog = undefined;
        this._ledger = undefined;
        this._outbox = undefined;
        this._bookShelf = undefined;
        this._pool = undefined;
        this._poolMade = undefined;
        this._formatter = undefined;
        this._index = undefined;
        this._indexRun = undefined;
        this._indexMade = undefined;
        this._salesModule = undefined;
        this.$lifetime = new $quillon.Lifetime("StartedShop", this, true);
    }
    books() {
        return this.$bookCatalog();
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
    $bookCatalog() {
        if (this._bookCatalog !== undefined)
            return this._bookCatalog ?? $reentered("Catalog<Book>");
        this.$lifetime.check();
        this._bookCatalog = null;
        try {
            const made = new $catalog.Catalog(undefined, this.$outbox());
            made.ledger = this.$ledger();
            made.shelf = this.$bookShelf();
            made.zone = this.$zone();
            made.pool = this.$pool();
            made.formatter = $quillon.lazy(() => this.$formatter());
            made.clock = () => this.$clock();
            made.register(this.$discountReadonlyArray());
            return (this._bookCatalog = this.$lifetime.own(made));
        }
        catch (error) {
            this._bookCatalog = undefined;
            throw error;
        }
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
    $startSearch() {
        return this.$lifetime.track(this.$makeSearch());
    }
    async $makeSearch() {
        const made = new $catalog.Search(this.$index(), this.$formatter());
        await made.warm();
        return [made];
    }
    $outbox() {
        if (this._outbox !== undefined)
            return this._outbox ?? $reentered("Outbox");
        this.$lifetime.check();
        this._outbox = null;
        try {
            return (this._outbox = this.$lifetime.own(new $outbox.Outbox()));
        }
        catch (error) {
            this._outbox = undefined;
            throw error;
        }
    }
    $bookShelf() {
        if (this._bookShelf !== undefined)
            return this._bookShelf ?? $reentered("Shelf<Book>");
        this.$lifetime.check();
        this._bookShelf = null;
        try {
            return (this._bookShelf = this.$lifetime.own(new $catalog.Shelf()));
        }
        catch (error) {
            this._bookShelf = undefined;
            throw error;
        }
    }
    $zone() {
        return $base.TimeModule.zone();
    }
    $pool() {
        if (this._poolMade !== undefined)
            return this._poolMade ? this._pool : $reentered("Pool");
        this.$lifetime.check();
        this._poolMade = false;
        try {
            this._pool = this.$lifetime.adopt($modules.StorageModule.pool(), object => $modules.StorageModule.close(object));
            this._poolMade = true;
            return this._pool;
        }
        catch (error) {
            this._poolMade = undefined;
            throw error;
        }
    }
    $formatter() {
        if (this._formatter !== undefined)
            return this._formatter ?? $reentered("Formatter");
        this.$lifetime.check();
        this._formatter = null;
        try {
            return (this._formatter = this.$lifetime.own(new $catalog.Formatter(this.$value())));
        }
        catch (error) {
            this._formatter = undefined;
            throw error;
        }
    }
    $clock() {
        return $base.TimeModule.clock();
    }
    $discountReadonlyArray() {
        return [this.$newsletter(), this.$loyalty(), ...Array.from(this.$seasons())];
    }
    $index() {
        if (this._indexMade)
            return this._index;
        this.$lifetime.check();
        return $quillon.notReady("Index");
    }
    $startIndex() {
        if (this._indexRun !== undefined)
            return this._indexRun ?? $reentered("Index");
        this._indexRun = null;
        this._indexRun = this.$makeIndex();
        this._indexRun.catch(() => (this._indexRun = undefined));
        this.$lifetime.track(this._indexRun);
        return this._indexRun;
    }
    async $makeIndex() {
        this.$lifetime.check();
        this._index = this.$lifetime.adopt(await $modules.StorageModule.index(this.$pool()));
        this._indexMade = true;
        return [this._index];
    }
    $value() {
        return this._currency.value();
    }
    $newsletter() {
        return new $outbox.default();
    }
    $loyalty() {
        return this.$salesModule().loyalty();
    }
    $seasons() {
        return this.$salesModule().seasons();
    }
    $salesModule() {
        if (this._salesModule !== undefined)
            return this._salesModule ?? $reentered("SalesModule");
        this._salesModule = null;
        try {
            return (this._salesModule = new $modules.SalesModule());
        }
        catch (error) {
            this._salesModule = undefined;
            throw error;
        }
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._bookCatalog = undefined;
        this._ledger = undefined;
        this._outbox = undefined;
        this._bookShelf = undefined;
        this._pool = undefined;
        this._poolMade = undefined;
        this._formatter = undefined;
        this._index = undefined;
        this._indexRun = undefined;
        this._indexMade = undefined;
    }
    $holds(object) {
        return [this, this._currency, this._bookCatalog, this._ledger, this._outbox, this._bookShelf, this._pool, this._formatter, this._index].includes(object);
    }
}
class StartedShop_Visit {
    constructor(parent, customer) {
        this.$parent = parent;
        this._customer = customer;
        this._cart = undefined;
        this.$lifetime = new $quillon.Lifetime("Visit", this, true, this.$parent.$lifetime);
    }
    get cart() {
        return this.$cart();
    }
    order() {
        return new Visit_Order2(this);
    }
    $cart() {
        if (this._cart !== undefined)
            return this._cart ?? $reentered("Cart");
        this.$lifetime.check();
        this._cart = null;
        try {
            return (this._cart = this.$lifetime.own(new $orders.Cart(this._customer)));
        }
        catch (error) {
            this._cart = undefined;
            throw error;
        }
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._cart = undefined;
    }
}
class Visit_Order2 {
    constructor(parent) {
        this.$parent = parent;
        this._receipt = undefined;
        this.$lifetime = new $quillon.Lifetime("Order", this, true, this.$parent.$lifetime);
    }
    receipt() {
        return this.$receipt();
    }
    $receipt() {
        if (this._receipt !== undefined)
            return this._receipt ?? $reentered("Receipt");
        this.$lifetime.check();
        this._receipt = null;
        try {
            return (this._receipt = this.$lifetime.own(new $orders.Receipt(this.$parent.$cart())));
        }
        catch (error) {
            this._receipt = undefined;
            throw error;
        }
    }
    [Symbol.asyncDispose]() {
        return this.$lifetime.disposeAsync();
    }
    $forget() {
        this._receipt = undefined;
    }
}
class StartedShop_Showing {
    constructor(parent, customer) {
        this.$parent = parent;
        this._customer = customer;
        this._formatter = undefined;
        this._cart = undefined;
        this.$lifetime = new $quillon.Lifetime("Showing", this, false, this.$parent.$lifetime);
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
        if (this._formatter !== undefined)
            return this._formatter ?? $reentered("Formatter");
        this.$lifetime.check();
        this._formatter = null;
        try {
            return (this._formatter = this.$lifetime.own(new $catalog.Formatter(this.$parent.$value())));
        }
        catch (error) {
            this._formatter = undefined;
            throw error;
        }
    }
    $cart() {
        if (this._cart !== undefined)
            return this._cart ?? $reentered("Cart");
        this.$lifetime.check();
        this._cart = null;
        try {
            return (this._cart = this.$lifetime.own(new $orders.Cart(this._customer)));
        }
        catch (error) {
            this._cart = undefined;
            throw error;
        }
    }
    [Symbol.dispose]() {
        this.$lifetime.dispose();
    }
    $forget() {
        this._formatter = undefined;
        this._cart = undefined;
    }
}
exports.StartedShop = StartedShopComponent;

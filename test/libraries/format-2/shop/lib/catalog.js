"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Search = exports.Catalog = exports.Formatter = exports.Shelf = exports.Payment = void 0;
const base_1 = require("@acme/base");
var Payment;
(function (Payment) {
    Payment["Card"] = "card";
    Payment[Payment["Cash"] = 2] = "Cash";
})(Payment || (exports.Payment = Payment = {}));
class Shelf {
    items = [];
}
exports.Shelf = Shelf;
class Formatter {
    currency;
    constructor(currency) {
        this.currency = currency;
    }
}
exports.Formatter = Formatter;
class Catalog extends base_1.Audited {
    first;
    sender;
    retries;
    shelf;
    zone;
    pool;
    formatter;
    unbound = { reason: "field default" };
    clock;
    discounts = [];
    constructor(first = { reason: "parameter default" }, sender, retries = 3) {
        super();
        this.first = first;
        this.sender = sender;
        this.retries = retries;
    }
    register(discounts, _missing) {
        this.discounts = discounts.map(({ name }) => name);
    }
    facts() {
        const { shelf, zone, discounts, retries } = this;
        const defaults = [this.first?.reason, this.unbound.reason, retries];
        return { shelf, zone, discounts, defaults, open: this.pool.open, currency: this.formatter().currency, now: this.clock().now(), sent: this.sender.send("hello") };
    }
}
exports.Catalog = Catalog;
class Search {
    index;
    formatter;
    state = "cold";
    constructor(index, formatter) {
        this.index = index;
        this.formatter = formatter;
    }
    async warm() {
        await Promise.resolve();
        this.state = "warm";
    }
    describe() {
        return `${this.state} ${this.index.size}`;
    }
}
exports.Search = Search;

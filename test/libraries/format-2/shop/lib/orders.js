"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Receipt = exports.Cart = void 0;
const base_1 = require("@acme/base");
class Cart {
    customer;
    constructor(customer) {
        this.customer = customer;
    }
    [Symbol.dispose]() {
        base_1.log.push(`cart of ${this.customer} emptied`);
    }
}
exports.Cart = Cart;
class Receipt {
    cart;
    constructor(cart) {
        this.cart = cart;
    }
    async [Symbol.asyncDispose]() {
        await Promise.resolve();
        base_1.log.push("receipt filed");
    }
}
exports.Receipt = Receipt;

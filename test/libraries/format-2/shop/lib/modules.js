"use strict";
var __importDefault = (this && this.__importDefault) || function (mod) {
    return (mod && mod.__esModule) ? mod : { "default": mod };
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.shopModules = exports.SalesModule = exports.StorageModule = exports.CurrencyModule = exports.ConstantModule = exports.MailModule = exports.promotions = exports.Tracer = exports.Pool = void 0;
const base_1 = require("@acme/base");
const vendor_1 = require("vendor");
Object.defineProperty(exports, "Pool", { enumerable: true, get: function () { return vendor_1.Pool; } });
Object.defineProperty(exports, "Tracer", { enumerable: true, get: function () { return vendor_1.Tracer; } });
const outbox_js_1 = __importDefault(require("./mail/outbox.js"));
exports.promotions = [outbox_js_1.default];
class MailModule {
}
exports.MailModule = MailModule;
class ConstantModule {
    constant;
    constructor(constant) {
        this.constant = constant;
    }
    value() {
        return this.constant;
    }
}
exports.ConstantModule = ConstantModule;
class CurrencyModule extends ConstantModule {
}
exports.CurrencyModule = CurrencyModule;
class StorageModule {
    static pool() {
        return new vendor_1.Pool();
    }
    static close(pool) {
        pool.open = false;
        base_1.log.push("pool closed");
    }
    static async index(_pool) {
        return { size: 7 };
    }
}
exports.StorageModule = StorageModule;
class SalesModule {
    loyalty() {
        return { name: "loyalty" };
    }
    seasons() {
        return [{ name: "spring" }, { name: "autumn" }];
    }
    static card() {
        return { kind: "reader" };
    }
    static cash() {
        return { kind: "drawer" };
    }
    static ledger(zone) {
        return { text: `ledger in ${zone}` };
    }
    static odd() {
        return 1;
    }
}
exports.SalesModule = SalesModule;
const foundations = [base_1.TimeModule, StorageModule];
exports.shopModules = [...foundations, SalesModule];

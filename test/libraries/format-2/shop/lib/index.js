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
var __exportStar = (this && this.__exportStar) || function(m, exports) {
    for (var p in m) if (p !== "default" && !Object.prototype.hasOwnProperty.call(exports, p)) __createBinding(exports, m, p);
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.Receipt = exports.Basket = exports.log = exports.TimeModule = exports.Ledger = void 0;
var base_1 = require("@acme/base");
Object.defineProperty(exports, "Ledger", { enumerable: true, get: function () { return base_1.Ledger; } });
Object.defineProperty(exports, "TimeModule", { enumerable: true, get: function () { return base_1.TimeModule; } });
Object.defineProperty(exports, "log", { enumerable: true, get: function () { return base_1.log; } });
__exportStar(require("./catalog.js"), exports);
__exportStar(require("./components.js"), exports);
__exportStar(require("./modules.js"), exports);
var orders_js_1 = require("./orders.js");
Object.defineProperty(exports, "Basket", { enumerable: true, get: function () { return orders_js_1.Cart; } });
Object.defineProperty(exports, "Receipt", { enumerable: true, get: function () { return orders_js_1.Receipt; } });
__exportStar(require("./scopes.js"), exports);
__exportStar(require("./warehouse.js"), exports);

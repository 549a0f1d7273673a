"use strict";
var __importDefault = (this && this.__importDefault) || function (mod) {
    return (mod && mod.__esModule) ? mod : { "default": mod };
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.Report = exports.Chart = exports.PerReport = exports.Gauge = void 0;
const gauge_js_1 = __importDefault(require("vendor/gauge.js"));
exports.Gauge = gauge_js_1.default;
exports.PerReport = /* @__PURE__ */ Object.assign(() => { }, { of: scoped => ({ scoped }) });
class Chart {
    store;
    gauge;
    constructor(store, gauge) {
        this.store = store;
        this.gauge = gauge;
    }
}
exports.Chart = Chart;
exports.Report = {};

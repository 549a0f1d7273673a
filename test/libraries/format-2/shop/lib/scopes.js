"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Shared = exports.PerCustomer = exports.PerOrder = void 0;
const base_1 = require("@acme/base");
const quillon_1 = require("quillon");
exports.PerOrder = Object.assign(() => { }, { of: scoped => ({ scoped }) });
exports.PerCustomer = base_1.PerVisit;
exports.Shared = quillon_1.Singleton;

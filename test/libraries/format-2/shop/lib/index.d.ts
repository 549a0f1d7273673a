export { Ledger, TimeModule, log, type Clock } from "@acme/base";
export * from "./catalog.js";
export * from "./components.js";
export * from "./modules.js";
export { Cart as Basket, Receipt } from "./orders.js";
export * from "./scopes.js";
export * from "./warehouse.js";

export * from "./apply/declaration-text.js";

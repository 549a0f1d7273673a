export * from "./apply/apply-to-text.js";

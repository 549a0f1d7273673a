export * from "./apply/inline-map.js";

export * from "../../emit/apply/plain-require.js";

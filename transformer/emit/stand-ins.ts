export * from "./apply/stand-ins.js";

// The tools that write a library's declaration files themselves.
import { install } from "../support/consumer.mjs";

export const withBundlers = () =>
  install([
    "typescript@5.9.3",
    "node@22.23.3",
    "tsdown@0.23.9",
    "tsup@9.0.0",
    "rollup@4.71.1",
    "rollup-plugin-dts@6.5.1",
    "@rollup/plugin-typescript@12.3.1",
    "tslib@2.9.1",
  ]);

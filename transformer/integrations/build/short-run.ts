import v8 from "node:v8";

/** By the major version of V8: those of Node 20 and 22. Later ones have a cheaper optimizer, and gain nothing. */
const laterOptimizing: Readonly<Record<number, string>> = {
  11: "--interrupt-budget=500000",
  12: "--invocation-count-for-turbofan=25000",
};

/**
 * Makes V8 wait about eight times as long before it optimizes a function. A single build ends before
 * most of that work pays, and it takes a core that `tsc` could use.
 */
export function tuneForShortRun(): void {
  const isNode = !process.versions.bun && !process.versions.deno;
  const flag = laterOptimizing[parseInt(process.versions.v8)];
  if (isNode && flag) v8.setFlagsFromString(flag);
}

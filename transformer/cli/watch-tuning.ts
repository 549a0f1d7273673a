import v8 from "node:v8";

/** Measured on Node 20, whose V8 is version 11. Other versions are left as they are. */
const flags = [
  // A rebuild makes many objects and soon drops them all. V8 would take them for long-lived, and
  // grow the old heap for them at every save.
  "--no-allocation-site-pretenuring",
  // It would optimize the analysis only after several saves, and spend a whole core on that.
  "--interrupt-budget=15000",
  "--max-inlined-bytecode-size-cumulative=100",
];

export function tuneForWatching(): void {
  const isNode = !process.versions.bun && !process.versions.deno;
  if (!isNode || parseInt(process.versions.v8) !== 11) return;
  for (const flag of flags) v8.setFlagsFromString(flag);
}

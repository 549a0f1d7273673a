import v8 from "node:v8";

/** By the major version of V8: 11 is that of Node 20, and 12 that of Node 22. Other versions are left as they are. */
type Flags = Readonly<Partial<Record<number, readonly string[]>>>;

/**
 * Makes V8 wait about eight times as long before it optimizes a function. A single build ends before
 * most of that work pays, and it takes a core that `tsc` could use. Node 24 gains nothing.
 */
export function tuneForShortRun(): void {
  setFlags({ 11: ["--interrupt-budget=500000"], 12: ["--invocation-count-for-turbofan=25000"] });
}

export function tuneForWatching(): void {
  setFlags({
    11: [
      // A rebuild makes many objects and soon drops them all. V8 would take them for long-lived, and
      // grow the old heap for them at every save.
      "--no-allocation-site-pretenuring",
      // It would optimize the analysis only after several saves, and spend a whole core on that.
      "--interrupt-budget=15000",
      "--max-inlined-bytecode-size-cumulative=100",
    ],
  });
}

function setFlags(flags: Flags): void {
  if (process.versions.bun || process.versions.deno) return;
  for (const flag of flags[parseInt(process.versions.v8)] ?? []) v8.setFlagsFromString(flag);
}

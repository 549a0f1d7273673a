import v8 from "node:v8";

/**
 * Suits the V8 of Node 20 to a watcher, whose rebuilds each make many objects and soon drop them all.
 * V8 would take those for long-lived, and grow the old heap for them at every save. It would also
 * optimize the analysis only after several saves. Other versions have not been measured.
 */
export function tuneForWatching(): void {
  const isNode = !process.versions.bun && !process.versions.deno;
  if (!isNode || parseInt(process.versions.v8) !== 11) return;
  v8.setFlagsFromString("--no-allocation-site-pretenuring");
  v8.setFlagsFromString("--interrupt-budget=15000");
}

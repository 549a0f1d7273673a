// Runs one workload in this process and prints the finding as JSON: node probe.mjs <check|cold|warm> <module|commonjs> <file> [milliseconds]
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const [mode, type, file, milliseconds] = process.argv.slice(2);

/** A CommonJS program is required, as `import()` would first scan it for its exports. */
const load = () =>
  type === "commonjs" ? createRequire(import.meta.url)(file) : import(pathToFileURL(file).href);

/** A digest of what holds what, which differs if an object is shared where it should not be. */
function shapeOf(root) {
  const numbers = new Map([[root, 0]]);
  const hash = createHash("sha256");
  for (const object of numbers.keys()) {
    for (const [key, value] of Object.entries(object)) {
      if (typeof value === "object" && !numbers.has(value)) numbers.set(value, numbers.size);
      hash.update(
        `${numbers.get(object)}.${key}=${typeof value === "object" ? `#${numbers.get(value)}` : value};`,
      );
    }
  }
  return hash.digest("hex");
}

/** A bundler renames a decorated class, so the name comes from the method that follows the constructor. */
function classConstructedAt(source, { startOffset, endOffset }) {
  if (!source.startsWith("constructor(", startOffset)) return undefined;
  const after = source.slice(endOffset, endOffset + 100);
  return /^\s*describe\(\) \{\s*return "(\w+)"/.exec(after)?.[1];
}

/** V8's coverage counts the constructor calls, so the code that is checked is the very code that is timed. */
async function check() {
  const { Session } = await import("node:inspector/promises");
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.startPreciseCoverage", { callCount: true });
  const { start, step, state } = await load();
  const [app, kept] = [start(), []];
  const steps = [0, 4];
  for (const at of steps) await step(app, kept, at);
  const { result } = await session.post("Profiler.takePreciseCoverage");
  const calls = {};
  for (const { url, functions } of result.filter(({ url }) => url.startsWith("file:"))) {
    const source = fs.readFileSync(new URL(url), "utf8");
    for (const { functionName, ranges } of functions) {
      const name = classConstructedAt(source, ranges[0]) ?? functionName;
      calls[name] = (calls[name] ?? 0) + ranges[0].count;
    }
  }
  return { steps: steps.length, calls, shape: shapeOf([kept, state?.(app)]) };
}

async function cold() {
  const before = performance.now();
  const { start } = await load();
  const loaded = performance.now();
  globalThis.kept = start();
  const after = performance.now();
  return { total: after - before, afterLoading: after - loaded };
}

async function warm() {
  const { measure } = await import("mitata");
  const { start, step, isAsync } = await load();
  // Two containers and a ring of results: the compiler can neither hoist a request out of the loop nor drop what it makes.
  const apps = [start(), start()];
  const kept = (globalThis.kept = Array.from({ length: 64 }, () => null));
  const inTurn = async (count) => {
    for (let index = 0; index < count; index++)
      await step(apps[index & 1], kept, (index & 15) << 2);
  };
  const atOnce = (count) => {
    for (let index = 0; index < count; index++) step(apps[index & 1], kept, (index & 15) << 2);
  };
  const batch = isAsync ? inTurn : atOnce;

  // Doubles the batch until it takes half a millisecond. Warm-up ends after a long streak with no gain in speed.
  let [count, best] = [1, Infinity];
  for (let streak = 0; streak < Number(milliseconds); streak++) {
    const before = performance.now();
    await batch(count);
    const time = performance.now() - before;
    if (time / count < best * 0.9) [best, streak] = [time / count, 0];
    if (time < 0.5) [count, streak] = [count * 2, 0];
  }
  // Asynchronous, so that the promise jobs that a step leaves behind are run and counted.
  const { p25 } = await measure(async () => batch(count), {
    gc: false,
    batch_threshold: 0,
    min_samples: 20,
    min_cpu_time: milliseconds * 1e6,
  });
  return { step: p25 / count };
}

console.log(JSON.stringify(await { check, cold, warm }[mode]()));

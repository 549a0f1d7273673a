import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { install, node, project, tsconfig } from "../support/consumer.mjs";
import { lastReport, startWatcher } from "../support/watcher.mjs";

const compilers = {
  4: "typescript@4.9.5",
  5: "typescript@5.9.3",
  6: "typescript@6.0.3",
  7: "typescript@7.1.2",
};

/** Quillon beside one TypeScript, and nothing else. */
export function toolchain(major) {
  const root = () => install([compilers[major]]);
  const bin = () => path.join(root(), "node_modules/.bin/quillon");
  return {
    root,
    bin,
    create: (files = {}, options = {}) =>
      project(root(), { "tsconfig.json": config(options), ...app, ...files }),
    quillon: (dir, ...args) => node(dir, [bin(), ...args]),
    tsc: (dir, ...args) =>
      node(dir, [path.join(root(), "node_modules/typescript/bin/tsc"), ...args]),
    watch: (dir, ...args) => startWatcher(dir, [bin(), ...args]),
  };
}

export const config = (options, rest) => tsconfig({ types: [], lib: ["es2022"], ...options }, rest);

export const app = {
  "src/console.d.ts": "declare const console: { log(...values: unknown[]): void };\n",
  "src/clock.ts": `import { Inject } from "quillon";
/* 🕰🕰 */ @Inject
export class Clock {
  now(): string { return "noon"; }
}
`,
  "src/greeter.ts": `import { Inject } from "quillon";
import type { Clock } from "./clock.js";
@Inject
export class Greeter {
  constructor(private readonly clock: Clock) {}
  greet(): string { return "hello at " + this.clock.now(); }
}
`,
  "src/main.ts": `import { component } from "quillon";
import type { Greeter } from "./greeter.js";
export interface App { greeter(): Greeter }
export const App = component<App>();
console.log(App.create().greeter().greet());
`,
};

export const unboundClock = {
  "src/clock.ts": 'export class Clock {\n  now(): string { return "noon"; }\n}\n',
};
export const typeError = { "src/wrong.ts": 'export const count: number = "three";\n' };

export const read = (dir, name) => fs.readFileSync(path.join(dir, name), "utf8");
export const exists = (dir, name) => fs.existsSync(path.join(dir, name));
export const printed = async (dir, script = "out/main.js") =>
  (await node(dir, [script])).output.trim();

/** Every file under a folder, by its relative name. */
export function contents(folder, of = (file) => fs.readFileSync(file, "utf8")) {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(
    names.sort().map((name) => [name.replaceAll("\\", "/"), of(path.join(folder, name))]),
  );
}

export const writeTimes = (folder) => contents(folder, (file) => fs.statSync(file).mtimeMs);

export async function until(condition, describe) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await sleep(50)) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`Gave up waiting: ${describe()}`);
}

/** Makes a change, and gives the watcher's first report after it that `accepts`. */
export function reportAfter(watcher, change, accepts = () => true) {
  const before = watcher.output().length;
  change();
  return until(() => {
    const report = lastReport(watcher.output().slice(before));
    return report && accepts(report) && report;
  }, watcher.output);
}

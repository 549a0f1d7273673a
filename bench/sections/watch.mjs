// The time from saving a file to the watcher's report.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { plainProject, quillonProject } from "../generate/builds.mjs";
import { classFile } from "../generate/classes.mjs";
import { quillon } from "../generate/containers/quillon.mjs";
import { singletons } from "../generate/graphs.mjs";
import { sampledLine, units } from "../support/report.mjs";
import { interleave } from "../support/statistics.mjs";
import { createProject, node, scripts } from "../support/workspace.mjs";

const graph = singletons(1000);
/** A leaf, nine files away from the component. */
const edited = graph[700];

const watchers = {
  tsc: { command: [scripts.tsc] },
  tspc: { command: [scripts.tspc], wired: true },
  quillon: { command: [scripts.quillon, "build"], wired: true },
  "native-tsc": { command: [scripts.nativeTsc], native: true },
  "native-quillon": { command: [scripts.quillon, "build"], wired: true, native: true },
};

export const watchRows = [
  { id: "watch-tspc", work: "tspc, against tsc 6", pair: ["tspc", "tsc"] },
  { id: "watch-cli", work: "quillon build on 6, against tsc 6", pair: ["quillon", "tsc"] },
  {
    id: "watch-native",
    work: "quillon build on 7, against tsc 7",
    pair: ["native-quillon", "native-tsc"],
  },
];

/** Each round changes the constructor, and then a method's body alone. */
const edits = {
  "a constructor changes": (source) => source,
  "a method's body changes": (source) => source.replace('return "', 'return "edited '),
};

const hasGroups = process.platform !== "win32";

function startWatcher(name) {
  const { command, wired, native } = watchers[name];
  const folder = createProject(
    `watch/${name}`,
    wired ? quillonProject(graph) : plainProject(graph),
    { native },
  );
  const child = spawn(process.execPath, [...command, "--watch", "--pretty", "false"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
    detached: hasGroups,
  });
  // Native tsc is a child of its launcher, and outlives it unless their whole group is ended.
  const stop = () =>
    child.exitCode === null &&
    child.signalCode === null &&
    process.kill(hasGroups ? -child.pid : child.pid);
  process.once("SIGINT", () => {
    stop();
    setImmediate(() => process.exit(130));
  });
  const events = new EventEmitter();
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (chunk) => {
    output += chunk;
    const errors = /Found (\d+) errors?/.exec(output)?.[1];
    if (errors === undefined) return;
    if (errors === "0") events.emit("built");
    else events.emit("error", new Error(`The watcher in ${folder} failed:\n${output}`));
    output = "";
  });
  const built = () => once(events, "built", { signal: AbortSignal.timeout(180_000) });
  return { name, folder, wired, stop, built, ready: built() };
}

async function timeEdits({ folder, wired, built }, round) {
  const changed = { ...edited, needs: [graph.at(-1 - ((round + 1) % 100)).name] };
  const times = {};
  for (const [kind, edit] of Object.entries(edits)) {
    // A watcher may still be at work just after its report.
    await sleep(150);
    const start = performance.now();
    // In one write and never shorter, since a fast watcher would catch a truncated file.
    const file = `${folder}/src/classes/${edited.name}.ts`;
    fs.writeFileSync(
      file,
      edit((wired ? quillon.classFile : classFile)(changed)).padEnd(fs.statSync(file).size),
      { flag: "r+" },
    );
    await built();
    times[kind] = performance.now() - start;
  }
  return { times, changed };
}

/** Fails if the wiring is stale, which would be fast. */
function checkWiring(folder, { name, needs: [need] }) {
  const script = `const seen = new Set([require("./out/wiring.js").create().service0()]);
    for (const object of seen) for (const value of Object.values(object)) seen.add(value);
    assert.equal(Object.values([...seen].find((object) => object.constructor.name === "${name}"))[0].constructor.name, "${need}");`;
  node(folder, "-e", script);
}

export async function measureWatch(rows, options) {
  const running = Object.keys(watchers)
    .filter((name) => rows.some(({ pair }) => pair.includes(name)))
    .map(startWatcher);
  try {
    await Promise.all(running.map(({ ready }) => ready));
    // The first rebuild is slower than any other, since the compiler then works out the shape of each file.
    for (const watcher of running) await timeEdits(watcher, -1);
    const samples = await interleave(running, () => options.rounds(5, 2), timeEdits);
    for (const watcher of running)
      if (watcher.wired) checkWiring(watcher.folder, samples.get(watcher).at(-1).changed);
    const timesOf = (name, kind) =>
      samples.get(running.find((watcher) => watcher.name === name)).map(({ times }) => times[kind]);
    const lines = rows.flatMap(({ id, work, pair }) =>
      Object.keys(edits).map((kind) => {
        const row = { id, work: `${work}: ${kind}`, target: 200, resultUnit: units.ms };
        return sampledLine(
          row,
          timesOf(pair[0], kind),
          timesOf(pair[1], kind),
          units.ms,
          (a, b) => a - b,
        );
      }),
    );
    return [{ title: "Time added to a watch rebuild of 1,000 classes", lines }];
  } finally {
    for (const { stop } of running) stop();
  }
}

// `quillon generate` on 1,000 classes: a run with nothing changed, and the time from a save to new wiring.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { quillonProject } from "../generate/builds.mjs";
import { quillon } from "../generate/containers/quillon.mjs";
import { singletons } from "../generate/graphs.mjs";
import { line, units } from "../support/report.mjs";
import { median, paired } from "../support/statistics.mjs";
import { createProject, node, scripts } from "../support/workspace.mjs";

const graph = singletons(1000);
/** A leaf, nine files away from the component. */
const edited = graph[700];

const compilers = [
  { name: "TypeScript 6", native: false },
  { name: "TypeScript 7", native: true },
];

export const generateRows = [
  { id: "generate-fresh", work: "nothing has changed", target: 250, time: timeFresh },
  { id: "generate-cold", work: "a constructor has changed", time: timeCold },
  {
    id: "generate-watch",
    work: "--watch, from a save to the new file",
    target: 200,
    time: timeWatch,
  },
];

function timeRun(folder, ...args) {
  const start = performance.now();
  node(folder, ...args);
  return performance.now() - start;
}

let edits = 0;

/** Gives the class another dependency, in one write. Returns a check that the wiring has followed. */
function edit(folder) {
  const need = graph.at(-1 - (edits++ % 100)).name;
  const file = `${folder}/src/classes/${edited.name}.ts`;
  const text = quillon.classFile({ ...edited, needs: [need] });
  fs.writeFileSync(file, text.padEnd(fs.statSync(file).size), { flag: "r+" });
  return () => {
    const wiring = fs.readFileSync(`${folder}/src/wiring.wiring.ts`, "utf8");
    const call = new RegExp(`new ${edited.name}\\(\\s*\\w+\\.\\$${need}\\(`, "i");
    if (!call.test(wiring)) throw new Error(`The wiring in ${folder} is stale.`);
  };
}

function timeFresh(folder, rounds) {
  return Array.from({ length: rounds }, () => timeRun(folder, scripts.quillon, "generate"));
}

function timeCold(folder, rounds) {
  return Array.from({ length: rounds }, () => {
    const check = edit(folder);
    const time = timeRun(folder, scripts.quillon, "generate");
    check();
    return time;
  });
}

async function timeWatch(folder, rounds) {
  const child = spawn(process.execPath, [scripts.quillon, "generate", "--watch"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const events = new EventEmitter();
  child.stdout.setEncoding("utf8").on("data", (text) => {
    if (/Watching|Wrote/.test(text)) events.emit("report");
  });
  const reported = () => once(events, "report", { signal: AbortSignal.timeout(180_000) });
  try {
    await reported();
    const times = [];
    // The first save is left out, as for the other watchers.
    for (let round = -1; round < rounds; round++) {
      // A watcher looks once more after its own write.
      await sleep(500);
      const start = performance.now();
      const check = edit(folder);
      await reported();
      if (round >= 0) times.push(performance.now() - start);
      check();
    }
    return times;
  } finally {
    child.kill();
  }
}

export async function measureGenerate(rows, options) {
  const rounds = options.rounds(7, 3);
  const lines = [];
  for (const { name, native } of compilers) {
    const folder = createProject(`generate/${native ? 7 : 6}`, quillonProject(graph), { native });
    node(folder, scripts.quillon, "generate");
    for (const { id, work, target, time } of rows) {
      const times = await time(folder, rounds);
      // It shows how fast the machine was just then.
      const startup = times.map(() => timeRun(folder, "-e", ""));
      const result = paired(times, startup, (sample) => sample);
      const row = { id, work: `on ${name}: ${work}`, target, result, resultUnit: units.ms };
      lines.push(line({ ...row, baseline: `Node starts in ${units.ms(median(startup))}` }));
    }
  }
  return [{ title: "quillon generate, with 1,000 classes", lines }];
}

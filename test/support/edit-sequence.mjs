// Holds a tool to the promise that, after any edit, a rebuild behaves as a clean build would.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { expect } from "chai";
import fc from "fast-check";
import { compile } from "./compile.mjs";
import { errorNames, node, project, tsconfig, write } from "./consumer.mjs";
import { appSources, edits, firstState, librarySources } from "./edited-app.mjs";

const patience = 120_000;
/** The watchers of Rollup and Vite drop a change that comes within 50 ms of another, and some tools watch again only after they report. */
const betweenSavesMs = 250;

/**
 * Makes every edit of edited-app.mjs, in an order that the seed picks, and compares each rebuild with a clean build.
 * The application's `src/main.ts` prints one line, which `report()` of `src/report.ts` returns. Its component is in
 * `src/app.ts`, and it imports the package `lib`, which is linked from the folder of that name.
 * `QUILLON_SEED` and `QUILLON_ROUNDS` vary and lengthen the run.
 *
 * @param root a folder from `install`
 * @param tool.start `(dir) => ({ build, stop? })`. `build(step)` gives `{ code, output, printed? }`: the build's exit code,
 *   its messages, and the application's line. Without `printed`, a build that passed is judged by running `out/main.js`.
 * @param tool.watches `build` only looks at a watcher's latest result, or gives nothing while there is none, and is
 *   asked again until that result is right.
 * @param tool.componentOutput a file that an edit which changes no wiring must not write
 * @param tool.buildsLibrary the tool builds `lib` as a project reference; otherwise it is rebuilt before each `build`
 * @param tool.type the `type` of both packages
 * @param tool.compilerOptions added to the application's
 * @param tool.files more files for the project
 */
export async function checkEditSequence(root, tool, seed = Number(process.env.QUILLON_SEED ?? 1)) {
  const dir = createProject(root, tool);
  let state = firstState;
  let sources = {};
  let session;
  let previous;
  const history = [];
  try {
    for (const step of [{ name: "first build", change: () => ({}) }, ...shuffledSteps(seed)]) {
      history.push(step.name);
      const context = `seed ${seed}: ${history.join(", ")}`;
      state = { ...state, ...step.change(state) };
      const clean = await cleanOutcome(root, state);
      expect(clean.outcome.errors, `${context}\n${clean.output}`).to.deep.equal(
        step.error ? [step.error] : [],
      );
      expect(clean.outcome.failed, `${context}\n${clean.output}`).to.equal(Boolean(step.error));
      if (!step.error)
        expect(clean.outcome, `${context}: the edit shows`).to.not.deep.equal(previous);
      previous = clean.outcome;

      const writtenAt = () => fs.statSync(path.join(dir, tool.componentOutput)).mtimeMs;
      const before = step.keepsWiring && tool.componentOutput && writtenAt();
      if (tool.watches) await sleep(betweenSavesMs);
      sources = save(dir, sources, state, tool);
      session ??= await tool.start(dir);
      const rebuilt = await rebuild(dir, tool, () => session.build(step), clean.outcome);
      expect(rebuilt.outcome, `${context}\n${rebuilt.output}`).to.deep.equal(clean.outcome);
      if (before)
        expect(writtenAt(), `${context}: the component was emitted again`).to.equal(before);
    }
  } finally {
    await session?.stop?.();
  }
}

function shuffledSteps(seed) {
  const numRuns = Number(process.env.QUILLON_ROUNDS ?? 1);
  return fc
    .sample(fc.shuffledSubarray(edits, { minLength: edits.length }), { seed, numRuns })
    .flat(2);
}

function createProject(root, { type = "commonjs", compilerOptions, buildsLibrary, files }) {
  const lean = { types: [], lib: ["es2022"] };
  const dir = project(root, {
    "package.json": { private: true, type, dependencies: { lib: "*" } },
    "tsconfig.json": tsconfig(
      { ...lean, ...compilerOptions },
      buildsLibrary ? { references: [{ path: "lib" }] } : {},
    ),
    "lib/package.json": {
      name: "lib",
      version: "1.0.0",
      type,
      exports: { ".": { types: "./out/index.d.ts", default: "./out/index.js" } },
    },
    "lib/tsconfig.json": tsconfig({
      ...lean,
      ...(buildsLibrary ? { composite: true } : { declaration: true }),
    }),
    ...files,
  });
  fs.mkdirSync(path.join(dir, "node_modules"), { recursive: true });
  fs.symlinkSync(path.join(dir, "lib"), path.join(dir, "node_modules/lib"), "junction");
  return dir;
}

/** Touches only the files that differ from `saved`, and returns the new sources. */
function save(dir, saved, state, { buildsLibrary }) {
  const sources = { ...librarySources(state), ...appSources(state) };
  const changed = Object.keys({ ...sources, ...saved }).filter(
    (name) => sources[name] !== saved[name],
  );
  write(dir, Object.fromEntries(changed.map((name) => [name, sources[name] ?? null])));
  if (!buildsLibrary && changed.some((name) => name.startsWith("lib/")))
    expect(compile(path.join(dir, "lib"))).to.deep.equal({ code: 0, output: "" });
  return sources;
}

async function rebuild(dir, { watches }, build, wanted) {
  const deadline = Date.now() + patience;
  for (;;) {
    const seen = await observe(dir, await build());
    if (!watches || isDeepStrictEqual(seen.outcome, wanted) || Date.now() > deadline) return seen;
    await sleep(200);
  }
}

async function observe(dir, built) {
  if (!built) return { output: "The watcher has no result." };
  const failed = built.code !== 0;
  const printed = failed
    ? undefined
    : (built.printed ?? (await node(dir, ["out/main.js"])).output).trim();
  return { outcome: { failed, errors: errorNames(built.output), printed }, output: built.output };
}

const cleanOutcomes = new Map();
async function cleanOutcome(root, state) {
  const key = JSON.stringify(state);
  if (!cleanOutcomes.has(key)) {
    const dir = createProject(root, {});
    save(dir, {}, state, {});
    cleanOutcomes.set(key, await observe(dir, compile(dir)));
    fs.rmSync(dir, { recursive: true });
  }
  return cleanOutcomes.get(key);
}

// The watchers that run a program again, as opposed to those that write a bundle.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect } from "chai";
import { project, tsconfig, write } from "../support/consumer.mjs";
import { environmentFor } from "../support/environment.mjs";
import { installed, onTypeScript, runtimes } from "./support/toolchains.mjs";

const shape = (part) => `import type { Left, Right } from "./parts.js";
export interface Shape { part(): ${part} }
`;
const parts = (right) => `import { Inject } from "quillon";
@Inject export class Left { name = "left"; }
${right}
`;
const sources = {
  "tsconfig.json": tsconfig(),
  "src/parts.ts": parts(`@Inject export class Right { name = "right"; }`),
  "src/shape.ts": shape("Left"),
  "src/app.ts": `import { component } from "quillon";
    import type { Shape } from "./shape.js";
    const App = component<Shape>();
    export const report = () => console.log("<" + App.create().part().name + ">");`,
  "src/main.ts": `import { report } from "./app.js";\nreport();\n`,
  "test/mocha.ts": `import { report } from "../src/app.js";\nit("reports", report);\n`,
};

/** Each edit, and what the watcher must print after it. */
const steps = [
  [{}, "<left>"],
  // A file that is never loaded.
  [{ "src/shape.ts": shape("Right") }, "<right>"],
  // A constructor gains a parameter, and the component's file stays as it is.
  [
    {
      "src/parts.ts": parts(`@Inject export class Right {
        name: string;
        constructor(left: Left) { this.name = "right of " + left.name; }
      }`),
    },
    "<right of left>",
  ],
  [{ "src/parts.ts": parts(`export class Right { name = "unbound"; }`) }, "missing-binding"],
  [{ "src/parts.ts": parts(`@Inject export class Right { name = "fixed"; }`) }, "<fixed>"],
  [
    { "tsconfig.json": tsconfig({ plugins: [{ transform: "quillon/transformer", advise: {} }] }) },
    "invalid-option",
  ],
];

const patienceMs = 180_000;
/** A watcher starts to follow a file some time after it has printed, so a save is repeated. */
const saveAgainMs = 8000;

async function expectFollowsEdits(binary, type, argsFor, files) {
  const dir = project(onTypeScript(7), { "package.json": { type }, ...sources, ...files });
  const args = argsFor(dir);
  const child = spawn(binary, args, { cwd: dir, env: environmentFor(dir, binary, args) });
  // The output closes only once the watcher's own children have ended too.
  const closed = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => child.emit("printed", (output += text)));
  }
  try {
    for (const [edit, wanted] of steps) {
      output = "";
      write(dir, edit);
      const saver = setInterval(() => write(dir, edit), saveAgainMs);
      const signal = AbortSignal.timeout(patienceMs);
      try {
        while (!output.includes(wanted)) await once(child, "printed", { signal });
      } catch {
        expect.fail(`expected ${wanted}, got: ${output}`);
      } finally {
        clearInterval(saver);
      }
    }
  } finally {
    // mocha passes no other signal on to the process that watches.
    child.kill("SIGINT");
    await closed;
  }
}

for (const [runtime, binary] of Object.entries(runtimes)) {
  describe(`on ${runtime}, the wiring follows every edit under`, () => {
    const register = "--import=quillon/register";
    const mocha = (dir) => [
      installed(dir, "mocha/bin/mocha.js"),
      ...[register, "--watch", "--watch-files=src,test,tsconfig.json", "test/mocha.ts"],
    ];

    for (const type of ["module", "commonjs"]) {
      it(`node --watch, ${type}`, () =>
        expectFollowsEdits(binary(), type, () => [register, "--watch", "src/main.ts"]));
    }

    it("node --test --watch", () =>
      expectFollowsEdits(binary(), "module", () => [register, "--test", "--watch", "src/main.ts"]));

    it("mocha --watch", () => expectFollowsEdits(binary(), "commonjs", mocha));

    it("mocha --watch --parallel, with ES modules", () =>
      expectFollowsEdits(binary(), "module", (dir) => [...mocha(dir), "--parallel", "--jobs=2"]));
  });
}

describe("the wiring follows every edit under", () => {
  it("tsx watch, when it is told what to follow", () =>
    expectFollowsEdits(process.execPath, "module", (dir) => [
      installed(dir, "tsx/dist/cli.mjs"),
      ...["watch", "--include=src/**", "--include=tsconfig.json"],
      ...["--import=quillon/register", "src/main.ts"],
    ]));
});

describe("the wiring follows every edit in an environment that a framework adds to Vite", () => {
  const drive = (script) =>
    expectFollowsEdits(process.execPath, "module", () => ["drive.mjs"], { "drive.mjs": script });

  it("in the dev server", () =>
    drive(`import { createRunnableDevEnvironment, createServer } from "vite";
      import quillon from "quillon/vite";
      const createEnvironment = (name, config) => createRunnableDevEnvironment(name, config);
      const server = await createServer({
        plugins: [quillon()],
        server: { middlewareMode: true, ws: false },
        environments: { edge: { consumer: "server", dev: { createEnvironment } } },
      });
      // The runner imports this again whenever Vite tells it to reload.
      await server.environments.edge.runner.import("/src/main.ts");`));

  it("in a watched build of several environments", () =>
    drive(`import { createBuilder } from "vite";
      import quillon from "quillon/vite";
      const environment = (input, outDir) => ({
        consumer: "server",
        build: { outDir, watch: {}, rollupOptions: { input } },
      });
      const builder = await createBuilder({
        logLevel: "silent",
        plugins: [quillon()],
        builder: {},
        environments: { edge: environment("src/main.ts", "edge"), other: environment("src/app.ts", "other") },
      });
      const [watcher] = await Promise.all(
        ["edge", "other"].map((name) => builder.build(builder.environments[name])),
      );
      let runs = 0;
      watcher.on("event", ({ code, error }) => {
        if (code === "ERROR") console.log(error.message);
        if (code === "BUNDLE_END") import("./edge/main.js?" + runs++).catch(console.log);
      });`));
});

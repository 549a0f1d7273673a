import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { install, node, tsconfig, write } from "../support/consumer.mjs";
import { checkEditSequence } from "../support/edit-sequence.mjs";
import { lastReport, startWatcher } from "../support/watcher.mjs";
import {
  appOn,
  brokenCar,
  car,
  expectError,
  expectPass,
  installed,
  packages,
  printed,
  tspc,
  turboEngine,
} from "./toolchains.mjs";

const componentOutput = "out/app.js";
const runs =
  (...flags) =>
  (dir) => ({ build: () => tspc(dir, ...flags) });
const watches =
  (...flags) =>
  (dir) => {
    const watcher = startWatcher(dir, [
      installed(dir, "ts-patch/bin/tspc.js"),
      ...flags,
      "--watch",
      "--preserveWatchOutput",
    ]);
    return { build: () => lastReport(watcher.output()), stop: watcher.stop };
  };

describe("tspc is never stale", () => {
  it("under --watch", () =>
    checkEditSequence(install(packages.ts6), { start: watches(), watches: true, componentOutput }));
  it("under --incremental", () =>
    checkEditSequence(install(packages.ts5), {
      start: runs("--incremental"),
      type: "module",
      componentOutput,
    }));
  it("under -b", () =>
    checkEditSequence(install(packages.ts6), {
      start: runs("-b"),
      buildsLibrary: true,
      compilerOptions: { composite: true },
      componentOutput,
    }));
  // Without `incremental`, -b touches every output, so their times would show nothing.
  it("under -b --watch", () =>
    checkEditSequence(install(packages.ts5), {
      start: watches("-b"),
      watches: true,
      buildsLibrary: true,
      compilerOptions: { incremental: true },
      componentOutput,
    }));
  it("under -b, with an installed library", () =>
    checkEditSequence(install(packages.ts5), { start: runs("-b") }));
  it("under -b --watch, with an installed library", () =>
    checkEditSequence(install(packages.ts6), { start: watches("-b"), watches: true }));

  it("under -b, whatever the time of the build info", async () => {
    const dir = appOn("ts6", car, { composite: true });
    expectPass(await tspc(dir, "-b"));
    const later = new Date(Date.now() + 60_000);
    fs.utimesSync(path.join(dir, "tsconfig.tsbuildinfo"), later, later);
    write(dir, { "src/engine.ts": turboEngine });
    expectPass(await tspc(dir, "-b"));
    expect(await printed(dir)).to.equal("turbo engine");
  });

  it("and skips a project with no wiring under -b", async () => {
    const dir = appOn("ts6", { "engine.ts": car["engine.ts"] }, { composite: true });
    expectPass(await tspc(dir, "-b"));
    expect((await tspc(dir, "-b", "--verbose")).output).to.contain("is up to date");
  });

  it("after plain tsc wrote the build info", async () => {
    const dir = appOn("ts6", car, { incremental: true });
    expectPass(await node(dir, [installed(dir, "typescript/bin/tsc")]));
    expectPass(await tspc(dir));
    expect(await printed(dir)).to.equal("engine");
  });

  it("after a check without output", async () => {
    const dir = appOn("ts6", car, { incremental: true });
    expectPass(await tspc(dir));
    write(dir, { "src/engine.ts": turboEngine });
    expectPass(await tspc(dir, "--noEmit"));
    expectPass(await tspc(dir));
    expect(await printed(dir)).to.equal("turbo engine");
  });

  it("when -b is not incremental, and is run twice on a broken graph", async () => {
    const dir = appOn("ts6", brokenCar);
    expectError(await tspc(dir, "-b"), "missing-binding");
    expectError(await tspc(dir, "-b"), "missing-binding");
  });

  it("after a change of plugin options alone", async () => {
    const configWith = (allowMultipleScopedDependencies) =>
      tsconfig({
        types: [],
        lib: ["es2022"],
        composite: true,
        plugins: [
          {
            transform: "quillon/transformer",
            transformProgram: true,
            allowMultipleScopedDependencies,
          },
        ],
      });
    const dir = appOn(
      "ts6",
      {
        "main.ts": `import { component, scope, type DependsOn } from "quillon";
export const Left = scope(), Right = scope(), Both = scope();
export interface A {}
export const A = component<A>({ scope: Left });
export interface B {}
export const B = component<B>({ scope: Right });
export interface App { a(): A }
export const App = component<App, [DependsOn<A>, DependsOn<B>]>({ scope: Both });
const a = A.create();
console.log(App.create(a, B.create()).a() === a);
`,
      },
      {},
      { "tsconfig.json": configWith(false) },
    );
    expectError(await tspc(dir, "-b"), "multiple-scoped-dependencies");
    write(dir, { "tsconfig.json": configWith(true) });
    expectPass(await tspc(dir, "-b"));
    expect(await printed(dir)).to.equal("true");
    write(dir, { "tsconfig.json": configWith(false) });
    expectError(await tspc(dir, "-b"), "multiple-scoped-dependencies");
  });

  for (const builtApart of [false, true])
    it(`when a reference of a reference changes${builtApart ? ", and is built apart" : ""}`, async () => {
      const library = (name, references, source) => ({
        [`${name}/package.json`]: { name, exports: "./out/index.js" },
        [`${name}/tsconfig.json`]: tsconfig(
          { types: [], lib: ["es2022"], composite: true },
          { references },
        ),
        [`${name}/src/index.ts`]: source,
      });
      const dir = appOn(
        "ts6",
        { "main.ts": car["main.ts"], "app.ts": car["app.ts"].replace("./car.js", "cars") },
        {},
        {
          "package.json": { dependencies: { cars: "*", engines: "*" } },
          "tsconfig.json": tsconfig(
            { types: [], lib: ["es2022"] },
            { references: [{ path: "cars" }] },
          ),
          ...library(
            "cars",
            [{ path: "../engines" }],
            car["car.ts"].replace("./engine.js", "engines"),
          ),
          ...library("engines", [], car["engine.ts"]),
        },
      );
      fs.mkdirSync(path.join(dir, "node_modules"));
      for (const name of ["cars", "engines"])
        fs.symlinkSync(path.join(dir, name), path.join(dir, "node_modules", name), "junction");
      expectPass(await tspc(dir, "-b"));
      write(dir, { "engines/src/index.ts": turboEngine });
      if (builtApart) expectPass(await tspc(dir, "-b", "cars"));
      expectPass(await tspc(dir, "-b"));
      expect(await printed(dir)).to.equal("turbo engine");
    });
});

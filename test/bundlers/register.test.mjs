import { expect } from "chai";
import { run } from "../support/consumer.mjs";
import {
  application,
  broken,
  expectOneError,
  expectWiredAndMapped,
  installed,
  runtimes,
  sources,
} from "./support/toolchains.mjs";

const check = `import assert from "node:assert";
import { App } from "../src/app.js";
it("drives", () => assert.equal(App.create().car().drive(), "vroom"));
`;

describe("quillon/register", () => {
  for (const [runtime, binary] of Object.entries(runtimes)) {
    const start = (dir, ...args) => run(dir, binary(), ["--import", "quillon/register", ...args]);

    for (const type of ["module", "commonjs"]) {
      describe(`${runtime}, ${type}`, () => {
        const app = (files) =>
          application(7, { "package.json": { type, imports: { "#*": "./src/*.js" } }, ...files });

        it("runs an application, and maps its stack traces", async () => {
          expectWiredAndMapped(await start(app(), "src/main.ts"));
        });

        it("resolves extensionless names, folders and package imports to one module each", async () => {
          const dir = app({
            "src/parts/index.ts": `export { App as Again } from "#app";\n`,
            "src/main.ts": `import { App } from "./app";\nimport { Again } from "./parts";\nconsole.log(App === Again, App.create().car().drive());\n`,
          });
          expect(await start(dir, "src/main.ts")).to.include({ code: 0, output: "true vroom\n" });
        });

        it("stops at a wiring error", async () => {
          expectOneError(
            await start(app(broken), "src/main.ts"),
            "missing-binding",
            /src\/car\.ts:5:\d+/,
          );
        });

        it("serves mocha and node --test, with tests outside the project", async () => {
          const dir = app({
            "test/mocha.ts": check,
            "test/node.ts": `import { it } from "node:test";\n${check}`,
          });
          const mocha = await run(dir, binary(), [
            installed(dir, "mocha/bin/mocha.js"),
            "--import=quillon/register",
            "test/mocha.ts",
          ]);
          expect(mocha.output).to.include("1 passing");
          expect((await start(dir, "--test", "test/node.ts")).output).to.match(/pass 1\n. fail 0/);
        });
      });
    }

    for (const type of ["module", "commonjs"]) {
      it(`wires under tsx on ${runtime}, ${type}`, async () => {
        const dir = application(7, { "package.json": { type } });
        const tsx = installed(dir, "tsx/dist/cli.mjs");
        const args = [tsx, "--import", "quillon/register", "src/main.ts"];
        expectWiredAndMapped(await run(dir, binary(), args));
      });

      it(`can be loaded with --require on ${runtime}, ${type}`, async () => {
        const dir = application(7, { "package.json": { type } });
        const args = ["--require", "quillon/register", "src/main.ts"];
        expectWiredAndMapped(await run(dir, binary(), args));
      });
    }

    it(`imports names from CommonJS into an ES module on ${runtime}`, async () => {
      const dir = application(7, {
        "package.json": { type: "commonjs" },
        "src/main.mts": sources["src/main.ts"].replace(
          "crash();",
          `console.log((await import("./cache.cjs")).hasCache);\ncrash();`,
        ),
        "src/cache.cts": "export const hasCache: boolean = Boolean(require.cache);\n",
      });
      const result = await start(dir, "src/main.mts");
      expectWiredAndMapped(result);
      expect(result.stdout).to.equal("vroom\ntrue\n");
    });
  }

  const start = (dir, file) => run(dir, process.execPath, ["--import", "quillon/register", file]);

  for (const major of [5, 6]) {
    it(`runs on TypeScript ${major}`, async () => {
      expectWiredAndMapped(await start(application(major), "src/main.ts"));
    });
  }

  it("refuses a file that uses Quillon outside the project", async () => {
    const dir = application(7, { "tools/engine.ts": sources["src/engine.ts"] });
    expectOneError(await start(dir, "tools/engine.ts"), "outside-project", /tools\/engine\.ts:1:1/);
  });

  it("runs a class by hand while the graph is broken elsewhere", async () => {
    const dir = application(7, {
      "src/car.ts": `${sources["src/car.ts"]}export class Van {}\n`,
      "src/app.ts": sources["src/app.ts"].replace("car(): Car", `van(): import("./car.js").Van`),
      "src/main.ts": `import { Car } from "./car.js";\nconsole.log(new Car({ sound: "purr" }).drive());\n`,
    });
    expect(await start(dir, "src/main.ts")).to.include({ code: 0, output: "purr\n" });
  });
});

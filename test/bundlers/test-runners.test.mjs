import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { errorNames, node, write } from "../support/consumer.mjs";
import { fullyCovered } from "./support/fully-covered.mjs";
import { application, broken, installed, sources } from "./support/toolchains.mjs";

const suite = `import { App, crash } from "../src/app.js";
test("drives", () => expect(App.create().car().drive()).toBe("vroom"));
test("crashes", () => crash());
`;

function expectSuiteRan({ output }) {
  expect(output).to.match(/Tests:? +1 failed.{2,3}1 passed/);
  expect(output).to.match(/crash .*src\/app\.ts:6:9/);
}

function expectWiringError({ code, output }) {
  expect(code).to.equal(1);
  expect(errorNames(output), output).to.deep.equal(["missing-binding"]);
  expect(output).to.match(/src\/car\.ts:5:\d+/);
}

describe("Vitest", () => {
  const vitest = (dir) => node(dir, [installed(dir, "vitest/vitest.mjs"), "run", "--globals"]);
  const files = {
    "test/app.test.ts": suite,
    "vitest.config.ts": `import quillon from "quillon/vite";
      export default { plugins: [quillon()], test: { experimental: { fsModuleCache: true, fsModuleCachePath: "cache" } } };`,
  };

  it("runs wired code with mapped stack traces, and keeps no wiring in its cache on disk", async () => {
    const dir = application(7, files);
    expectSuiteRan(await vitest(dir));
    expect(fs.readdirSync(path.join(dir, "cache"))).to.not.be.empty;
    write(dir, broken);
    expectWiringError(await vitest(dir));
  });
});

describe("quillon/jest", () => {
  const jest = (dir, ...flags) =>
    node(dir, [
      "--experimental-vm-modules",
      installed(dir, "jest/bin/jest.js"),
      "--runInBand",
      ...flags,
    ]);
  const app = (major, type, files) => {
    const settings = { transform: { "\\.ts$": "quillon/jest" }, cacheDirectory: "<rootDir>/cache" };
    const manifest = {
      type,
      jest: { ...settings, extensionsToTreatAsEsm: type === "module" ? [".ts"] : [] },
    };
    return application(major, { "package.json": manifest, "test/app.test.ts": suite, ...files });
  };

  for (const [major, type] of [
    [6, "commonjs"],
    [7, "commonjs"],
    [7, "module"],
  ]) {
    it(`runs wired code with mapped stack traces: ${type}, TypeScript ${major}`, async () => {
      expectSuiteRan(await jest(app(major, type)));
    });
  }

  it("fails at a wiring error", async () => {
    expectWiringError(await jest(app(7, "commonjs", broken)));
  });

  it("hoists jest.mock, global or imported, above the imports", async () => {
    const mocking = `import { App } from "../src/app.js";
const sound = "purr";
jest.mock("../src/engine.js", () => ({ Engine: class { sound = sound; } }));
test("drives", () => expect(App.create().car().drive()).toBe("purr"));
`;
    const dir = app(7, "commonjs", {
      "test/app.test.ts": mocking,
      "test/imported.test.ts": mocking.replace(
        "const sound",
        `import { jest } from "@jest/globals";\nconst sound`,
      ),
      "test/namespace.test.ts": mocking.replace(
        "jest.mock",
        `import * as globals from "@jest/globals";\nglobals.jest.mock`,
      ),
    });
    expect((await jest(dir)).output).to.match(/Tests: +3 passed, 3 total/);
  });

  it("measures coverage on the original lines", async () => {
    const dir = app(7, "commonjs", { "test/app.test.ts": suite.replace(/test\("crashes.*/, "") });
    const { output } = await jest(dir, "--coverage", "--coverageReporters=text");
    const uncovered =
      sources["src/app.ts"].split("\n").findIndex((line) => line.includes("throw")) + 1;
    expect(output).to.match(new RegExp(`app\\.ts .*\\| ${uncovered} *\\n`));
  });

  it("lets moduleNameMapper see the names that the user wrote, in the wiring too", async () => {
    const dir = app(7, "commonjs", {
      "test/stub.ts": `export class Engine { sound = "stub"; }\n`,
      "test/app.test.ts": `import { App } from "../src/app.js";
        import { Engine } from "../src/engine.js";
        test("maps", () => expect([new Engine().sound, App.create().car().drive()]).toEqual(["stub", "stub"]));`,
    });
    const mapper = JSON.stringify({ "/engine\\.js$": "<rootDir>/test/stub.ts" });
    expect((await jest(dir, "--moduleNameMapper", mapper)).output).to.match(/Tests: +1 passed/);
  });

  const legacy = { target: "es2016", experimentalDecorators: true, emitDecoratorMetadata: true };
  for (const [major, type, provider, options] of [
    [7, "commonjs", "babel"],
    [7, "commonjs", "v8"],
    [7, "module", "babel"],
    [7, "module", "v8"],
    [6, "commonjs", "babel"],
    [7, "commonjs", "babel", legacy],
  ]) {
    it(`counts no generated code in coverage: ${type}, ${provider}, TypeScript ${major}, ${options?.target ?? "es2022"}`, async () => {
      const dir = app(major, type, fullyCovered(options));
      const flags = [`--coverageProvider=${provider}`, "--coverageReporters=text"];
      const { code, output } = await jest(dir, "--coverage", ...flags);
      expect(code, output).to.equal(0);
      expect(output).to.match(/All files *(\| +100 ){4}\|/);
    });
  }
});

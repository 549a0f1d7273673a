// Tools that ask a language service for one file's output at a time.
import { expect } from "chai";
import { errorNames, node, write } from "../support/consumer.mjs";
import {
  appOn,
  brokenCar,
  car,
  expectError,
  installed,
  plainEntry,
  printed,
  turboEngine,
} from "./toolchains.mjs";

// These tools resolve `./app`, and not `./app.js`, to a source file.
const bare = (sources) =>
  Object.fromEntries(
    Object.entries(sources).map(([name, text]) => [name, text.replaceAll('.js"', '"')]),
  );
const commonJs = { module: "commonjs" };

describe("ts-node", () => {
  const tsNode = (dir, ...flags) =>
    node(dir, [installed(dir, "ts-node/dist/bin.js"), "--files", ...flags, "src/main.ts"]);
  const setUps = [
    ["ts-patch and the program entry", "ts5", {}, "ts-patch/compiler"],
    ["ts-patch and a plain entry", "ts5", plainEntry, "ts-patch/compiler"],
    ["ttypescript", "ts4", plainEntry, "ttypescript"],
  ];
  for (const [name, toolchain, entry, compiler] of setUps) {
    it(`runs, fails on an error, and refuses --transpileOnly, with ${name}`, async () => {
      const dir = appOn(toolchain, bare(car), { ...commonJs, ...entry });
      expect((await tsNode(dir, "-C", compiler)).output).to.equal("engine\n");
      expectError(
        await tsNode(dir, "-C", compiler, "--transpileOnly"),
        "unsupported-toolchain",
        "quillon/register",
      );
      write(dir, { "src/engine.ts": brokenCar["engine.ts"] });
      expectError(await tsNode(dir, "-C", compiler), "missing-binding");
    });
  }

  it("takes the transformer in code", async () => {
    const script = `const quillon = require("quillon/transformer");
      require("ts-node").register({ files: true, transformers: (program) => ({ before: [quillon(program)] }) });
      require("./src/main.ts");`;
    expect((await node(appOn("ts5", bare(car), commonJs), ["-e", script])).output).to.equal(
      "engine\n",
    );
  });
});

describe("ts-loader", () => {
  const inCode =
    "getCustomTransformers: (program) => ({ before: [require('quillon/transformer')(program)] })";
  const webpack = (dir, options, config = "", drive = "compiler.run(finish)") =>
    node(dir, [
      "-e",
      `
    const compiler = require("webpack")({
      mode: "development", devtool: false, target: "node", entry: "./src/main.ts", output: { path: require("path").resolve("out") },
      resolve: { extensions: [".ts", ".js"] }, module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { silent: true, ${options} } }] }, ${config}
    });
    function finish(error, stats) {
      for (const { message } of error ? [error] : stats.compilation.errors) console.log(message);
      process.exit(error || stats.hasErrors() ? 1 : 0);
    }
    ${drive}`,
    ]);

  for (const [name, options] of [
    ["getCustomTransformers", inCode],
    ["ts-patch", 'compiler: "ts-patch/compiler"'],
  ]) {
    it(`builds, and fails on an error, with ${name}`, async () => {
      const dir = appOn("ts5", bare(car), commonJs);
      expect((await webpack(dir, options)).output).to.equal("");
      expect(await printed(dir)).to.equal("engine");
      write(dir, { "src/engine.ts": brokenCar["engine.ts"] });
      expectError(await webpack(dir, options), "missing-binding");
    });
  }

  it("refuses transpileOnly, and the file cache", async () => {
    const dir = appOn("ts5", bare(car), commonJs);
    expectError(
      await webpack(dir, `${inCode}, transpileOnly: true`),
      "unsupported-toolchain",
      "transpileOnly",
      "quillon/webpack",
    );
    expectError(
      await webpack(dir, inCode, 'cache: { type: "filesystem" }'),
      "unsupported-toolchain",
      "file cache",
      "quillon/webpack",
    );
  });

  const watchEdit = (dir, text) =>
    webpack(
      dir,
      inCode,
      "",
      `
    const fs = require("fs");
    let edited = false;
    compiler.watch({}, (error, stats) => {
      if (!edited) return (edited = true), fs.writeFileSync("src/engine.ts", ${JSON.stringify(text)});
      if (error || stats.hasErrors() || fs.readFileSync("out/main.js", "utf8").includes("turbo")) finish(error, stats);
    });`,
    );

  it("follows an edit in watch mode that changes no other file's wiring", async () => {
    const dir = appOn("ts5", bare(car), commonJs);
    expect(
      (
        await watchEdit(
          dir,
          `// Moves every position.\n${car["engine.ts"].replace('"engine"', '"turbo"')}`,
        )
      ).output,
    ).to.equal("");
    expect(await printed(dir)).to.equal("turbo");
  });

  it("fails in watch mode once it holds old wiring", async () => {
    expectError(
      await watchEdit(appOn("ts5", bare(car), commonJs), turboEngine),
      "unsupported-toolchain",
      "app.ts",
      "quillon/webpack",
    );
  });
});

describe("ts-jest", () => {
  const inConfig = { astTransformers: { before: ["quillon/transformer"] } };
  const withJest = (options, compilerOptions) =>
    appOn(
      "ts5",
      bare(car),
      { ...commonJs, ...compilerOptions },
      {
        "jest.config.json": {
          cacheDirectory: "<rootDir>/cache",
          transform: { "\\.ts$": ["ts-jest", options] },
        },
        "car.test.js": `test("describes the engine", () => void process.stdout.write(require("./src/app").App.create().car().engine.describe()));\n`,
      },
    );
  const jest = (dir, ...flags) => node(dir, [installed(dir, "jest/bin/jest.js"), ...flags]);
  const expectEngine = ({ code, stdout, output }, description) =>
    expect({ code, stdout }, output).to.deep.equal({ code: 0, stdout: description });

  it("stays fresh, and fails on an error, through astTransformers", async () => {
    const dir = withJest(inConfig);
    expectEngine(await jest(dir), "engine");
    write(dir, { "src/engine.ts": turboEngine });
    expectEngine(await jest(dir), "turbo engine");
    write(dir, { "src/engine.ts": brokenCar["engine.ts"] });
    expectError(await jest(dir), "missing-binding");
  });

  it("fails while its cache holds old wiring, through ts-patch", async () => {
    const dir = withJest({ compiler: "ts-patch/compiler" });
    // ts-jest itself follows imports two files deep.
    write(dir, {
      "src/engine.ts": `export * from "./far";\n`,
      "src/far.ts": `export * from "./farther";\n`,
      "src/farther.ts": car["engine.ts"],
    });
    expectEngine(await jest(dir), "engine");
    write(dir, { "src/farther.ts": turboEngine });
    for (let run = 0; run < 2; run++)
      expectError(await jest(dir), "unsupported-toolchain", "--clearCache", "quillon/jest");
    await jest(dir, "--clearCache");
    expectEngine(await jest(dir), "turbo engine");
  });

  it("refuses isolatedModules, and watch mode", async () => {
    expectError(
      await jest(withJest(inConfig, { isolatedModules: true })),
      "unsupported-toolchain",
      "isolatedModules",
      "quillon/jest",
    );
    const dir = withJest(inConfig);
    write(dir, {
      "stop.js":
        "module.exports = class { onTestResult(_, result) { console.log(result.failureMessage); process.exit(1); } };",
    });
    const { output } = await jest(dir, "--watchAll", "--runInBand", "--reporters", "./stop.js");
    expect(errorNames(output), output).to.deep.equal(["unsupported-toolchain"]);
    expect(output).to.include("watch mode");
  });
});

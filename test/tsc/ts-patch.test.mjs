import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { compile } from "../support/compile.mjs";
import { node, run, write } from "../support/consumer.mjs";
import {
  appOn,
  brokenCar,
  car,
  expectError,
  expectPass,
  installed,
  printed,
  read,
  requireIn,
  tspc,
} from "./toolchains.mjs";

const entry = { transform: "quillon/transformer", transformProgram: true };
const typeError = { "other.ts": `export const count: number = "three";\n` };

describe("ts-patch with the program entry", () => {
  it("shows an error once, with its place, beside a type error, under --noEmit", async () => {
    const built = await tspc(appOn("ts6", { ...brokenCar, ...typeError }), "--noEmit");
    expectError(built, "missing-binding");
    expect(built.output).to.match(/^src\/\w+\.ts\(\d+,\d+\): error TS990001: quillon/m);
    expect(built.output.match(/TS2322/g)).to.have.length(1);
  });

  it("writes nothing under noEmitOnError", async () => {
    const dir = appOn("ts5", brokenCar, { noEmitOnError: true });
    expectError(await tspc(dir), "missing-binding");
    expect(fs.existsSync(path.join(dir, "out"))).to.equal(false);
  });

  it("leaves code that does not compile to the compiler", async () => {
    const unknownType = compile(
      appOn("ts6", { ...car, "car.ts": car["car.ts"].replace(": Engine", ": Motor") }),
    );
    expect(unknownType.output).to.include("TS2304").and.not.include("quillon(");
    const badSyntax = await tspc(
      appOn("ts6", { ...car, "car.ts": car["car.ts"].replace("engine: Engine) {}", "engine: ") }),
    );
    expect(badSyntax.code).to.not.equal(0);
    expect(badSyntax.output).to.match(/^(src\/car\.ts\(\d+,\d+\): error TS1\d{3}: .*\n)+$/);
  });

  it("points at a mistyped option", async () => {
    const dir = appOn("ts6", car, { plugins: [{ ...entry, allowMultipleScopedDependency: true }] });
    expectError(
      await tspc(dir, "--pretty"),
      "invalid-option",
      "tsconfig.json",
      'Did you mean "allowMultipleScopedDependencies"?',
    );
  });

  it("refuses a TypeScript that is too old", () => {
    const dir = appOn("ts6", car);
    expectError(
      compile(dir, { ts: { ...requireIn(dir)("typescript"), version: "4.8.4" } }),
      "unsupported-toolchain",
      "4.8.4",
    );
  });

  it("returns the errors from an emit that nobody checked first", async () => {
    const script = `const ts = require("ts-patch/compiler");
      const config = ts.getParsedCommandLineOfConfigFile(require("path").resolve("tsconfig.json"), {}, ts.sys);
      for (const { messageText } of ts.createProgram(config.fileNames, config.options).emit().diagnostics) console.log(messageText), process.exitCode = 1;`;
    expectError(await node(appOn("ts5", brokenCar), ["-e", script]), "missing-binding");
  });

  it("wires once when a plain entry and the editor's name are there too", async () => {
    const dir = appOn("ts6", car, {
      plugins: [{ ...entry, name: "quillon/editor" }, { transform: "quillon/transformer" }],
    });
    expectPass(await tspc(dir));
    expect(await printed(dir)).to.equal("engine");
  });

  it("runs on ts-patch 4 and Node 22", async () => {
    const dir = appOn("tsPatch4", car, { incremental: true });
    const build = () =>
      run(dir, installed(dir, "node/bin/node"), [installed(dir, "ts-patch/bin/tspc.js")]);
    expectPass(await build());
    expect(await printed(dir)).to.equal("engine");
    write(dir, { "src/engine.ts": brokenCar["engine.ts"] });
    expectError(await build(), "missing-binding");
  });

  describe("files as people save them", () => {
    const savedAs = {
      "a byte-order mark": (text) => `\uFEFF${text}`,
      CRLF: (text) => text.replaceAll("\n", "\r\n"),
      "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
      "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    };
    const resave = (dir, save) => {
      const names = ["tsconfig.json", ...Object.keys(car).map((name) => `src/${name}`)];
      write(dir, Object.fromEntries(names.map((name) => [name, save(read(dir, name))])));
      return dir;
    };
    const withEmoji = (sources) =>
      Object.fromEntries(Object.entries(sources).map(([name, text]) => [name, `/* 🚗 */ ${text}`]));

    for (const [name, save] of Object.entries(savedAs)) {
      it(`gives the same output and errors with ${name}`, () => {
        const [plain, saved] = [
          appOn("ts6", withEmoji(car)),
          resave(appOn("ts6", withEmoji(car)), save),
        ];
        [plain, saved].forEach((dir) => expectPass(compile(dir)));
        expect(read(saved, "out/app.js")).to.equal(read(plain, "out/app.js"));
        const faulty = () =>
          appOn("ts6", withEmoji(brokenCar), { plugins: [{ ...entry, colour: true }] });
        expect(compile(resave(faulty(), save)).output)
          .to.equal(compile(faulty()).output)
          .and.match(/tsconfig\.json\(\d+,\d+\)/);
      });
    }

    it("follows `extends` and comments, spaces in paths, non-ASCII names, `paths`, .mts, .cts and .tsx", async () => {
      const dir = appOn(
        "ts6",
        {},
        {},
        {
          "base config.json": `// Shared.\n{ "compilerOptions": { /* wiring */ "plugins": [${JSON.stringify(entry)},], "module": "node16", "target": "es2022", "lib": ["es2022"], } }`,
          "my app/tsconfig.json": {
            extends: "../base config.json",
            compilerOptions: {
              rootDir: ".",
              outDir: "../out",
              jsx: "react",
              paths: { "@parts/*": ["./größe teile/*"] },
            },
          },
          "my app/größe teile/räder.cts": `import { Inject } from "quillon";\n@Inject export class Räder { 数 = 4; }\n`,
          "my app/größe teile/sitz.tsx": `import { Inject } from "quillon";
const React = { createElement: (tag: string) => tag };
@Inject export class Sitz { view = <seat />; }
declare global { namespace JSX { interface IntrinsicElements { seat: object } } }
`,
          "my app/main.mts": `import { component } from "quillon";
import type { Räder } from "@parts/räder.cjs";
import type { Sitz } from "@parts/sitz.js";
declare const console: { log(...values: unknown[]): void };
interface Wägen { readonly räder: Räder; sitz(): Sitz }
const Wägen = component<Wägen>();
console.log(Wägen.create().räder.数, Wägen.create().sitz().view);
`,
        },
      );
      expectPass(await tspc(dir, "-p", "my app"));
      expect(await printed(dir, "out/main.mjs")).to.equal("4 seat");
    });
  });
});

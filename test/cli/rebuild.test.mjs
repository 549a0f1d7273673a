import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { errorNames, write } from "../support/consumer.mjs";
import { checkEditSequence } from "../support/edit-sequence.mjs";
import { lastReport } from "../support/watcher.mjs";
import {
  app,
  config,
  contents,
  exists,
  printed,
  read,
  reportAfter,
  toolchain,
  typeError,
  unboundClock,
  until,
  writeTimes,
} from "./support.mjs";

for (const major of [6, 7]) {
  describe(`rebuilding with quillon build on TypeScript ${major}`, () => {
    const { root, create, quillon, tsc, watch } = toolchain(major);
    const componentOutput = "out/app.js";
    const repeated =
      (...args) =>
      (dir) => ({ build: () => quillon(dir, "build", ...args) });
    const watching =
      (...args) =>
      (dir) => {
        const watcher = watch(dir, "build", "--watch", ...args);
        return { build: () => lastReport(watcher.output()), stop: watcher.stop };
      };

    it("equals a clean build after any edit: incremental", () =>
      checkEditSequence(root(), {
        start: repeated(),
        compilerOptions: { incremental: true },
        componentOutput,
      }));
    it("equals a clean build after any edit: -b", () =>
      checkEditSequence(root(), { start: repeated("-b"), buildsLibrary: true, componentOutput }));
    it("equals a clean build after any edit: --watch", () =>
      checkEditSequence(root(), { start: watching(), watches: true, componentOutput }));
    it("equals a clean build after any edit: -b --watch", () =>
      checkEditSequence(root(), {
        start: watching("-b"),
        watches: true,
        buildsLibrary: true,
        type: "module",
        componentOutput,
      }));

    it("trusts neither output that was deleted or overwritten, nor plain tsc's build info", async () => {
      const dir = create({}, { composite: true, tsBuildInfoFile: "cache/app.tsbuildinfo" });
      await quillon(dir, "build");
      const clean = contents(path.join(dir, "out"));
      const spoilers = [
        () => fs.rmSync(path.join(dir, "out"), { recursive: true }),
        () => write(dir, { "out/main.js": "" }),
        () =>
          write(dir, {
            "cache/app.tsbuildinfo": read(dir, "cache/app.tsbuildinfo").slice(0, 40),
            "out/clock.d.ts": null,
          }),
        () => (write(dir, { "cache/app.tsbuildinfo": null }), tsc(dir)),
      ];
      for (const spoil of spoilers) {
        await spoil();
        expect(await quillon(dir, "build")).to.include({ code: 0, output: "" });
        expect(contents(path.join(dir, "out"))).to.deep.equal(clean);
      }
    });

    it("compiles a decorated file again when only another file or a flag changes its output", async () => {
      const dir = create(
        {
          "src/level.ts": "export const enum Level { High = 1 }\nexport const tag = 'a';\n",
          "src/alarm.ts": `import { Inject } from "quillon";
import { Level, tag } from "./level.js";
@Inject
export class Alarm {
  @Inject private clock!: import("./clock.js").Clock;
  readonly tag = tag;
  level(): number { return Level.High; }
}
`,
        },
        { composite: true, sourceMap: true, tsBuildInfoFile: "cache/app.tsbuildinfo" },
      );
      const steps = [
        { files: {} },
        {
          files: {
            "src/level.ts": "export const enum Level { High = 2 }\nexport const tag = 'a';\n",
          },
        },
        {
          files: {
            "src/level.ts": "export const enum Level { High = 2 }\nexport const tag = 'b';\n",
          },
        },
        { files: { "src/clock.ts": app["src/clock.ts"].replace("noon", "dusk") } },
        { files: {}, outDir: "moved" },
      ];
      for (const { files, outDir = "out" } of steps) {
        write(dir, files);
        expect(await quillon(dir, "build", "--outDir", outDir)).to.include({ code: 0, output: "" });
        await quillon(dir, "build", "--outDir", "clean", "--tsBuildInfoFile", "cache/clean");
        expect(contents(path.join(dir, outDir))).to.deep.equal(contents(path.join(dir, "clean")));
        write(dir, { "cache/clean": null });
      }
    });

    it("emits what a --noEmit run has only checked, repeats errors, and removes a deleted source's output", async () => {
      const dir = create(typeError, { incremental: true });
      for (let run = 0; run < 2; run++)
        expect((await quillon(dir, "build")).output).to.contain("TS2322");
      write(dir, {
        "src/wrong.ts": null,
        "src/clock.ts": app["src/clock.ts"].replace("noon", "dusk"),
      });
      expect(await quillon(dir, "build", "--noEmit")).to.include({ code: 0, output: "" });
      expect(await printed(dir)).to.equal("hello at noon");
      await quillon(dir, "build");
      expect(await printed(dir)).to.equal("hello at dusk");
      expect(exists(dir, "out/wrong.js")).to.equal(false);
    });

    it("watches for new folders, deleted files, packages, tsconfig changes and constants that are inlined", async () => {
      const dir = create(
        { "src/size.ts": "export const enum Size { Large = 1 }\n" },
        { sourceMap: true },
      );
      const watcher = watch(dir, "build", "-w");
      const after = (files, code = 0) =>
        reportAfter(
          watcher,
          () => write(dir, files),
          (report) => report.code === code,
        );
      try {
        await after({});
        const uses =
          'import { Inject } from "quillon";\nimport { Size } from "../../size.js";\nimport type { Late } from "late";\n@Inject export class Uses { late?: Late; size = Size.Large; }\n';
        expect((await after({ "src/new/deep/uses.ts": uses }, 1)).output).to.contain("TS2307");
        await after({ "node_modules/late/index.d.ts": "export interface Late {}\n" });
        await after({ "src/size.ts": "export const enum Size { Large = 77 }\n" });
        expect(read(dir, "out/new/deep/uses.js")).to.contain("77");
        await after({
          "src/new/deep/uses.ts": "\n\nexport class Uses {}\n",
          "src/clock.ts": `\n\n${app["src/clock.ts"]}`,
        });
        const size = read(dir, "src/size.ts");
        for (const files of [
          { "src/size.ts": null },
          { "src/size.ts": size },
          { "src/size.ts": null, "src/size.tsx": size },
        ]) {
          await after(files);
          // Two writes may fall into two rounds.
          await until(
            () => exists(dir, "out/size.js") === Object.values(files).includes(size),
            watcher.output,
          );
        }
        expect((await after({ "tsconfig.json": null }, 1)).output).to.contain(
          "There is no tsconfig",
        );
        await after({ "tsconfig.json": config({ sourceMap: true, declaration: true }) });
        await after({ "src/greeter.ts": app["src/greeter.ts"].replace("@Inject", "@Inject\n") });
        await after({ "src/clock.ts": app["src/clock.ts"].replace("noon", "dusk") });
        await after({ "src/console.d.ts": `\n${app["src/console.d.ts"]}` });
      } finally {
        await watcher.stop();
      }
      const watched = contents(path.join(dir, "out"));
      fs.rmSync(path.join(dir, "out"), { recursive: true });
      await quillon(dir, "build");
      expect(watched).to.deep.equal(contents(path.join(dir, "out")));
    });

    it("reports in watch mode the type errors that an edit causes in other files", async () => {
      const files = {
        "src/size.ts": "export const size = 1;\nexport function unit() { return 1; }\n",
        "src/relay.ts": 'import { unit } from "./size.js";\nexport const relayed = unit();\n',
        "src/user.ts":
          'import { relayed } from "./relay.js";\nexport const used: number = relayed;\n',
        "src/typed.d.ts": 'export type Size = typeof import("./size.js").size;\n',
        "src/typed-user.ts":
          'import type { Size } from "./typed.js";\nexport const one: Size = 1;\n',
        "src/level.ts": "export type Level = number;\n",
        "src/globals.ts":
          'import type { Level } from "./level.js";\ndeclare global { const level: Level }\n',
        "src/stranger.ts": "export const high: number = level;\n",
        "node_modules/generated/index.d.ts": 'export type { Id } from "../../src/id.js";\n',
        "src/id.ts": "export type Id = number;\n",
        "src/id-user.ts": 'import type { Id } from "generated";\nexport const id: Id = 1;\n',
        "src/base.ts": "export interface Base { name: string }\n",
        "src/augments.ts":
          'export {};\ndeclare module "./base.js" { interface Base { age: number } }\n',
      };
      const edit = (name, from, to) => ({ [name]: files[name].replace(from, to) });
      const steps = [
        [edit("src/size.ts", "return 1", "return 2"), []],
        [edit("src/size.ts", "return 1", 'return "one"'), ["user.ts TS2322"]],
        [edit("src/base.ts", "string", "string; id: number"), ["user.ts TS2322"]],
        [edit("src/size.ts", "size = 1", "size = 2"), ["typed-user.ts TS2322"]],
        [edit("src/size.ts", "return 1", "return nothing ?? 1"), ["size.ts TS2304"]],
        [edit("src/size.ts", "return 1", "return 3"), []],
        [edit("src/id.ts", "number", "string"), ["id-user.ts TS2322"]],
        [edit("src/id.ts", "number", "1"), []],
        [edit("src/level.ts", "number", "string"), ["stranger.ts TS2322"]],
        [edit("src/level.ts", "number", "1 | 2"), []],
        [edit("src/base.ts", "string", "string; age: string"), ["augments.ts TS2717"]],
        [edit("src/base.ts", "string", "string; age: number"), []],
        [edit("src/size.ts", "return 1", "using open = null; return 1"), ["TS2318"]],
        [edit("src/size.ts", "return 1", "return 4"), []],
      ];
      const faults = (output) =>
        [...output.matchAll(/(?:([\w-]+\.ts)\(.*)?(TS\d+)/g)].map(([, file = "", code]) =>
          `${file} ${code}`.trim(),
        );
      const dir = create(files);
      const watcher = watch(dir, "build", "-w");
      try {
        await reportAfter(watcher, () => {});
        for (const [edited, expected] of steps) {
          await reportAfter(
            watcher,
            () => write(dir, edited),
            ({ output }) => String(faults(output)) === String(expected),
          );
        }
      } finally {
        await watcher.stop();
      }
    });

    it("emits in watch mode the files whose JavaScript depends on what an edited file declares", async () => {
      const shape = (from, member) =>
        `import { Part } from "./${from}.js";\nexport { Part };\nexport class Shape {\n  ${member}\n}\n`;
      const dir = create(
        {
          "src/value.ts": "export class Part {}\n",
          "src/type.ts": "export interface Part {}\n",
          "src/shape.ts": shape("value", "size = 1;"),
          "src/barrel.ts": 'export { Part, Shape } from "./shape.js";\n',
        },
        { sourceMap: true },
      );
      const watcher = watch(dir, "build", "-w");
      try {
        await reportAfter(watcher, () => {});
        for (const [from, member] of [
          ["value", "size = 2;"],
          ["value", "width = 3;"],
          ["type", "width = 3;"],
        ]) {
          await reportAfter(
            watcher,
            () => write(dir, { "src/shape.ts": shape(from, member) }),
            () => read(dir, "out/shape.js").includes(member),
          );
          expect(read(dir, "out/barrel.js").includes("Part")).to.equal(from === "value");
        }
      } finally {
        await watcher.stop();
      }
    });

    it("follows in watch mode a constant into an enum, and an error to the next file that imports its cause", async () => {
      const outside = 'import "../outside.js";\n';
      const dir = create({
        "outside.ts": "export {};\n",
        "src/bits.ts": "export const low = 1 << 2;\n",
        "src/flags.ts": 'import { low } from "./bits.js";\nexport enum Flags { Low = low }\n',
        "src/a.ts": "export {};\n",
        "src/b.ts": "export {};\n",
      });
      const watcher = watch(dir, "build", "-w");
      const after = (files, accepts) => reportAfter(watcher, () => write(dir, files), accepts);
      try {
        await after({});
        await after({ "src/bits.ts": "export const low = 1 << 6;\n" }, () =>
          read(dir, "out/bits.js").includes("6"),
        );
        expect(read(dir, "out/flags.js")).to.contain("64");
        await after({ "src/a.ts": outside, "src/b.ts": outside }, ({ output }) =>
          /a\.ts.*TS6059/.test(output),
        );
        await after({ "src/a.ts": "export {};\n" }, ({ output }) => /b\.ts.*TS6059/.test(output));
      } finally {
        await watcher.stop();
      }
    });

    it("sees a change in a manifest that only Quillon reads", async () => {
      const dir = create(
        { "package.json": { name: "before" } },
        { composite: true, module: "preserve", moduleResolution: "bundler" },
      );
      const status = async () => (await quillon(dir, "build", "-b", "--verbose")).output;
      await status();
      expect(await status()).to.contain("is up to date");
      write(dir, { "package.json": { name: "after" } });
      expect(await status()).to.contain("was built");
    });

    describe("-b", () => {
      const solution = () =>
        create({
          "tsconfig.json": {
            files: [],
            references: [{ path: "user" }, { path: "./tsconfig.app.json" }],
          },
          "tsconfig.app.json": config({ composite: true }),
          "user/tsconfig.json": config({}, { references: [{ path: "../tsconfig.app.json" }] }),
          "user/src/index.ts": 'export { Greeter } from "../../src/greeter.js";\n',
        });

      it("builds references first, then nothing, and cleans up", async () => {
        const dir = solution();
        const before = Object.keys(contents(dir));
        const statuses = async (...args) =>
          (await quillon(dir, "build", ...args)).output.match(/Project .*/g);
        expect(await statuses("-b", "--dry")).to.deep.equal([
          "Project 'tsconfig.app.json' would be built.",
          "Project 'user/tsconfig.json' would be built.",
        ]);
        expect(await statuses("-b", "-v")).to.deep.equal([
          "Project 'tsconfig.app.json' was built.",
          "Project 'user/tsconfig.json' was built.",
        ]);
        const times = writeTimes(dir);
        expect(await statuses("--build", "user", "--verbose")).to.deep.equal([
          "Project 'tsconfig.app.json' is up to date.",
          "Project 'user/tsconfig.json' is up to date.",
        ]);
        expect(writeTimes(dir)).to.deep.equal(times);
        await quillon(dir, "build", "-b", "--clean");
        expect(Object.keys(contents(dir))).to.deep.equal(before);
      });

      it("skips what depends on a project with a wiring error", async () => {
        const dir = solution();
        write(dir, unboundClock);
        const { code, output } = await quillon(dir, "build", "-b");
        expect(code).to.equal(1);
        expect(errorNames(output)).to.deep.equal(["missing-binding"]);
        expect(output.match(/error TS/g)).to.have.length(1);
        expect(exists(dir, "user/out")).to.equal(false);
      });

      it("reports a cycle of references", async () => {
        const dir = solution();
        write(dir, {
          "tsconfig.app.json": config({ composite: true }, { references: [{ path: "user" }] }),
        });
        const { code, output } = await quillon(dir, "build", "-b");
        expect(code).to.equal(4);
        expect(output).to.contain("TS6202");
      });
    });
  });
}

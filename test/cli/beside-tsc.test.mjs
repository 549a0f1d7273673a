// What can go wrong because tsc and Quillon write to the same folder.
import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { errorNames, node, write } from "../support/consumer.mjs";
import {
  app,
  config,
  contents,
  exists,
  printed,
  read,
  toolchain,
  typeError,
  unboundClock,
  writeTimes,
} from "./support.mjs";

const dusk = { "src/clock.ts": app["src/clock.ts"].replace("noon", "dusk") };
const plain = { "src/clock.ts": null, "src/greeter.ts": null, "src/main.ts": "export {};\n" };
const passed = { code: 0, output: "" };

for (const major of [6, 7]) {
  describe(`quillon build beside tsc ${major}`, () => {
    const { create, quillon, bin } = toolchain(major);
    /** Builds with a script loaded first, which makes something happen at an exact point of the build. */
    const buildWith = (dir, script, ...flags) => {
      write(dir, { "preload.cjs": script });
      return node(dir, ["--require", "./preload.cjs", bin(), "build", ...flags]);
    };
    const beforeWiringIsWritten = (statement) => `
      const fs = require("fs");
      const { writeFileSync } = fs;
      fs.writeFileSync = (file, ...rest) => {
        if (String(file).endsWith("out/main.js")) ${statement};
        return writeFileSync(file, ...rest);
      };`;

    it("keeps the last good output through a wiring error", async () => {
      const dir = create({}, { composite: true });
      const out = path.join(dir, "out");
      await quillon(dir, "build");
      const before = [contents(out), writeTimes(out)];
      write(dir, { ...unboundClock, "src/new/more.ts": "export {};\n" });
      const { code, output } = await quillon(dir, "build");
      expect([code, errorNames(output)]).to.deep.equal([1, ["missing-binding"]]);
      expect([contents(out), writeTimes(out)]).to.deep.equal(before);
      expect(exists(dir, "out/new")).to.equal(false);

      write(dir, dusk);
      expect(await quillon(dir, "build")).to.include(passed);
      expect(await printed(dir)).to.equal("hello at dusk");
      expect(exists(dir, "out/new/more.js")).to.equal(true);
    });

    it("wires what a killed build left unwired", async () => {
      const dir = create({}, { incremental: true });
      const kill = beforeWiringIsWritten('process.kill(process.pid, "SIGKILL")');
      // On TypeScript 6, only such a flag starts a tsc process for this project.
      await buildWith(dir, kill, "--diagnostics");
      expect(read(dir, "out/main.js")).to.contain("quillon");
      expect(await quillon(dir, "build")).to.include(passed);
      expect(await printed(dir)).to.equal("hello at noon");
    });

    it("follows a use of Quillon through another package, when it starts and when it ends", async () => {
      const dir = create(
        {
          ...plain,
          "src/main.ts": 'import { Inject } from "kit";\n@Inject export class Marked {}\n',
          "node_modules/kit/index.d.ts": 'export { Inject } from "quillon";\n',
        },
        { composite: true },
      );
      expect(await quillon(dir, "build")).to.include(passed);
      expect(read(dir, "out/main.js")).to.not.contain("Inject");
      expect(read(dir, "out/main.d.ts")).to.contain("quillon");

      // tsc sees no reason to write this declaration file again.
      write(dir, {
        "node_modules/kit/index.d.ts": "export function Inject(...args: unknown[]): void;\n",
      });
      expect(await quillon(dir, "build")).to.include(passed);
      expect(read(dir, "out/main.js")).to.contain("Inject");
      expect(read(dir, "out/main.d.ts")).to.not.contain("quillon");
    });

    it("exits with 1 when a declaration error holds a file back, and wires the rest", async () => {
      const hidden = { "src/hidden.ts": "export const Hidden = class { private x = 1; };\n" };
      const dir = create(hidden, { declaration: true });
      expect((await quillon(dir, "build")).code).to.equal(1);
      expect(exists(dir, "out/hidden.d.ts")).to.equal(false);
      expect(await printed(dir)).to.equal("hello at noon");
    });

    it("builds, checks and cleans a cycle that is marked circular", async () => {
      const referencing = (reference) => config({ composite: true }, { references: [reference] });
      const dir = create({
        "tsconfig.json": referencing({ path: "other" }),
        "other/tsconfig.json": referencing({ path: "..", circular: true }),
        "other/src/clock.ts": app["src/clock.ts"],
        "src/clock.ts": 'export { Clock } from "../other/out/clock.js";\n',
      });
      expect(await quillon(dir, "build", "-b")).to.include(passed);
      expect(await printed(dir)).to.equal("hello at noon");
      write(dir, { "other/src/clock.ts": unboundClock["src/clock.ts"] });
      expect(errorNames((await quillon(dir, "build", "-b")).output)).to.eql(["missing-binding"]);
      expect(errorNames((await quillon(dir, "check")).output)).to.eql(["missing-binding"]);
      expect(await quillon(dir, "build", "-b", "--clean")).to.include(passed);
      expect(exists(dir, "out/main.js") || exists(dir, "other/out/clock.js")).to.equal(false);
    });

    it("accepts in check the flags that only tune how tsc works", async () => {
      const flags = {
        6: ["--watchFile", "useFsEvents"],
        7: ["--checkers", "2", "--singleThreaded", "--runExternalCode"],
      };
      expect(await quillon(create(), "check", ...flags[major])).to.include(passed);
    });

    if (major === 6) {
      it("stays fresh when builds with and without a tsc process take turns", async () => {
        const dir = create({}, { composite: true });
        const builds = [[], ["--diagnostics"], []];
        for (const [index, flags] of builds.entries()) {
          const hasHelper = index === 1;
          const clock = app["src/clock.ts"].replace(
            "  now()",
            hasHelper ? "  constructor(readonly helper: Helper) {}\n  now()" : "  now()",
          );
          write(dir, { "src/clock.ts": `@Inject export class Helper {}\n${clock}` });
          expect((await quillon(dir, "build", ...flags)).code).to.equal(0);
          expect(read(dir, "out/main.js").includes("Helper")).to.equal(hasHelper);
        }
      });
      return;
    }

    it("adds to tsc's declaration files what a later, partial build writes", async () => {
      const options = { composite: true, declarationDir: "types", declarationMap: true };
      const dir = create({}, { ...options, emitBOM: true });
      expect(await quillon(dir, "build")).to.include(passed);
      const first = contents(path.join(dir, "types"));
      expect(first["clock.d.ts"]).to.contain("quillon");
      write(dir, dusk);
      expect(await quillon(dir, "build")).to.include(passed);
      expect(contents(path.join(dir, "types"))).to.eql(first);
    });

    it("sums up the errors of all projects, and its own, once", async () => {
      const dir = create({
        ...unboundClock,
        ...typeError,
        "other/tsconfig.json": config(),
        "other/src/wrong.ts": typeError["src/wrong.ts"],
      });
      const { output } = await quillon(dir, "build", "-b", ".", "other", "--pretty");
      expect(output.match(/Found \d+ error.*/g)).to.eql(["Found 3 errors in 3 files."]);
    });

    it("takes its output back when it is interrupted", async () => {
      const dir = create();
      await quillon(dir, "build");
      const before = contents(path.join(dir, "out"));
      write(dir, dusk);
      const { code } = await buildWith(
        dir,
        `const childProcess = require("child_process");
        const { spawn } = childProcess;
        childProcess.spawn = (command, args, ...rest) => {
          if (args.includes("--project")) process.kill(process.pid, "SIGTERM");
          return spawn(command, args, ...rest);
        };`,
      );
      expect(code).to.equal(null);
      expect(contents(path.join(dir, "out"))).to.deep.equal(before);
    });

    it("fails, and keeps the last good output, when tsc crashes", async () => {
      const dir = create();
      await quillon(dir, "build");
      const { code, output } = await buildWith(
        dir,
        `const childProcess = require("child_process");
        const { spawn } = childProcess;
        const crash = 'fs.writeFileSync("out/main.js", ""); process.exit(2)';
        childProcess.spawn = (command, args, options) =>
          args.includes("--project")
            ? spawn(process.execPath, ["-e", crash], options)
            : spawn(command, args, options);`,
      );
      expect([code, errorNames(output)]).to.deep.equal([1, ["unsupported-toolchain"]]);
      expect(await printed(dir)).to.equal("hello at noon");
    });

    it("builds again after a file was saved during a build", async () => {
      const dir = create({ "src/late.ts": "export const late = 1;\n" }, { incremental: true });
      await buildWith(
        dir,
        beforeWiringIsWritten('writeFileSync("src/late.ts", "export const late = 2;")'),
      );
      await quillon(dir, "build");
      expect(read(dir, "out/late.js")).to.contain("late = 2");
    });

    it("removes only the output of the deleted one among sources of one name", async () => {
      const names = ["a/x.ts", "b/a/x.ts", "x.ts", "x.mts"];
      const sources = Object.fromEntries(names.map((name) => [`src/${name}`, "export {};\n"]));
      const dir = create({ ...plain, ...sources }, { composite: true, declarationDir: "types" });
      await quillon(dir, "build");
      write(dir, { "src/a/x.ts": null, "src/x.ts": null });
      await quillon(dir, "build");
      const namesIn = (folder) => Object.keys(contents(path.join(dir, folder)));
      expect(namesIn("out")).to.deep.equal(["b/a/x.js", "main.js", "x.mjs"]);
      expect(namesIn("types")).to.deep.equal(["b/a/x.d.ts", "main.d.ts", "x.d.mts"]);
    });

    it("keeps an output whose name changes only in case, where both names are one file", async () => {
      const dir = create(
        { ...plain, "src/button.ts": "export {};\n" },
        { incremental: true, jsx: "react" },
      );
      await quillon(dir, "build");
      write(dir, { "src/button.ts": null, "src/Button.tsx": "export const renamed = 1;\n" });
      // On a disk that tells the names apart, a hard link makes them one file.
      if (!exists(dir, "out/Button.js")) {
        fs.linkSync(path.join(dir, "out/button.js"), path.join(dir, "out/Button.js"));
      }
      expect(await quillon(dir, "build")).to.include(passed);
      expect(read(dir, "out/button.js")).to.contain("renamed");
    });

    it("sees under -b a new file and an edit in a project without Quillon", async () => {
      const dir = create(plain);
      const status = async () => (await quillon(dir, "build", "-b", "-v")).output;
      await status();
      expect(await status()).to.contain("is up to date");
      for (const text of ["first", "second"]) {
        write(dir, { "src/deep/new.ts": `export const ${text} = 1;\n` });
        await status();
        expect(read(dir, "out/deep/new.js")).to.contain(text);
      }
    });

    it("hands tsc its flags, and prints its lists only on request", async () => {
      const dir = create();
      const flags = ["--explainFiles", "--listEmittedFiles", "--checkers", "1"];
      const { code, output } = await quillon(dir, "build", ...flags);
      expect(code).to.equal(0);
      expect(output)
        .to.contain("Matched by include pattern")
        .and.match(/^TSFILE: .*out\/main\.js$/m);
      expect(await printed(dir)).to.equal("hello at noon");
    });

    it("builds projects side by side, but not into one folder", async () => {
      const dir = create({ "other/tsconfig.json": config(), "other/src/index.ts": "export {};\n" });
      const refused = await quillon(dir, "build", "-b", ".", "other", "--outDir", "both");
      expect(refused.code).to.equal(1);
      expect(refused.output).to.contain("Set it in each tsconfig");
      const flags = ["--builders", "2", "--sourceMap"];
      expect(await quillon(dir, "build", "-b", ".", "other", ...flags)).to.include(passed);
      expect(await printed(dir)).to.equal("hello at noon");
      expect(exists(dir, "other/out/index.js.map")).to.equal(true);
    });
  });
}

describe("quillon build beside tsc 5", () => {
  const { create, quillon } = toolchain(5);

  it("builds a solution, and builds it again with and without a tsc process", async () => {
    const dir = create({}, { composite: true });
    expect((await quillon(dir, "build", "-b", "--diagnostics")).code).to.equal(0);
    expect(await printed(dir)).to.equal("hello at noon");
    for (const time of ["dusk", "dawn"]) {
      write(dir, { "src/clock.ts": app["src/clock.ts"].replace("noon", time) });
      expect(await quillon(dir, "build", "-b")).to.include(passed);
      expect(await printed(dir)).to.equal(`hello at ${time}`);
    }
    expect((await quillon(dir, "build", "-b", "-v")).output).to.contain("is up to date");
  });
});

describe("quillon build beside tsc 4.9", () => {
  const { create, quillon } = toolchain(4);

  it("builds a solution, and writes nothing from a project with a type error, as tsc -b did then", async () => {
    const dir = create({}, { composite: true, experimentalDecorators: true });
    expect(await quillon(dir, "build", "-b")).to.include(passed);
    write(dir, { "src/clock.ts": `${dusk["src/clock.ts"]}export const wrong: number = "";\n` });
    expect((await quillon(dir, "build", "-b")).code).to.equal(1);
    expect(await printed(dir)).to.equal("hello at noon");
    write(dir, dusk);
    expect(await quillon(dir, "build", "-b")).to.include(passed);
    expect(await printed(dir)).to.equal("hello at dusk");
  });
});

import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { node, write } from "../support/consumer.mjs";
import {
  application,
  broken,
  bundle,
  config,
  expectBundleRuns,
  expectOneError,
  installed,
  sources,
} from "./support/toolchains.mjs";

const bundlers = ["vite", "esbuild", "rollup", "rolldown", "webpack, esbuild-loader", "rspack"];
const stranger = `import { Inject } from "quillon";\n@Inject export class Stranger {}\n`;

describe("each bundler", () => {
  for (const setup of bundlers) {
    describe(setup, () => {
      it("wires files saved with a byte-order mark, CRLF and UTF-16, and maps them to their lines", async () => {
        const dir = application(7, {
          "src/app.ts": `\uFEFF${sources["src/app.ts"].replaceAll("\n", "\r\n")}`,
          "src/car.ts": Buffer.from(`\uFEFF${sources["src/car.ts"]}`, "utf16le"),
          "src/start.ts": Buffer.from(`\uFEFF${sources["src/main.ts"]}`, "utf16le"),
          "src/main.ts": `import { Inject } from "quillon";\nimport "./start.js";\n@Inject export class InTheEntry {}\n`,
        });
        await expectBundleRuns(dir, setup);
      });

      it("fails once, at the place of a fault in a file that it never loads", async () => {
        expectOneError(
          await bundle(application(7, broken), setup),
          "missing-binding",
          /src\/car\.ts:5:\d+/,
        );
      });

      it("refuses a file that uses Quillon outside the project", async () => {
        const dir = application(7, {
          "tsconfig.json": config({}, { exclude: ["src/main.ts"] }),
          "src/main.ts": stranger,
        });
        expectOneError(await bundle(dir, setup), "outside-project", /src\/main\.ts:1:\d+/);
      });
    });
  }
});

describe("other compilers beside Quillon", () => {
  const pairings = [
    [5, "vite"],
    [5, "esbuild"],
    [7, "esbuild", { unbundled: true }],
    [6, "rollup, @rollup/plugin-typescript"],
    [6, "rollup, @rollup/plugin-typescript", { last: true }],
    [7, "rollup, rollup-plugin-esbuild"],
    [7, "rollup, rollup-plugin-esbuild", { last: true }],
    [6, "webpack, ts-loader"],
    [6, "webpack, ts-loader", { loaderOptions: { transpileOnly: true } }],
    [6, "rspack, ts-loader"],
    [7, "webpack, swc-loader"],
    [7, "webpack, swc-loader", { threads: true }],
    [7, "rspack, esbuild-loader", { threads: true }],
  ];
  for (const [major, setup, settings] of pairings) {
    it(`works with ${setup} on TypeScript ${major} ${JSON.stringify(settings) ?? ""}`, async () => {
      await expectBundleRuns(
        application(major, {
          "tsconfig.json": config({ module: "esnext", moduleResolution: "bundler" }),
        }),
        setup,
        settings,
      );
    });
  }

  for (const setup of ["webpack, swc-loader", "rspack, esbuild-loader"]) {
    it(`keeps no old wiring in the cache behind thread-loader in ${setup}`, async () => {
      const dir = application(7);
      const settings = { threads: true, cache: true };
      await expectBundleRuns(dir, setup, settings);
      write(dir, {
        "src/engine.ts": `import { Inject } from "quillon";
          @Inject export class Fuel { sound = "vroom"; }
          @Inject export class Engine {
            sound: string;
            constructor(fuel: Fuel) { this.sound = fuel.sound; }
          }`,
      });
      await expectBundleRuns(dir, setup, settings);
    });
  }

  it("leaves ts-loader to find type errors in wired files, on their own lines", async () => {
    const built = await bundle(
      application(6, {
        "src/app.ts": `${sources["src/app.ts"]}export const size: number = App.create().car();\n`,
      }),
      "webpack, ts-loader",
    );
    expect(built.output.match(/TS\d+/g)).to.deep.equal(["TS2322"]);
    expect(built.output).to.include("app.ts(8,14)");
  });

  it("refuses to drop ts-loader's custom transformers", async () => {
    const built = await bundle(application(6), "webpack, ts-loader", { transformers: true });
    expectOneError(built, "unsupported-toolchain", /transpileOnly/);
  });

  it("inlines a const enum that ts-loader erases under a wired file", async () => {
    const dir = application(6, {
      "src/gear.ts": "export const enum Gear { Low }\n",
      "src/app.ts": `${sources["src/app.ts"]}import { Gear } from "./gear.js";\nexport const gear = Gear.Low;\n`,
    });
    await expectBundleRuns(dir, "webpack, ts-loader");
    write(dir, { "tsconfig.json": config({ isolatedModules: true }) });
    await expectBundleRuns(dir, "webpack, ts-loader");
  });

  for (const setup of ["webpack, esbuild-loader", "rspack"]) {
    it(`refuses a wired file that an import takes past the rules in ${setup}`, async () => {
      const dir = application(7, {
        "src/main.ts": `import { App } from "!!esbuild-loader!./app.ts";\nApp.create();\n`,
      });
      expectOneError(
        await bundle(dir, setup),
        "unsupported-toolchain",
        /app\.ts:1:1.*without passing through/,
      );
    });
  }

  for (const setup of ["vite", "esbuild"]) {
    it(`refuses a file that another ${setup} plugin took first`, async () => {
      expectOneError(
        await bundle(application(7), setup, { meddle: true }),
        "unsupported-toolchain",
        /^(?=[^]*app\.ts:1:\d)[^]*Put Quillon/,
      );
    });
  }
});

describe("finding a file's project", () => {
  it("needs no option in Vite's template layout", async () => {
    const dir = application(7, {
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
      },
      "tsconfig.app.json": config({
        module: "esnext",
        moduleResolution: "bundler",
        noEmit: true,
        verbatimModuleSyntax: true,
      }),
      "tsconfig.node.json": config({ rootDir: "." }, { include: ["vite.config.ts"] }),
      "vite.config.ts": "export default {};\n",
    });
    await expectBundleRuns(dir, "vite");
  });

  it("takes the tsconfig that the option names, and says when it is missing", async () => {
    const dir = application(7, {
      "tsconfig.json": config({}, { include: ["elsewhere"] }),
      "tsconfig.build.json": config(),
    });
    await expectBundleRuns(dir, "esbuild", { options: { tsconfig: "tsconfig.build.json" } });
    expectOneError(
      await bundle(dir, "rollup", { options: { tsconfig: "nowhere.json" } }),
      "outside-project",
      /nowhere\.json/,
    );
  });

  it("refuses a file from which the compiler cannot find Quillon", async () => {
    const dir = application(6, {
      "tsconfig.json": config({ module: "esnext", moduleResolution: "classic" }),
      "src/main.ts": stranger,
    });
    expectOneError(await bundle(dir, "esbuild"), "unsupported-toolchain", /cannot find the module/);
  });

  it("says when there is no tsconfig", async () => {
    expectOneError(
      await bundle(application(7, { "tsconfig.json": null, "src/main.ts": stranger }), "vite"),
      "outside-project",
      /tsc --init/,
    );
  });

  it("follows a re-export to tell Quillon's decorators from others outside the project", async () => {
    const dir = application(7, {
      "tsconfig.json": config({}, { exclude: ["src/main.ts"] }),
      "src/kit.ts": `export { Inject as Wired } from "quillon";\nexport function Inject(_class: unknown, _context: unknown): void {}\n`,
      "src/main.ts": `import { Inject } from "./kit.js";\n@Inject export class Stranger {}\n`,
    });
    expect((await bundle(dir, "esbuild")).code).to.equal(0);
    write(dir, {
      "src/main.ts": `import { Wired } from "./kit.js";\n@Wired export class Stranger {}\n`,
    });
    expectOneError(await bundle(dir, "esbuild"), "outside-project", /src\/main\.ts:2:0/);
  });

  for (const major of [6, 7]) {
    it(`wires a workspace package that is consumed as source, on TypeScript ${major}`, async () => {
      const dir = application(major, {
        "src/engine.ts": `export { Engine } from "parts";\n`,
        "parts/package.json": { name: "parts", type: "module", exports: "./index.ts" },
        "parts/index.ts": sources["src/engine.ts"],
      });
      fs.mkdirSync(path.join(dir, "node_modules"));
      fs.symlinkSync(path.join(dir, "parts"), path.join(dir, "node_modules/parts"), "junction");
      await expectBundleRuns(dir, "esbuild");
    });
  }

  for (const setup of bundlers) {
    it(`builds in a root behind a symbolic link with ${setup}`, async () => {
      const dir = application(7);
      fs.symlinkSync(dir, `${dir}-link`, "junction");
      await expectBundleRuns(dir, setup, { root: `${dir}-link` });
    });
  }

  it("wires a folder that is linked into the project", async () => {
    const dir = application(7, {
      "src/engine.ts": `export * from "./linked/engine.js";\n`,
      "shared/engine.ts": sources["src/engine.ts"],
    });
    fs.symlinkSync(path.join(dir, "shared"), path.join(dir, "src/linked"), "junction");
    await expectBundleRuns(dir, "esbuild");
  });

  for (const setup of ["vite", "webpack, esbuild-loader"]) {
    it(`leaves a ?raw import as it is in ${setup}`, async () => {
      const dir = application(7, {
        "src/main.ts": `import text from "./app.ts?raw";\nconsole.log(text);\n`,
      });
      expect((await bundle(dir, setup)).code).to.equal(0);
      expect((await node(dir, ["out/main.js"])).output).to.equal(`${sources["src/app.ts"]}\n`);
    });
  }

  it("wires a web worker in Vite", async () => {
    const dir = application(7, {
      "src/main.ts": `new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });\n`,
      "src/worker.ts": sources["src/main.ts"],
    });
    expect((await bundle(dir, "vite", { browser: true })).code).to.equal(0);
    const worker = fs
      .readdirSync(path.join(dir, "out/assets"))
      .find((name) => /^worker.*\.js$/.test(name));
    expect((await node(dir, [`out/assets/${worker}`])).output).to.match(/^vroom$/m);
  });
});

describe("the plugin entries", () => {
  const names = ["vite", "esbuild", "rollup", "rolldown", "webpack", "rspack"];

  it("load through require, directly and as .default, and refuse unknown options", async () => {
    const script = `for (const name of ${JSON.stringify(names)}) {
      const quillon = require("quillon/" + name);
      console.log(typeof quillon(), typeof quillon.default());
    }
    require("quillon/vite")({ tsConfig: "tsconfig.json" });`;
    const result = await node(application(7), ["-e", script]);
    expect(result.stdout).to.equal("object object\n".repeat(names.length));
    expect(result.output).to.match(/quillon\(invalid-option\): There is no option "tsConfig"/);
  });

  const typeCheck = (major, text, options) => {
    const dir = application(major, {
      "tsconfig.json": config({ noEmit: true, module: "nodenext", ...options }),
      "src/config.ts": text,
    });
    return node(dir, [installed(dir, "typescript/bin/tsc")]);
  };
  const imports = names.map((name) => `import ${name} from "quillon/${name}";\n`).join("");

  it("have types that fit each bundler's own", async () => {
    const text = `${imports}
      export const a: import("vite").UserConfig = { plugins: [vite({ tsconfig: "tsconfig.json" })] };
      export const b: import("esbuild").BuildOptions = { plugins: [esbuild()] };
      export const c: import("rollup").RollupOptions = { plugins: [rollup()] };
      export const d: import("rolldown").RolldownOptions = { plugins: [rolldown()] };
      export const e: import("webpack").Configuration = { plugins: [webpack()] };
      export const f: import("@rspack/core").Configuration = { plugins: [rspack()] };`;
    expect(await typeCheck(7, text, { types: ["node"] })).to.include({ code: 0, output: "" });
  });

  it("have types that need no other package", async () => {
    const text = `${imports}import "quillon/register";\nimport jest from "quillon/jest";\nexport default [${names}, jest];`;
    expect(await typeCheck(5, text, { skipLibCheck: false })).to.include({ code: 0, output: "" });
  });
});

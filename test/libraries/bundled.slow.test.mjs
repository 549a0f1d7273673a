import { expect } from "chai";
import { errorNames, tsconfig } from "../support/consumer.mjs";
import { bundle, bundlers, runBundler } from "./bundling-tools.mjs";
import {
  buildProject,
  expectApplicationWorks,
  expectOk,
  expectSuccess,
  installed,
  publishedFrom,
  sourcesOf,
  storedLibraries,
} from "./packages.mjs";

const reader = { version: 7, command: "quillon build" };

describe("a library whose declaration files a bundler writes", () => {
  for (const [name, { type }] of Object.entries(bundlers)) {
    it(`keeps all of its metadata under ${name}`, async () => {
      const libraries = storedLibraries(2);
      const kit = await bundle(name, libraries);
      const files = installed({ ...libraries, kit });
      await expectApplicationWorks(reader, files, { type: type ?? "commonjs" }, "kit-app");
    });
  }

  const library = (files) => ({
    "package.json": { name: "@acme/kit", type: "module", exports: "./lib/index.js" },
    "tsconfig.json": tsconfig({ types: [], outDir: "lib" }),
    ...files,
  });
  const withField = `import { Inject, Singleton } from "quillon";
    @Inject @Singleton export class Clock { time = 1; }
    export class Part { @Inject clock!: Clock; }`;

  for (const name of ["tsdown for ES modules", "tsup"]) {
    it(`tells unexported and nameless classes apart under ${name}`, async () => {
      const sources = library({
        "src/a.ts": withField,
        "src/b.ts": 'export class Part { clock = "none"; }',
        "src/c.ts": `import { Inject, Singleton } from "quillon";
          @Inject @Singleton export default class { count = 0; }`,
        "src/one.ts": `import { Inject } from "quillon";
          import { Part } from "./a.js";
          @Inject export class One extends Part {}`,
        "src/index.ts": `import { Inject } from "quillon";
          import { Part } from "./b.js";
          @Inject export class Two extends Part {}
          export { One } from "./one.js";
          export { Clock } from "./a.js";
          export { default as Counter } from "./c.js";`,
      });
      const built = await runBundler(name, sources, ["src/index.ts"]);
      expectSuccess(built);
      const app = await buildProject(reader, {
        ...sourcesOf("kit-app", { type: "module" }),
        "src/main.ts": `import { Singleton, component } from "quillon";
          import type { Counter, One, Two } from "@acme/kit";
          const App = component<{ one(): One; two(): Two; counter(): Counter }>({ scope: Singleton });
          const app = App.create();
          const isRight = app.one().clock.time === 1 && app.two().clock === "none";
          if (isRight && app.counter() === app.counter()) console.log("ok");`,
        ...installed({ kit: publishedFrom(built.dir) }),
      });
      expectSuccess(app);
      await expectOk(app.dir);
    });
  }

  const rollupSetUps = {
    "beside rollup-plugin-dts in one configuration": ["src/index.ts", {}],
    "where rollup-plugin-dts joins the compiler's declaration files": [
      "types/index.d.ts",
      {
        "types/index.d.ts": 'export { Clock } from "./a.js";',
        "types/a.d.ts": "export declare class Clock { time: number; }",
      },
    ],
  };
  for (const [name, [input, files]] of Object.entries(rollupSetUps)) {
    it(`gets its metadata ${name}`, async () => {
      const sources = library({
        "src/a.ts": withField,
        "src/index.ts": 'export { Clock } from "./a.js";',
        "rollup.config.mjs": `import quillon from "quillon/rollup";
          import { dts } from "rollup-plugin-dts";
          export default { input: "${input}", output: { file: "lib/index.d.ts" }, plugins: [quillon(), dts()] };`,
        ...files,
      });
      const built = await runBundler("rollup-plugin-dts", sources, []);
      expectSuccess(built);
      const declarations = publishedFrom(built.dir)["lib/index.d.ts"];
      expect(declarations).to.include("time: number").and.include('["Singleton"]');
    });
  }

  it("fails where two declarations cannot be told apart", async () => {
    const sources = library({
      "src/a.ts": withField,
      "src/b.ts": 'export class Part { clock = "none"; }',
      "src/index.ts": `import * as a from "./a.js";
        import * as b from "./b.js";
        export function swap(first: a.Part, second: b.Part): unknown { return [second, first]; }`,
    });
    const { code, output } = await runBundler("tsup", sources, ["src/index.ts"]);
    expect(code, output).to.equal(1);
    expect(errorNames(output), output).to.deep.equal(["unsupported-toolchain"]);
    expect(output).to.include("quillon build --emitDeclarationOnly");
  });

  it("fails where it copies in a library that has metadata", async () => {
    const { base: inner } = storedLibraries(2);
    const sources = library({
      "src/index.ts": 'export { Ledger } from "@acme/base";',
      "tsdown.config.mjs": `import quillon from "quillon/rolldown";
        export default { dts: true, deps: { neverBundle: [/^quillon/] }, plugins: [quillon()] };`,
      ...installed({ base: inner }),
    });
    const { code, output } = await runBundler("tsdown", sources, []);
    expect(code, output).to.equal(1);
    expect(output).to.include("Keep @acme/base out of the bundle");
  });
});

// The installs that these tests share, and a small application for them to build.
import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { errorNames, install, node, project, tsconfig } from "../../support/consumer.mjs";

const everywhere = ["@types/node@20.19.43", "esbuild@0.28.2"];
const bundlers = [
  "vite@8.4.4",
  "vitest@4.1.12",
  "rollup@4.71.1",
  "rolldown@1.5.1",
  "webpack@5.114.1",
  "@rspack/core@2.3.7",
  "esbuild-loader@4.5.0",
];
const classicOnly = ["ts-loader@9.6.2", "@rollup/plugin-typescript@12.3.1", "tslib@2.9.1"];

export const packages = {
  5: ["typescript@5.9.3", ...everywhere, "vite@7.3.8"],
  6: ["typescript@6.0.3", ...everywhere, ...bundlers, ...classicOnly, "jest@30.5.2"],
  7: [
    "typescript@7.1.2",
    ...everywhere,
    ...bundlers,
    "swc-loader@0.2.7",
    "@swc/core@1.16.31",
    "rollup-plugin-esbuild@6.2.1",
    "jest@30.5.2",
    "mocha@12.0.3",
    "node@22.23.3",
    "tsx@4.23.15",
    "thread-loader@4.0.4",
    "@yarnpkg/cli-dist@4.18.1",
  ],
};

export const onTypeScript = (major) => install(packages[major]);
export const installed = (dir, file) => path.join(dir, "../../node_modules", file);

/** Node 22.15 changed how hooks run, so what loads files is tested on both sides of it. */
export const runtimes = {
  "this Node": () => process.execPath,
  "Node 22": () => path.join(onTypeScript(7), "node_modules/node/bin/node"),
};

/** The scripts that drive the tools. They run inside a project, so that they import its packages. */
export const drivers = Object.fromEntries(
  ["setups.mjs", "drive.mjs"].map((name) => [
    name,
    fs.readFileSync(new URL(`drivers/${name}`, import.meta.url), "utf8"),
  ]),
);

export const config = (options, rest) =>
  tsconfig({ types: [], lib: ["es2022", "dom"], sourceMap: true, ...options }, rest);

export const sources = {
  "src/engine.ts": `import { Inject, Singleton } from "quillon";
// 🚗 before an edit
@Inject @Singleton
export class Engine {
  readonly sound: string = "vroom";
}
`,
  "src/car.ts": `import { Inject } from "quillon";
import type { Engine } from "./engine.js";
@Inject
export class Car {
  constructor(private readonly engine: Engine) {}
  drive(): string { return this.engine.sound; }
}
`,
  "src/app.ts": `import { Singleton, component } from "quillon";
import type { Car } from "./car.js";
export interface App { car(): Car }
export const App = component<App>({ scope: Singleton });
export function crash(): never {
  throw new Error("crash");
}
`,
  "src/main.ts": `import { App, crash } from "./app.js";
console.log(App.create().car().drive());
crash();
`,
};

/** The graph lacks a binding, which `src/car.ts` asks for on line 5. */
export const broken = {
  "src/engine.ts": `export class Engine { readonly sound: string = "vroom"; }\n`,
};

export function application(major, files = {}) {
  return project(onTypeScript(major), {
    "package.json": { type: "module" },
    "tsconfig.json": config(),
    ...drivers,
    ...sources,
    ...files,
  });
}

export const bundle = (dir, setup, settings = {}) =>
  node(dir, ["drive.mjs", "build", setup, JSON.stringify(settings)]);

/** Judges a run of the application: it is wired, and its stack trace names the line below the wiring. */
export function expectWiredAndMapped({ output }) {
  expect(output).to.match(/^vroom$/m);
  expect(output).to.match(/crash .*src\/app\.ts:6:9/);
}

export async function expectBundleRuns(dir, setup, settings) {
  const built = await bundle(dir, setup, settings);
  expect(built.code, built.output).to.equal(0);
  expectWiredAndMapped(await node(dir, ["--enable-source-maps", "out/main.js"]));
  expect(fs.readFileSync(path.join(dir, "out/main.js"), "utf8")).to.not.match(
    /__decorate|__esDecorate/,
  );
}

export function expectOneError({ code, output }, name, place) {
  expect(errorNames(output), output).to.deep.equal([name]);
  expect(code, output).to.not.equal(0);
  if (place) expect(output).to.match(place);
}

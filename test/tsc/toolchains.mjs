// The tools that these tests run. docs/setup-tsc.md lists the same versions.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { expect } from "chai";
import { errorNames, install, node, project, tsconfig } from "../support/consumer.mjs";

export const packages = {
  ts6: ["typescript@6.0.3", "ts-patch@3.3.0"],
  ts5: [
    "typescript@5.9.3",
    "ts-patch@3.3.0",
    "ts-node@10.9.2",
    "ts-loader@9.6.2",
    "webpack@5.114.1",
    "ts-jest@29.4.15",
    "jest@30.5.2",
  ],
  ts4: ["typescript@4.9.5", "ttypescript@1.5.15", "ts-node@10.9.2"],
  tsPatch4: ["typescript@6.0.3", "ts-patch@4.0.1", "node@22.23.3"],
};

export const plainEntry = { plugins: [{ transform: "quillon/transformer" }] };

/** A project on one toolchain. Each file of `sources` goes into src/. */
export function appOn(toolchain, sources, compilerOptions = {}, files = {}) {
  const old = toolchain === "ts4" && { experimentalDecorators: true, ...plainEntry };
  return project(install(packages[toolchain]), {
    "package.json": { type: "commonjs" },
    "tsconfig.json": tsconfig({ types: [], lib: ["es2022"], ...old, ...compilerOptions }),
    "src/console.d.ts": "declare const console: { log(...values: unknown[]): void };\n",
    ...Object.fromEntries(Object.entries(sources).map(([name, text]) => [`src/${name}`, text])),
    ...files,
  });
}

export const requireIn = (dir) => createRequire(path.join(dir, "package.json"));
export const installed = (dir, file) => path.join(dir, "../../node_modules", file);
export const read = (dir, file) => fs.readFileSync(path.join(dir, file), "utf8");
export const tspc = (dir, ...flags) =>
  node(dir, [installed(dir, "ts-patch/bin/tspc.js"), ...flags]);
export const ttsc = (dir, ...flags) => node(dir, [installed(dir, "ttypescript/bin/tsc"), ...flags]);

export function expectPass({ code, output }) {
  expect({ code, output }).to.deep.equal({ code: 0, output: "" });
}

export async function printed(dir, main = "out/main.js") {
  const { code, output } = await node(dir, [main]);
  expect(code, output).to.equal(0);
  return output.trim();
}

/** A failure with exactly that Quillon error, and no trace of Quillon's own code. */
export function expectError({ code, output }, name, ...texts) {
  expect(errorNames(output), output).to.deep.equal([name]);
  expect(code, output).to.not.equal(0);
  expect(output).to.not.match(/^\s+at .*quillon[\\/]dist/m);
  for (const text of texts) expect(output).to.include(text);
}

/** The component in app.ts imports Car, which imports Engine. */
export const car = {
  "main.ts": `import { App } from "./app.js";\nconsole.log(App.create().car().engine.describe());\n`,
  "app.ts": `import { component } from "quillon";
import type { Car } from "./car.js";
export interface App { car(): Car }
export const App = component<App>();
`,
  "car.ts": `import { Inject } from "quillon";
import { Engine } from "./engine.js";
@Inject export class Car { constructor(readonly engine: Engine) {} }
`,
  "engine.ts": `import { Inject } from "quillon";
@Inject export class Engine { describe() { return "engine"; } }
`,
};

export const turboEngine = `import { Inject } from "quillon";
@Inject export class Turbo { readonly name = "turbo"; }
@Inject export class Engine {
  constructor(private turbo: Turbo) {}
  describe() { return this.turbo.name + " engine"; }
}
`;

export const brokenCar = { ...car, "engine.ts": car["engine.ts"].replace("@Inject ", "") };

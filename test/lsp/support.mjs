import path from "node:path";
import { expect } from "chai";
import { install, installOffline, project, tsconfig } from "../support/consumer.mjs";
import { packages } from "../tsc/toolchains.mjs";
import { Client } from "./client.mjs";

export const config = (options, rest) => tsconfig({ types: [], lib: ["es2022"], ...options }, rest);

export const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

export const mainOf = (root) =>
  path.join(root, "node_modules/quillon/dist/transformer/cli/main.js");

/** A folder whose node_modules holds Quillon and that major version of TypeScript. */
export const rootFor = (major) =>
  major < 6 ? install(packages[`ts${major}`]) : installOffline(major);

/** Call it in a `describe`. Each server is stopped after its test, and must have logged no failure. */
export function editorsOn(major) {
  const clients = [];
  afterEach(async () => {
    for (const client of clients.splice(0)) {
      expect(await client.stop()).to.equal(0);
      expect(client.messages).to.deep.equal([]);
    }
  });

  const editors = {
    /** Each file of `sources` goes into src/. */
    create: (sources, files) =>
      project(rootFor(major), {
        "package.json": { type: "commonjs" },
        "tsconfig.json": config(major === 4 ? { experimentalDecorators: true } : {}),
        ...inFolder("src", sources),
        ...files,
      }),
    async startIn(dir, settings) {
      const client = await Client.start(mainOf(rootFor(major)), dir, settings);
      clients.push(client);
      return client;
    },
    start: (sources, files, settings) => editors.startIn(editors.create(sources, files), settings),
  };
  return editors;
}

export const car = {
  "app.ts": `import { component } from "quillon";
import type { Car } from "./car.js";
export interface App { car(): Car }
export const App = component<App>();
`,
  "car.ts": `import { Inject } from "quillon";
import { Engine } from "./engine.js";
@Inject export class Car { constructor(/* 🚗 */ readonly engine: Engine) {} }
`,
  "engine.ts": `import { Inject } from "quillon";
@Inject export class Engine { readonly name = "engine"; }
`,
};

export const brokenEngine = car["engine.ts"].replace("@Inject ", "");
export const brokenCar = { ...car, "engine.ts": brokenEngine };
export const missingEngine = ["src/car.ts missing-binding"];

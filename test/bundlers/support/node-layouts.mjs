// Programs for `quillon/register`. Each prints the same through it as when it is built and then run.
// `prints` is that output. `needsLoader` marks those that the built program could not run.
import { tsconfig } from "../../support/consumer.mjs";

const wired = `import { Inject, component } from "quillon";
@Inject class Engine { sound = "vroom"; }
const App = component<{ engine(): Engine }>();
export const sound: string = App.create().engine().sound;
`;
const esOnlyPackage = {
  "node_modules/es-only/package.json": { type: "module", exports: { import: "./index.js" } },
  "node_modules/es-only/index.js": `export const kind = await Promise.resolve("es");\n`,
  "node_modules/es-only/index.d.ts": "export const kind: string;\n",
};
const from = (name) => `export const from = "${name}";\n`;
const bundlerOptions = { module: "esnext", moduleResolution: "bundler" };

const commonJs = [
  {
    name: "folder imports",
    type: "commonjs",
    files: {
      "src/user.ts": from("file"),
      "src/user/index.ts": from("folder"),
      "src/user/self.ts": `export { from as dot } from ".";\nexport { from as slash } from "./";\n`,
      "src/user/deep/up.ts": `export { from as up } from "..";\n`,
      "src/main.ts": `import * as file from "./user";
        import * as folder from "./user/";
        import { dot, slash } from "./user/self";
        import { up } from "./user/deep/up";
        console.log(file.from, folder.from, dot, slash, up);`,
    },
    prints: "file folder folder folder folder",
  },
  ...["nodenext", "commonjs"].map((module) => ({
    name: `import() under module ${module}`,
    type: "commonjs",
    options: { module, jsx: "react" },
    files: {
      ...esOnlyPackage,
      "src/view.tsx": `const name = "es-only";
        export const load = () => import(name).then(({ kind }) => kind, () => "required");`,
      "src/wired.ts": wired,
      "src/main.ts": `import { load } from "./view.js";
        void import("./wired.js").then(async ({ sound }) => console.log(sound, await load()));`,
    },
    prints: module === "nodenext" ? "vroom es" : "vroom required",
  })),
  {
    name: "the entry module, named by its output and in an import cycle",
    type: "commonjs",
    entry: "src/main.js",
    files: {
      "src/other.ts": `import "./main.js";\nexport const isMain = require.main === module;\n`,
      "src/main.ts": `import { isMain } from "./other.js";
        console.log(require.main === module, module.id, isMain, typeof require.cache);`,
    },
    prints: "true . false object",
  },
  {
    name: "a CommonJS barrel and cycle, imported by an ES module",
    type: "commonjs",
    entry: "src/main.mts",
    files: {
      "node_modules/parts/index.js": `exports.part = "wheel";\n`,
      "node_modules/parts/index.d.ts": "export const part: string;\n",
      "src/wired.ts": `import "./index.js";\n${wired}`,
      "src/inner/index.ts": `export * from "../wired.js";\nexport * from "parts";\n`,
      "src/index.ts": `export * from "./inner/index.js";\nconsole.log("once");\n`,
      "src/main.mts": `import { part, sound } from "./index.js";\nconsole.log(sound, part);\n`,
    },
    prints: "once\nvroom wheel",
  },
  {
    name: "JavaScript that the project compiles",
    type: "commonjs",
    options: { allowJs: true },
    files: {
      "src/plain.js": from("js"),
      "src/main.ts": `import { from } from "./plain.js";\nconsole.log(from);\n`,
    },
    prints: "js",
  },
];

const detection = [
  {
    name: "no type, and ES module output",
    options: bundlerOptions,
    files: {
      "src/wired.ts": wired,
      "src/main.ts": `import { sound } from "./wired.js";
        console.log(await Promise.resolve(sound), typeof import.meta.url, typeof require);`,
    },
    prints: "vroom string undefined",
  },
  {
    name: "no type, and CommonJS output",
    options: { module: "nodenext" },
    files: { "src/main.ts": `${wired}console.log(sound, require.main === module);\n` },
    prints: "vroom true",
  },
  {
    name: "no type, and both formats under module preserve",
    options: { module: "preserve" },
    files: {
      "src/old.ts": `export = { format: typeof require };\n`,
      "src/main.ts": `import old from "./old.js";\nconsole.log(old.format, typeof require);\n`,
    },
    prints: "function undefined",
  },
];

const inBothFormats = (type) =>
  [
    {
      name: "barrels that export types without saying so, and const enums",
      files: {
        "src/shapes.d.ts": `export interface Shape {}\nexport declare const enum Sign { Minus = -1 }\n`,
        "src/car.ts": `export class Car {}
        export interface Options {}
        export namespace Types { export type Id = string }
        export const enum Gear { Low = 1, Name = "low" }
        interface Hidden {}
        export default Hidden;`,
        "src/only-type.ts": `export type { Car as CarType } from "./car.js";\n`,
        "src/index.ts": `import { Options as Local } from "./car.js";
        export { Car, Options, Types, Gear, default as Hidden } from "./car.js";
        export { Shape } from "./shapes.js";
        export { CarType } from "./only-type.js";
        export { Local };
        ${wired}`,
        "src/main.ts": `import { Sign } from "./shapes.js";
        import { Car, Gear, sound } from "./index.js";
        console.log(Car.name, sound, Gear.Low.toFixed(1), Gear["Name"], 1 -Sign.Minus);`,
      },
      prints: "Car vroom 1.0 low 2",
    },
    {
      name: "workers and child processes",
      files: {
        "src/job.ts": `${wired}console.log(sound);\n`,
        "src/main.ts": `import { fork } from "node:child_process";
        import path from "node:path";
        import { Worker } from "node:worker_threads";
        const job = path.join(path.dirname(process.argv[1]), "job.js");
        new Worker(job).on("exit", () => fork(job));`,
      },
      prints: "vroom\nvroom",
    },
    {
      name: "package imports that name the output",
      manifest: {
        name: "app",
        imports: { "#*": { custom: "./out/custom/*.js", default: "./out/*.js" } },
        exports: { "./car": "./out/custom/car.js" },
      },
      options: { customConditions: ["custom"] },
      flags: ["--conditions=custom"],
      files: {
        "src/custom/car.ts": "export class Car {}\n",
        "src/main.ts": `import * as a from "#car";
        import * as b from "./custom/car.js";
        import * as c from "app/car";
        console.log(a.Car === b.Car, b.Car === c.Car);`,
      },
      prints: "true true",
    },
    ...["exports", "main"].map((field) => ({
      name: `a referenced project that was never built, through its package's ${field}`,
      needsLoader: true,
      config: { references: [{ path: "lib" }] },
      links: { "node_modules/lib": "lib" },
      files: {
        "lib/package.json": { name: "lib", type, [field]: "./out/index.js" },
        "lib/tsconfig.json": tsconfig({ composite: true }),
        "lib/src/index.ts": `import { Inject } from "quillon";
          @Inject export class Engine { sound = "vroom"; }
          @Inject export class Car { constructor(readonly engine: Engine) {} }`,
        "src/main.ts": `import { component } from "quillon";
          import { Car } from "lib";
          const App = component<{ car(): Car }>();
          const car = App.create().car();
          console.log(car instanceof Car, car.engine.sound);`,
      },
      prints: "true vroom",
    })),
    {
      name: "a deep import into a referenced project that was never built, and has no exports",
      needsLoader: true,
      config: { references: [{ path: "lib" }] },
      links: { "node_modules/lib": "lib" },
      files: {
        "lib/package.json": { name: "lib", type },
        "lib/tsconfig.json": tsconfig({ composite: true }),
        "lib/src/car.ts": `import { Inject } from "quillon";
          @Inject export class Engine { sound = "vroom"; }
          @Inject export class Car { constructor(readonly engine: Engine) {} }`,
        "src/main.ts": `import { component } from "quillon";
          import { Car } from "lib/out/car${type === "module" ? ".js" : ""}";
          const App = component<{ car(): Car }>();
          const car = App.create().car();
          console.log(car instanceof Car, car.engine.sound);`,
      },
      prints: "true vroom",
    },
    {
      name: "syntax that Node lacks",
      needsLoader: true,
      options: { target: "esnext", jsx: "preserve", jsxImportSource: "tags" },
      files: {
        "node_modules/tags/package.json": { exports: { "./jsx-runtime": "./jsx.js" } },
        "node_modules/tags/jsx.js": "exports.jsx = (tag) => tag;\n",
        "src/view.tsx": "export const view = <b />;\n",
        "src/main.ts": `import { view } from "./view.js";
        const mark = (_class: unknown, { name }: ClassDecoratorContext) => console.log(name);
        @mark class Marked { accessor tag = view; }
        { using held = { [Symbol.dispose]: () => console.log(new Marked().tag) }; }`,
      },
      prints: "Marked\nb",
    },
    {
      name: "paths, inherited from a tsconfig in another folder",
      needsLoader: true,
      config: { extends: "./config/base.json" },
      files: {
        "config/base.json": {
          compilerOptions: {
            paths: {
              "@/*": ["../src/missing/*", "../src/*"],
              "@/deep/*": ["../src/parts/*"],
              engine: ["../src/parts/engine.ts"],
              typed: ["../src/typed.d.ts"],
            },
          },
        },
        "node_modules/typed/index.js": `exports.from = "package";\n`,
        "src/typed.d.ts": "export const from: string;\n",
        "src/parts/engine.ts": `import { Inject } from "quillon";\n@Inject export class Engine {}\n`,
        "src/app.ts": `import { component } from "quillon";
        import type { Engine } from "@/deep/engine.js";
        export const App = component<{ engine(): Engine }>();`,
        "src/main.ts": `import { App } from "@/app.js";
        import { Engine } from "engine";
        import { from } from "typed";
        console.log(App.create().engine() instanceof Engine, from);`,
      },
      prints: "true package",
    },
  ].map((layout) => ({ ...layout, type, name: `${layout.name}, ${type}` }));

export const layouts = [
  ...commonJs,
  ...detection,
  ...inBothFormats("commonjs"),
  ...inBothFormats("module"),
];

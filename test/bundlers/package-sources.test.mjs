// A tool's alias or condition leads a workspace package's name to its sources, and the tsconfig does not.
import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { link } from "../imports/support.mjs";
import { errorNames, node, write } from "../support/consumer.mjs";
import { application, bundle, config, expectOneError, installed } from "./support/toolchains.mjs";

const entry = { types: "./out/index.d.ts", source: "./src/index.ts", default: "./out/index.js" };
const manifests = {
  exports: { exports: { ".": entry } },
  main: { main: "out/index.js", types: "out/index.d.ts" },
};

const library = (name, manifest, references) => ({
  [`${name}/package.json`]: { name, type: "module", ...manifest },
  [`${name}/tsconfig.json`]: config({ composite: true }, { references }),
});

/** What an earlier build left, when a car needed nothing and an engine had no scope. */
const oldOutput = {
  "cars/out/index.d.ts": "export declare class Car { constructor(); drive(): string }",
  "cars/out/index.js": `export class Car { drive() { return "old"; } }`,
  "engines/out/index.d.ts": "export declare class Engine { constructor(); }",
  "engines/out/index.js": "export class Engine {}",
};

/** The application imports `cars`, whose sources alone import `engines`. */
function workspace(major, { manifest = "exports", isBuilt = true, isReferenced = true } = {}) {
  const to = (folder) => (isReferenced ? [{ path: folder }] : []);
  const dir = application(major, {
    "package.json": { type: "module", dependencies: { cars: "*", engines: "*" } },
    "tsconfig.json": config({}, { references: to("cars"), include: ["src/main.ts"] }),
    ...library("cars", manifests[manifest], to("../engines")),
    ...library("engines", manifests[manifest]),
    ...(isBuilt && oldOutput),
    "engines/src/index.ts": `import { Inject } from "quillon";
      @Inject export class Engine { sound = "vroom"; }`,
    "cars/src/index.ts": `import { Inject } from "quillon";
      import { Engine } from "engines";
      @Inject export class Car {
        constructor(private readonly engine: Engine) {}
        drive() { return this.engine instanceof Engine ? this.engine.sound : "no engine"; }
      }`,
    "src/main.ts": `import { component } from "quillon";
      import { Car } from "cars";
      const App = component<{ car(): Car }>({ classes: [Car] });
      console.log(App.create().car().drive());`,
  });
  for (const name of ["cars", "engines"]) link(dir, name, `node_modules/${name}`);
  return dir;
}

const aliasesIn = (dir) => ({
  cars: path.join(dir, "cars/src/index.ts"),
  engines: path.join(dir, "engines/src/index.ts"),
});

function expectDrives({ code, output }) {
  expect(output).to.match(/^\s*vroom$/m);
  expect(code, output).to.equal(0);
}

describe("a workspace package that the tool runs from its sources", () => {
  const builds = [
    [7, "vite", "alias"],
    [7, "vite", "condition", { isBuilt: false }],
    [7, "esbuild", "alias", { manifest: "main" }],
    [7, "esbuild", "condition", { isReferenced: false }],
    [6, "esbuild", "alias", { manifest: "main", isBuilt: false }],
    [6, "esbuild", "condition"],
    [7, "rollup", "alias"],
    [7, "rolldown", "alias"],
    [7, "webpack, esbuild-loader", "condition"],
    [7, "rspack", "alias"],
  ];
  for (const [major, setup, way, layout = {}] of builds) {
    it(`is wired from them by ${setup}: ${way}, TypeScript ${major} ${JSON.stringify(layout)}`, async () => {
      const dir = workspace(major, layout);
      const settings = way === "alias" ? { alias: aliasesIn(dir) } : { conditions: ["source"] };
      const built = await bundle(dir, setup, settings);
      expect(built.code, built.output).to.equal(0);
      expectDrives(await node(dir, ["out/main.js"]));
    });
  }

  it("is wired from its output by a tool that runs that", async () => {
    const dir = workspace(7);
    const built = await bundle(dir, "esbuild");
    expect(built.code, built.output).to.equal(0);
    expect((await node(dir, ["out/main.js"])).output.trim()).to.equal("old");
  });

  it("is refused where `paths` leads the compiler to its declarations", async () => {
    const dir = workspace(7);
    const paths = { "@/cars": ["./cars/out/index.d.ts"] };
    const main = fs.readFileSync(path.join(dir, "src/main.ts"), "utf8");
    write(dir, {
      "tsconfig.json": config(
        { paths },
        { references: [{ path: "cars" }], include: ["src/main.ts"] },
      ),
      "src/main.ts": main.replace('"cars"', '"@/cars"'),
    });
    const alias = { ...aliasesIn(dir), "@/cars": aliasesIn(dir).cars };
    expectOneError(await bundle(dir, "vite", { alias }), "unsupported-toolchain", /in "paths"/);
  });

  const jestSettings = {
    moduleNameMapper: { "^(cars|engines)$": "<rootDir>/$1/src" },
    testEnvironmentOptions: { customExportConditions: ["source"] },
  };
  for (const [name, value] of Object.entries(jestSettings)) {
    it(`is wired from them under Jest's ${name}`, async () => {
      const dir = workspace(7);
      write(dir, {
        "jest.config.json": {
          transform: { "\\.ts$": "quillon/jest" },
          cacheDirectory: "<rootDir>/cache",
          [name]: value,
        },
        "main.test.cjs": `test("drives", () => void require("./src/main.ts"));`,
      });
      expectDrives(await node(dir, [installed(dir, "jest/bin/jest.js"), "--runInBand"]));
    });
  }

  it("is wired from them under Node's --conditions, though no tsconfig references it", async () => {
    const dir = workspace(7, { isReferenced: false });
    const flags = ["--conditions=source", "--import=quillon/register"];
    expectDrives(await node(dir, [...flags, "src/main.ts"]));
  });

  it("is wired from them in Vite's server, and refused where another environment runs the output", async () => {
    const dir = workspace(7);
    write(dir, {
      "serve.mjs": `import { createServer } from "vite";
        import quillon from "quillon/vite";
        const server = await createServer({
          logLevel: "silent",
          plugins: [quillon()],
          optimizeDeps: { noDiscovery: true },
          ssr: { resolve: { conditions: ["source"] } },
          server: { middlewareMode: true, ws: false },
        });
        await server.ssrLoadModule("/src/main.ts");
        const inBrowser = server.environments.client.transformRequest("/src/main.ts");
        await inBrowser.catch(({ message }) => console.log(message));
        await server.close();`,
    });
    const served = await node(dir, ["serve.mjs"]);
    expectDrives(served);
    expect(errorNames(served.output), served.output).to.eql(["unsupported-toolchain"]);
    expect(served.output).to.contain("ssr.resolve.conditions");
  });
});

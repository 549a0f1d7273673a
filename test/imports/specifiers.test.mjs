import { expect } from "chai";
import { componentOf, config, injectable, inspect, layOut } from "./support.mjs";

const client = "export declare class Client { constructor(); }";
const implementation = "export class Client {}";

/** Two entries with one declaration file. */
const twoEntries = {
  "node_modules/db/package.json": {
    name: "db",
    type: "module",
    exports: {
      ".": { types: "./index.d.ts", default: "./node.js" },
      "./edge": { types: "./index.d.ts", default: "./edge.js" },
      "./types": { types: "./index.d.ts" },
    },
  },
  "node_modules/db/index.d.ts": client,
  "node_modules/db/node.js": implementation,
  "node_modules/db/edge.js": implementation,
};

const switchedStore = {
  "package.json": {
    name: "app",
    type: "module",
    imports: { "#store": { production: "./out/prod.js", default: "./out/dev.js" } },
  },
  "src/dev.ts": `${injectable("Pool")}@Inject export class Store { constructor(pool: Pool) {} }`,
  "src/prod.ts": `${injectable("Pool")}@Inject export class Store { constructor(pool: Pool) {} }`,
};

const consumer = (name, imports, type) =>
  `${imports}\n${injectable(name, `constructor(readonly it: ${type}) {}`)}`;
const listing = (specifier) =>
  componentOf(`import { Client } from "${specifier}";`, "Client", "{ classes: [Client] }");
const serviceApp = componentOf('import type { Service } from "./service.js";', "Service");
const aliases = { "tsconfig.json": config({ paths: { "@/*": ["./src/*"] } }) };
const barrel = {
  "src/parts/engine.ts": injectable("Engine"),
  "src/parts/index.ts": 'export * from "./engine.js";',
  "src/service.ts": consumer("Service", 'import { Engine } from "./parts/index.js";', "Engine"),
  "src/app.ts": serviceApp,
};

function expectImports(files, expected, settings) {
  const { errors, specifiers } = inspect(layOut(files), settings);
  expect(errors).to.eql([]);
  expect(specifiers.flat()).to.have.members(expected);
}

function expectRefusal(files, ...words) {
  const { errors } = inspect(layOut(files));
  expect(errors).to.have.length(1);
  for (const word of ["inaccessible-class", ...words]) expect(errors[0]).to.include(word);
}

describe("the specifier that the wiring imports a class by", () => {
  it("is a switch that another file imports it through, for what that class needs too", () => {
    const service = consumer("Service", 'import type { Store } from "#store";', "Store");
    const files = { ...switchedStore, "src/service.ts": service, "src/app.ts": serviceApp };
    const test = 'import "./app.js"; import { Store } from "./dev.js"; console.log(Store);';
    expectImports({ ...files, "src/test.ts": test }, ["./service.js", "#store"]);
  });

  it("is each program's own, where a project holds two", () => {
    const files = { ...twoEntries, "src/a.ts": listing("db"), "src/b.ts": listing("db/edge") };
    expect(inspect(layOut(files)).specifiers).to.eql([["db"], ["db/edge"]]);
  });

  it("is that of a value, where a type comes from another entry", () => {
    const app = componentOf(
      'import { Client } from "db/edge"; import type { Service } from "./service.js";',
      "Service",
      "{ classes: [Client] }",
    );
    const service = consumer("Service", 'import type { Client } from "db";', "Client");
    const files = { ...twoEntries, "src/service.ts": service, "src/app.ts": app };
    expectImports(files, ["./service.js", "db/edge"]);
  });

  it("is the entry behind a file that re-exports it", () => {
    const files = { "src/db.ts": 'export { Client } from "db/edge"; import "./app.js";' };
    expectImports({ ...twoEntries, ...files, "src/app.ts": listing("./db.js") }, ["db/edge"]);
  });

  it("is not an entry that has only types", () => {
    const app = componentOf(
      'import type { Client } from "db/types"; import { Client as Real } from "db";',
      "Client",
      "{ classes: [Real] }",
    );
    expectImports({ ...twoEntries, "src/app.ts": app }, ["db"]);
  });

  it("is a path, where only types are imported through an alias", () => {
    const app = componentOf('import { Engine } from "@/engine.js";', "Engine");
    const files = { ...aliases, "src/engine.ts": injectable("Engine"), "src/app.ts": app };
    expectImports(files, ["./engine.js"]);
    expectImports(files, ["./engine.ts"], { importsFrom: "source" });
  });

  it("is the alias, where some import that runs has it", () => {
    const files = {
      ...aliases,
      "src/engine.ts": injectable("Engine"),
      "src/app.ts": componentOf('import { Engine } from "@/engine.js";', "Engine"),
      "src/main.ts": 'import { App } from "@/app.js"; App.create();',
    };
    expectImports(files, ["@/engine.js"]);
  });

  it("keeps the user's extension for a bundler, rebased", () => {
    const files = {
      "src/parts/engine.ts": injectable("Engine"),
      "src/parts/car.ts": consumer("Car", 'import { Engine } from "./engine.js";', "Engine"),
      "src/wiring/app.ts": componentOf('import { Car } from "../parts/car.js";', "Car"),
      "src/main.ts": 'import { App } from "./wiring/app.js"; App.create();',
    };
    expectImports(files, ["../parts/car.js", "../parts/engine.js"], { importsFrom: "source" });
  });

  it("goes past a barrel that gives only its type", () => {
    expectImports(barrel, ["./service.js", "./parts/engine.js"]);
  });

  it("is a barrel that the program takes it from as a value", () => {
    const test = 'import "./app.js"; import { Engine } from "./parts/index.js"; new Engine();';
    expectImports({ ...barrel, "src/test.ts": test }, ["./service.js", "./parts/index.js"]);
  });
});

describe("a class that the wiring cannot be sure of", () => {
  it("is one that two files take from entries with one declaration file", () => {
    const other = 'import { Client } from "db"; export const client = new Client();';
    const app = `import "./other.js";\n${listing("db/edge")}`;
    const files = { ...twoEntries, "src/other.ts": other, "src/app.ts": app };
    expectRefusal(files, '"db/edge" in app.ts', '"db" in other.ts');
  });

  it("is one that two entries each define, behind declaration files of their own", () => {
    const files = {
      ...twoEntries,
      "node_modules/db/package.json": {
        name: "db",
        type: "module",
        exports: { ".": "./index.js", "./edge": "./edge.js" },
      },
      "node_modules/db/index.js": implementation,
      "node_modules/db/edge.d.ts": 'export * from "./index.js";',
      "src/other.ts": 'import { Client } from "db"; export const client = new Client();',
      "src/app.ts": `import "./other.js";\n${listing("db/edge")}`,
    };
    expectRefusal(files, '"db/edge" in app.ts', '"db" in other.ts');
    const shared = { "node_modules/db/edge.js": 'export * from "./index.js";' };
    expectImports({ ...files, ...shared }, ["db/edge"]);

    const inChunks = {
      ...files,
      "node_modules/db/index.js": 'export * from "./chunks/a.js";',
      "node_modules/db/chunks/a.js": implementation,
      "node_modules/db/chunks/b.js": implementation,
    };
    const edgeFrom = (chunk) => ({
      "node_modules/db/edge.js": `export * from "./chunks/${chunk}";`,
    });
    expectRefusal({ ...inChunks, ...edgeFrom("b.js") }, '"db/edge" in app.ts', '"db" in other.ts');
    expectImports({ ...inChunks, ...edgeFrom("a.js") }, ["db/edge"]);
  });

  it("is one that is imported both through a switch and around it", () => {
    const service = consumer("Service", 'import type { Pool } from "#store";', "Pool");
    const app = `import { Pool } from "./dev.js"; new Pool();\n${serviceApp}`;
    const files = { ...switchedStore, "src/service.ts": service, "src/app.ts": app };
    expectRefusal(files, '"./dev.js" in app.ts', '"#store" in service.ts');
  });

  it("is one behind a switch that the component's file cannot see", () => {
    const imports = { "#pool": { production: "./prod.js", default: "./dev.js" } };
    const files = {
      "src/inner/package.json": { type: "module", imports },
      "src/inner/dev.ts": injectable("Pool"),
      "src/inner/prod.ts": injectable("Pool"),
      "src/inner/service.ts": consumer("Service", 'import { Pool } from "#pool";', "Pool"),
      "src/app.ts": componentOf('import { Service } from "./inner/service.js";', "Service"),
    };
    expectRefusal(files, '"#pool" in inner/service.ts', "sure to get the same class");
  });

  for (const [words, declaration] of [
    ["does not export it", "class Store {}"],
    ["other constructor parameters", "export class Store { constructor(pool: Pool, url: URL) {} }"],
    ["another scope", "@Singleton export class Store {}"],
    ["other @Inject members", "export class Store { @Inject pool!: Pool }"],
  ]) {
    it(`is one that the other side of a switch declares differently: ${words}`, () => {
      const head = `import { Singleton } from "quillon"; interface URL {}\n${injectable("Pool")}`;
      const app = componentOf('import type { Store } from "#store";', "Store");
      const files = { "src/prod.ts": `${head}@Inject ${declaration}`, "src/app.ts": app };
      expectRefusal({ ...switchedStore, ...files }, "prod.ts", words);
    });
  }

  it("is one whose declaration file has no JavaScript", () => {
    const files = { "src/client.d.ts": client, "src/app.ts": listing("./client.js") };
    expectRefusal(files, "client.d.ts", "no JavaScript");
    expectImports({ ...files, "src/client.js": implementation }, ["./client.js"]);
  });
});

describe("the form of the wiring's import, in an ES module", () => {
  const commonJs = (code) => ({
    "node_modules/db/package.json": { name: "db" },
    "node_modules/db/index.d.ts": client,
    "node_modules/db/index.js": code,
    "node_modules/db/client.js": "exports.Client = class {};",
    "src/app.ts": listing("db"),
  });

  it("is the default, for a name that Node cannot detect", () => {
    const { code } = inspect(layOut(commonJs("module.exports = build();")));
    expect(code).to.include(".default.Client(");
  });

  it("is the name for a bundler, whose default import of a marked module is another thing", () => {
    const dir = layOut(commonJs("module.exports = build({ __esModule: true });"));
    expect(inspect(dir).code).to.include(".default.Client(");
    expect(inspect(dir, { importsFrom: "source" }).code).not.to.include(".default");
  });

  it("is the name, where Node detects it in a required file", () => {
    const { code } = inspect(layOut(commonJs('module.exports = require("./client");')));
    expect(code).to.include(".Client(").and.not.to.include(".default");
  });
});

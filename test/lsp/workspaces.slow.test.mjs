import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { checkout, node, write } from "../support/consumer.mjs";
import {
  brokenCar,
  brokenEngine,
  car,
  config,
  editorsOn,
  inFolder,
  mainOf,
  missingEngine,
  rootFor,
} from "./support.mjs";

const link = (target, name) => {
  fs.mkdirSync(path.dirname(name), { recursive: true });
  fs.symlinkSync(target, name, "junction");
};
const cars = inFolder("cars/src", { "car.ts": car["car.ts"], "engine.ts": car["engine.ts"] });

for (const major of [6, 7]) {
  describe(`workspaces in quillon lsp on TypeScript ${major}`, () => {
    const { create, start, startIn } = editorsOn(major);

    it("checks each project on its own compiler, whatever is wrong with the others", async () => {
      const projects = ["one", "other", "old", "malformed"];
      const files = projects.map((name) =>
        inFolder(name, { "tsconfig.json": config(), ...inFolder("src", brokenCar) }),
      );
      const dir = create(
        {},
        Object.assign({ "tsconfig.json": null }, ...files, {
          "malformed/tsconfig.json": "{ {",
          "old/node_modules/typescript/package.json": { name: "typescript", version: "4.8.4" },
        }),
      );
      const otherCompiler = major === 6 ? "typescript-7" : "typescript";
      link(`${checkout}/node_modules/${otherCompiler}`, `${dir}/other/node_modules/typescript`);
      const editor = await startIn(dir);
      for (const name of projects) await editor.show(`${name}/src/engine.ts`);
      expect(editor.summary()).to.deep.equal([
        "malformed/tsconfig.json unsupported-toolchain",
        "old/tsconfig.json unsupported-toolchain",
        "one/src/car.ts missing-binding",
        "other/src/car.ts missing-binding",
      ]);

      await editor.show("other/src/engine.ts", car["engine.ts"]);
      for (const name of ["old", "malformed"]) await editor.close(`${name}/src/engine.ts`);
      await editor.until(() => editor.summary().join() === "one/src/car.ts missing-binding");
    });

    it("shows what an edit of a referenced project does to an application that is not open", async () => {
      const app = car["app.ts"].replace("./car.js", "../../cars/src/car.js");
      const editor = await start(
        {},
        {
          "tsconfig.json": null,
          "cars/tsconfig.json": config({ composite: true }),
          ...cars,
          "app/tsconfig.json": config({}, { references: [{ path: "../cars" }] }),
          "app/src/app.ts": app,
        },
      );
      await editor.show("cars/src/engine.ts");
      expect(editor.summary()).to.deep.equal([]);
      const requests = await editor.ask("references", "cars/src/car.ts", "class |Car");
      expect(requests.map(editor.describe)).to.deep.equal(["app/src/app.ts car"]);

      await editor.show("cars/src/engine.ts", brokenEngine);
      expect(editor.summary()).to.deep.equal(["app/src/app.ts missing-binding"]);
    });

    it("does the same for a package of the workspace that is used from its sources", async () => {
      const bundled = config({ module: "esnext", moduleResolution: "bundler", noEmit: true });
      const dir = create(
        {},
        {
          "tsconfig.json": null,
          "cars/package.json": { name: "cars", exports: { "./*": "./src/*.ts" } },
          "cars/tsconfig.json": bundled,
          ...cars,
          "app/package.json": { dependencies: { cars: "*" } },
          "app/tsconfig.json": bundled,
          "app/src/app.ts": car["app.ts"].replace("./car.js", "cars/car"),
        },
      );
      link(`${dir}/cars`, `${dir}/app/node_modules/cars`);
      const editor = await startIn(dir);
      await editor.show("cars/src/engine.ts");
      expect(editor.summary()).to.deep.equal([]);
      await editor.show("cars/src/engine.ts", brokenEngine);
      expect(editor.summary()).to.deep.equal(["cars/src/car.ts missing-binding"]);
    });

    it("shows a mistake once in a file that two projects share, and finds a test's tsconfig", async () => {
      const editor = await start(brokenCar, {
        "tsconfig.json": { files: [], references: [{ path: "a.json" }, { path: "b.json" }] },
        "a.json": config(),
        "b.json": config(),
        "tsconfig.test.json": config({ rootDir: "." }, { include: ["test"] }),
        "test/fake.ts": `import { component } from "quillon";
export interface Fake { when(): Date }
export const Fake = component<Fake>();`,
      });
      await editor.show("src/app.ts");
      expect(editor.summary()).to.deep.equal(missingEngine);
      await editor.show("test/fake.ts");
      expect(editor.summary()).to.deep.equal([...missingEngine, "test/fake.ts missing-binding"]);
    });

    it("finds a project that includes files from beyond its own folder", async () => {
      const editor = await start(brokenCar, {
        "tsconfig.json": { files: [], references: [{ path: "configs/app.json" }] },
        "configs/app.json": config({ rootDir: "../src" }, { include: ["../src/**/*.ts"] }),
      });
      await editor.show("src/app.ts");
      expect(editor.summary()).to.deep.equal(missingEngine);
    });

    it("names files as the editor does, in a workspace behind a link", async () => {
      const dir = create(car);
      link(dir, `${dir} #é`);
      const editor = await startIn(`${dir} #é`);
      await editor.show("src/engine.ts", brokenEngine);
      expect(editor.summary()).to.deep.equal(missingEngine);
    });
  });
}

describe("the process of quillon lsp", () => {
  const { create, start, startIn } = editorsOn(7);

  it("passes over documents that no project has", async () => {
    const editor = await start(brokenCar, { "notes/draft.ts": "" });
    const textDocument = { uri: "untitled:1", version: 1, languageId: "typescript", text: "" };
    await editor.notify("textDocument/didOpen", { textDocument });
    const position = { line: 0, character: 0 };
    expect(await editor.request("textDocument/hover", { textDocument, position })).to.equal(null);
    await editor.show("notes/draft.ts");
    expect(editor.summary()).to.deep.equal([]);
  });

  it("leaves a project with another install of Quillon to that one's server, if asked", async () => {
    const files = {
      "inner/tsconfig.json": config(),
      "inner/node_modules/quillon/package.json": { name: "quillon" },
      "inner/node_modules/typescript/package.json": { name: "typescript", version: "4.8.4" },
      ...inFolder("inner/src", car),
    };
    const settings = { initializationOptions: { onlyOwnProjects: true } };
    const editor = await start(brokenCar, files, settings);
    await editor.show("inner/src/app.ts");
    await editor.show("src/app.ts");
    expect(editor.summary()).to.deep.equal(missingEngine);
  });

  it("starts the compiler again after it has died", async function () {
    if (process.platform !== "linux") this.skip();
    const editor = await startIn(create(car));
    await editor.show("src/engine.ts");
    const { pid } = editor.process;
    const compiler = fs.readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8");
    expect(compiler).to.match(/^\d+ $/);
    process.kill(Number(compiler), "SIGKILL");
    await editor.show("src/engine.ts", brokenEngine);
    await editor.until(() => editor.summary().join() === missingEngine.join());
  });

  it("is the only command that loads the protocol's libraries", async () => {
    const dir = create(car);
    const probe = `process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));`;
    write(dir, { "probe.cjs": probe });
    const loadedBy = async (...args) => (await node(dir, ["-r", "./probe.cjs", ...args])).stdout;
    for (const command of ["--help", "build"]) {
      const loaded = await loadedBy(mainOf(rootFor(7)), command);
      expect(loaded)
        .to.include("commands.js")
        .and.not.match(/vscode-|[\\/]transformer[\\/]lsp[\\/]/);
    }
    expect(await loadedBy("out/app.js"))
      .to.include("quillon")
      .and.not.match(/vscode-|transformer/);
  });
});

import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { node, write } from "../support/consumer.mjs";
import {
  brokenCar,
  brokenEngine,
  car,
  config,
  editorsOn,
  mainOf,
  missingEngine,
  rootFor,
} from "./support.mjs";

for (const major of [4, 5, 6, 7]) {
  describe(`quillon lsp on TypeScript ${major}`, () => {
    const { start } = editorsOn(major);

    it("follows unsaved edits, and links the path to the fault", async () => {
      const editor = await start(car);
      await editor.show("src/app.ts");
      expect(editor.summary()).to.deep.equal([]);

      await editor.show("src/engine.ts", brokenEngine);
      const [error, ...others] = editor.diagnostics();
      expect(others).to.deep.equal([]);
      expect(error).to.include({ code: "missing-binding", severity: 1, source: "quillon" });
      expect(error.message).to.match(/^quillon\(missing-binding\): [^]*Fix: /);
      expect(editor.describe({ uri: editor.uri(error.file), ...error })).to.equal(
        "src/car.ts engine",
      );
      const related = error.relatedInformation.map(({ location }) => editor.describe(location));
      expect(related).to.include.members(["src/app.ts car", "src/car.ts engine"]);

      await editor.show("src/engine.ts", car["engine.ts"]);
      expect(editor.summary()).to.deep.equal([]);

      // Closing a file throws its edits away.
      await editor.show("src/engine.ts", brokenEngine);
      await editor.close("src/engine.ts");
      await editor.until(() => editor.summary().length === 0);
    });

    it("leaves syntax and type errors to the compiler, and goes on after them", async () => {
      const editor = await start(car);
      for (const type of ["Nonesuch", ""]) {
        await editor.show("src/car.ts", car["car.ts"].replace(": Engine", `: ${type}`));
        expect(editor.summary()).to.deep.equal([]);
      }
      // With no closing parenthesis, the body parses as a parameter of the type any.
      await editor.show("src/car.ts", car["car.ts"].replace("Engine) {}", "Engine {}"));
      expect(editor.summary()).to.deep.equal([]);
      for (const [name, text] of Object.entries(car)) {
        for (let length = 0; length < text.length; length += 17) {
          await editor.show(`src/${name}`, text.slice(0, length));
          expect(editor.summary().join(), text.slice(0, length)).to.not.include("internal-error");
        }
        await editor.show(`src/${name}`, text);
      }
      await editor.show("src/engine.ts", brokenEngine);
      expect(editor.summary()).to.deep.equal(missingEngine);
    });
  });
}

for (const major of [6, 7]) {
  describe(`the diagnostics of quillon lsp on TypeScript ${major}`, () => {
    const { create, start, startIn } = editorsOn(major);

    it("reports an error that the compiler has been told to ignore", async () => {
      const editor = await start(car);
      const ignored = car["car.ts"]
        .replace(": Engine", ": Nonesuch")
        .replace("@Inject", "// @ts-ignore\n@Inject");
      await editor.show("src/car.ts", ignored);
      expect(editor.summary()).to.deep.equal(["src/car.ts invalid-key"]);
    });

    it("takes an edit of a range, in a file with a byte-order mark and Windows line ends", async () => {
      const text = car["car.ts"].replaceAll("\n", "\r\n");
      const editor = await start({ ...car, "car.ts": `\uFEFF${text}` });
      await editor.show("src/engine.ts");
      const range = { start: { line: 1, character: 0 }, end: { line: 1, character: 8 } };
      await editor.notify("textDocument/didChange", {
        textDocument: { uri: editor.uri("src/engine.ts"), version: 2 },
        contentChanges: [{ range, text: "" }],
      });
      await editor.until(() => editor.summary().length > 0);
      const character = text.split("\n")[2].indexOf("engine:");
      expect(editor.diagnostics()[0].range.start).to.deep.equal({ line: 2, character });
    });

    it("shows advice as a warning, and follows the tsconfig's options", async () => {
      const spare = "class Spare {}\nexport const App = component<App>({ classes: [Spare] })";
      const app = car["app.ts"].replace("export const App = component<App>()", spare);
      const editor = await start({ ...car, "app.ts": app });
      await editor.show("src/app.ts");
      expect(editor.diagnostics()[0]).to.include({ code: "unused-binding", severity: 2 });

      const entry = { name: "quillon/editor", advice: { "unused-binding": false }, colour: true };
      write(editor.dir, { "tsconfig.json": config({ plugins: [entry] }) });
      await editor.until(() => editor.summary().join() === "tsconfig.json invalid-option");
    });

    it("follows files that change on disk, and a file that has never been saved", async () => {
      const editor = await start(car);
      await editor.show("src/app.ts");
      write(editor.dir, { "src/engine.ts": brokenEngine });
      await editor.until(() => editor.summary().join() === missingEngine.join());

      await editor.show("src/car.ts", car["car.ts"].replace("./engine", "./motor"));
      expect(editor.summary()).to.deep.equal([]);
      await editor.show("src/motor.ts", brokenEngine);
      expect(editor.summary()).to.deep.equal(missingEngine);
    });

    it("reports a malformed tsconfig, and recovers from it and from a missing one", async () => {
      const editor = await start(brokenCar, { "tsconfig.json": `{ "compilerOptions": { "strict` });
      const becomes = async (text, summary) => {
        write(editor.dir, { "tsconfig.json": text });
        await editor.until(() => editor.summary().join() === summary);
      };
      await editor.show("src/app.ts");
      expect(editor.summary()).to.deep.equal(["tsconfig.json unsupported-toolchain"]);
      expect(editor.diagnostics()[0].message).to.include("tsconfig.json has a syntax error");
      expect(await editor.ask("hover", "src/app.ts", "|car()")).to.equal(null);

      await becomes(config(), missingEngine.join());
      await becomes("{ ,", "tsconfig.json unsupported-toolchain");
      await becomes(config({ nonesuch: 1 }, { extends: "./gone.json" }), missingEngine.join());
      await becomes(null, "");
      await becomes(config(), missingEngine.join());
    });

    it("outlives tsconfigs of the wrong shape", async () => {
      const editor = await start(brokenCar);
      const shapes = [
        "",
        "[]",
        "null",
        `{ "compilerOptions": 1, "include": {}, "references": [2] }`,
      ];
      for (const shape of [
        ...shapes,
        { extends: "./tsconfig.json", references: [{ path: "." }] },
      ]) {
        write(editor.dir, { "tsconfig.json": shape });
        await editor.notify("workspace/didChangeWatchedFiles", { changes: [] });
        await editor.show("src/app.ts");
      }
      write(editor.dir, { "tsconfig.json": config() });
      await editor.until(() => editor.summary().join() === missingEngine.join());
    });

    it("checks generated wiring, and offers to write it again once it is stale", async () => {
      const dir = create(car, { "tsconfig.json": config({ plugins: undefined }) });
      const generate = (...flags) => node(dir, [mainOf(rootFor(major)), "generate", ...flags]);
      expect(await generate()).to.include({ code: 0 });
      const editor = await startIn(dir);
      await editor.show("src/app.wiring.ts");
      await editor.show("src/engine.ts", brokenEngine);
      expect(editor.summary()).to.deep.equal(missingEngine);

      const turbo = car["engine.ts"].replace(
        "{ readonly",
        "{ constructor(turbo: Turbo) {} readonly",
      );
      await editor.show("src/engine.ts", `${turbo}@Inject export class Turbo {}\n`);
      expect(editor.summary()).to.deep.equal([]);
      await editor.save("src/engine.ts");
      await editor.until(() => editor.summary().join() === "src/app.ts stale-wiring");

      const [{ command }] = await editor.fixesOf(editor.diagnostics()[0]);
      expect(editor.capabilities.executeCommandProvider.commands).to.include(command.command);
      await editor.request("workspace/executeCommand", command);
      await editor.until(() => editor.summary().length === 0);
      expect(await generate("--check")).to.include({ code: 0 });

      await editor.close("src/app.wiring.ts");
      await editor.show("src/app.ts");
      fs.rmSync(path.join(dir, "src/app.wiring.ts"));
      await editor.until(() => /app.wiring.ts is missing/.test(editor.diagnostics()[0]?.message));
    });
  });
}

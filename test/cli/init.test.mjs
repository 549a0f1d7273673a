import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { parse } from "jsonc-parser";
import { project } from "../support/consumer.mjs";
import { contents, read, toolchain } from "./support.mjs";

const entry =
  '{ "name": "quillon/editor", "transform": "quillon/transformer", "transformProgram": true }';

describe("quillon init", () => {
  const { root, quillon, tsc } = toolchain(7);

  /** Runs it twice, since the second run must change nothing. */
  async function init(files) {
    const dir = project(root(), { "package.json": {}, ...files });
    const { code, output } = await quillon(dir, "init");
    expect(code, output).to.equal(0);
    const once = contents(dir);
    expect((await quillon(dir, "init")).output).to.contain("already has");
    expect(contents(dir)).to.deep.equal(once);
    return { dir, output, text: once["tsconfig.json"] };
  }

  const edits = {
    "comments, tabs and CRLF": [
      '{\r\n\t"compilerOptions": {\r\n\t\t"lib": ["es2022",  "dom"] // why\r\n\t\t/* "strict": true */\r\n\t}\r\n}\r\n',
      `{\r\n\t"compilerOptions": {\r\n\t\t"lib": ["es2022",  "dom"], // why\r\n\t\t/* "strict": true */\r\n\t\t"plugins": [\r\n\t\t\t${entry}\r\n\t\t]\r\n\t}\r\n}\r\n`,
    ],
    "no compiler options": [
      "{}\n",
      `{\n  "compilerOptions": {\n    "plugins": [\n      ${entry}\n    ]\n  }\n}\n`,
    ],
    "another plugin": [
      '{ "compilerOptions": { "plugins": [{ "name": "other" },] } }',
      `{ "compilerOptions": { "plugins": [{ "name": "other" }, ${entry},] } }`,
    ],
    "an incomplete entry": [
      '{ "compilerOptions": { "plugins": [{ "transform": "quillon/transformer", "advice": {} }] } }',
      '{ "compilerOptions": { "plugins": [{ "transform": "quillon/transformer", "advice": {}, "transformProgram": true, "name": "quillon/editor" }] } }',
    ],
  };
  for (const [title, [before, after]] of Object.entries(edits)) {
    it(`keeps what is written: ${title}`, async () =>
      expect((await init({ "tsconfig.json": before })).text).to.equal(after));
  }

  it("keeps every line that `tsc --init` wrote", async () => {
    const fresh = project(root(), {});
    await tsc(fresh, "--init");
    const before = read(fresh, "tsconfig.json");
    const { text } = await init({ "tsconfig.json": before });
    expect(text.replace(/ *"plugins": \[\n.*\n *\],?\n/, "")).to.equal(before);
    expect(parse(text).compilerOptions.plugins).to.deep.equal([JSON.parse(entry)]);
  });

  it("keeps the file's encoding", async () => {
    const { dir } = await init({
      "tsconfig.json": Buffer.from(
        '\uFEFF{ "compilerOptions": { "plugins": [{ "name": "é" }] } }',
        "utf16le",
      ),
    });
    expect(fs.readFileSync(path.join(dir, "tsconfig.json"), "utf16le")).to.equal(
      `\uFEFF{ "compilerOptions": { "plugins": [{ "name": "é" }, ${entry}] } }`,
    );
  });

  it("does not hide inherited plugins, and leaves a package's tsconfig alone", async () => {
    const base = '{ "compilerOptions": { "plugins": [{ "name": "other" }] } }';
    const { dir, text } = await init({
      "tsconfig.json": { extends: "shared" },
      "node_modules/shared/tsconfig.json": base,
    });
    expect(parse(text).compilerOptions.plugins).to.deep.equal([
      { name: "other" },
      JSON.parse(entry),
    ]);
    expect(read(dir, "node_modules/shared/tsconfig.json")).to.equal(base);
  });

  it("completes an inherited entry where it is written", async () => {
    const own = '{ "extends": "./base.json" }';
    const { dir, text } = await init({
      "tsconfig.json": own,
      "base.json": { compilerOptions: { plugins: [{ name: "quillon/editor" }] } },
    });
    expect(text).to.equal(own);
    expect(parse(read(dir, "base.json")).compilerOptions.plugins).to.deep.equal([
      JSON.parse(entry),
    ]);
  });

  it("finds the application in Vite's layout", async () => {
    const { dir, output } = await init({
      "package.json": {
        scripts: { build: "tsc -b && vite build" },
        devDependencies: { vite: "8" },
      },
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }],
      },
      "tsconfig.app.json": { include: ["src"] },
      "tsconfig.node.json": { include: ["vite.config.ts"] },
    });
    expect(
      Object.entries(contents(dir)).flatMap(([name, text]) => (text.includes(entry) ? [name] : [])),
    ).to.deep.equal(["tsconfig.app.json"]);
    expect(output)
      .to.contain('import quillon from "quillon/vite"')
      .and.not.contain("quillon build");
  });

  it("says which scripts to change, and then that nothing is left", async () => {
    const scripts = { build: "tsc -p . && cp a b", types: "tsc --noEmit" };
    const { output } = await init({ "tsconfig.json": {}, "package.json": { scripts } });
    expect(output)
      .to.contain("TypeScript 7.1.2")
      .and.contain('"build": "quillon build -p . && cp a b"')
      .and.not.contain('"types"');
    expect(
      (await init({ "tsconfig.json": {}, "package.json": { scripts: { build: "quillon build" } } }))
        .output,
    ).to.contain("Nothing is left to do.");
  });

  it("leaves a malformed tsconfig as it is", async () => {
    const dir = project(root(), {
      "tsconfig.json": '{\n  "compilerOptions": { "strict" true }\n}',
    });
    const before = contents(dir);
    const { code, output } = await quillon(dir, "init");
    expect(code).to.equal(1);
    expect(output).to.contain("tsconfig.json:2:33");
    expect(contents(dir)).to.deep.equal(before);
  });
});

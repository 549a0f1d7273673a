import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect } from "chai";
import {
  readPluginOptions,
  validatePluginEntry,
} from "../../dist/transformer/project/plugin-entry.js";
import { write } from "../support/consumer.mjs";

const withEntry = (options) => ({
  compilerOptions: {
    plugins: [
      { name: "other", odd: 1 },
      { transform: "quillon/transformer", ...options },
    ],
  },
});
const lifted = withEntry({ allowMultipleScopedDependencies: true });

describe("the plugin entry", () => {
  let dir;
  beforeEach(
    () => (dir = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "quillon-entry-"))),
  );
  afterEach(() => fs.rmSync(dir, { recursive: true }));
  const readFrom = (files) => (
    write(dir, files),
    readPluginOptions(path.join(dir, "tsconfig.json"))
  );

  it("gives its options, and ignores the keys of the tools that load it", () => {
    const entry = {
      name: "quillon/editor",
      transformProgram: true,
      after: false,
      advice: { "split-scope": false, "unused-binding": true },
    };
    expect(readFrom({ "tsconfig.json": withEntry(entry) })).to.deep.equal({
      options: { allowMultipleScopedDependencies: false, mutedAdvice: ["split-scope"] },
      errors: [],
    });
  });

  const inheritances = {
    "the last of several bases": [
      {
        "tsconfig.json": { extends: ["./a", "./b.json"] },
        "a.json": withEntry({}),
        "b.json": lifted,
      },
      true,
    ],
    "a package": [
      {
        "tsconfig.json": { extends: "@scope/base" },
        "node_modules/@scope/base/tsconfig.json": lifted,
      },
      true,
    ],
    "a package's exports": [
      {
        "tsconfig.json": { extends: "base/strict" },
        "node_modules/base/package.json": { exports: { "./strict": "./s.json" } },
        "node_modules/base/s.json": lifted,
      },
      true,
    ],
    "no base whose list is replaced": [
      { "tsconfig.json": { extends: "./a", compilerOptions: { plugins: [] } }, "a.json": lifted },
      false,
    ],
    "no cycle": [
      { "tsconfig.json": { extends: "./a" }, "a.json": { extends: "./tsconfig" } },
      false,
    ],
  };
  for (const [title, [files, expected]] of Object.entries(inheritances)) {
    it(`is inherited from ${title}`, () =>
      expect(readFrom(files).options.allowMultipleScopedDependencies).to.equal(expected));
  }

  it("locates a fault in every encoding", () => {
    const text =
      '\uFEFF{ // 😀\r\n"compilerOptions": { "plugins": [{ "name": "quillon/editor", "advice": {\r\n  "split-scop": false, }, }] } }';
    for (const bytes of [
      Buffer.from(text),
      Buffer.from(text, "utf16le"),
      Buffer.from(text, "utf16le").swap16(),
    ]) {
      const [error] = readFrom({ "tsconfig.json": bytes }).errors;
      expect(error).to.include({ name: "invalid-option", fix: 'Did you mean "split-scope"?' });
      expect(error.location).to.include({ line: 3, column: 3 });
    }
  });

  const faults = [
    [{ allowMultipleScopedDependency: true }, 'Did you mean "allowMultipleScopedDependencies"?'],
    [{ transformprogram: true }, 'Did you mean "transformProgram"?'],
    [{ allowMultipleScopedDependencies: "true" }, "must be true or false"],
    [{ advice: ["split-scope"] }, "must be an object"],
    [{ advice: { "missing-binding": false } }, "only advice can be turned off"],
    [{ "split-scope": false }, '"advice": { "split-scope": false }'],
  ];
  for (const [entry, words] of faults) {
    it(`refuses ${JSON.stringify(entry)}`, () => {
      const { errors } = validatePluginEntry(entry);
      expect(errors).to.have.length(1);
      expect(`${errors[0].headline} ${errors[0].fix}`).to.contain(words);
    });
  }
});

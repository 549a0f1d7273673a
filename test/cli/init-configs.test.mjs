import { expect } from "chai";
import { applied, manifest } from "./init-support.mjs";

/** In these texts, «…» marks what `init` adds. */
const before = (text) => text.replace(/«[^»]*»/g, "");
const after = (text) => text.replace(/[«»]/g, "");

const vite = manifest(["vite"], { dev: "vite" });
const edits = {
  "Vite's template": [
    vite,
    "vite.config.ts",
    "import react from '@vitejs/plugin-react'\nimport { defineConfig } from 'vite' // why«\nimport quillon from 'quillon/vite'»\n\n// plugins: []\nexport default defineConfig({\n  plugins: [«quillon(), »react()],\n})\n",
  ],
  "SvelteKit's template, with tabs and CRLF": [
    manifest(["vite", "@sveltejs/kit"], { dev: "vite dev" }),
    "vite.config.ts",
    "import { sveltekit } from '@sveltejs/kit/vite';«\r\nimport quillon from 'quillon/vite';»\r\n\r\nexport default {\r\n\tplugins: [ // in order«\r\n\t\tquillon(),»\r\n\t\tsveltekit()\r\n\t]\r\n};\r\n",
  ],
  "an object whose only plugins are further in": [
    vite,
    "vite.config.js",
    '«import quillon from "quillon/vite";\n\n»export default {«\n  plugins: [quillon()],»\n  css: { postcss: { plugins: [] } },\n  base: `/${/[}]/.source}`,\n};\n',
  ],
  "a typed variable": [
    vite,
    "vite.config.mts",
    'import type { UserConfig } from "vite";«\nimport quillon from "quillon/vite";»\nconst config: UserConfig = { ...base, plugins: [«quillon()»] };\nexport default config;\n',
  ],
  "a function with one result": [
    vite,
    "vite.config.ts",
    'import { defineConfig } from "vite";«\nimport quillon from "quillon/vite";»\nexport default defineConfig(async ({ mode }) => {\n  const base = mode;\n  return { «plugins: [quillon()], »base };\n});\n',
  ],
  "Nuxt and its server": [
    manifest(["nuxt"], { dev: "nuxt dev" }),
    "nuxt.config.ts",
    "«import quillon from 'quillon/vite'\nimport quillonRollup from 'quillon/rollup'\n\n»export default defineNuxtConfig({«\n  nitro: { rollupConfig: { plugins: [quillonRollup()] } },»\n  plugins: ['~/mine'],\n  vite: { «plugins: [quillon()], »base: '/' }\n})\n",
  ],
  "webpack in CommonJS": [
    manifest(["webpack"], { build: "webpack --config config/web.js" }),
    "config/web.js",
    'const path = require("path");«\nconst quillon = require("quillon/webpack");»\nmodule.exports = (env) => ({ «plugins: [quillon()], »entry: "./a.ts" });\nconst late = require("late");\n',
  ],
  "a list of Rollup's builds": [
    manifest(["rollup"], { build: "rollup -c" }),
    "rollup.config.mjs",
    '// @ts-check\n«import quillon from "quillon/rollup";\n\n»export default [{ plugins: [«quillon(), »a()] }, {« plugins: [quillon()] »}];\n',
  ],
  "a script for esbuild": [
    manifest(["esbuild"], { build: "node scripts/build.mjs" }),
    "scripts/build.mjs",
    'import * as esbuild from "esbuild";«\nimport quillon from "quillon/esbuild";»\nawait esbuild.build({ «plugins: [quillon()], »bundle: true });\n',
  ],
  "a require whose statement goes on": [
    manifest(["webpack"], { build: "webpack" }),
    "webpack.config.js",
    'const a = require("a")«\nconst quillon = require("quillon/webpack")»\nvar b = require("b")\n  , c = 1\nrequire("dotenv")\n  .config()\nmodule.exports = { plugins: [«quillon()»] }\n',
  ],
  "a strict script that starts with a comment": [
    manifest(["webpack"], { build: "webpack" }),
    "webpack.config.js",
    '/* Licence */\n"use strict";«\nconst quillon = require("quillon/webpack");»\nmodule.exports = { plugins: [«quillon()»] };\n',
  ],
  "one that names the plugin in a comment": [
    vite,
    "vite.config.js",
    '«import quillon from "quillon/vite";\n\n»// import quillon from "quillon/vite";\nexport default { plugins: [«quillon()»] };\n',
  ],
  "one in the root that Vite is given": [
    manifest(["vite"], { dev: "vite --port 3000 client", build: "cd client && vite build" }),
    "client/vite.config.js",
    '«import quillon from "quillon/vite";\n\n»export default { plugins: [«quillon()»] };\n',
  ],
  "the one that Jest is given": [
    manifest(["jest"], { build: "quillon build", test: "jest --config test/jest.json" }),
    "test/jest.json",
    '{ "rootDir": ".."«, "transform": { "\\\\.[cm]?tsx?$": "quillon/jest" }» }',
  ],
  Jest: [
    manifest(["jest"], { build: "quillon build", test: "jest" }),
    "jest.config.js",
    'module.exports = {«\n  transform: { "\\\\.[cm]?tsx?$": "quillon/jest" },»\n  // transform: undefined,\n  verbose: true,\n};\n',
  ],
};

const tooHard = {
  "plugins in a variable": "export default { plugins };",
  "a spread that may hold plugins": "export default { plugins: [], ...base };",
  "a choice of objects": "export default (env) => { if (env) return a; return {}; };",
  "a call of an unknown function": "export default withThings({});",
  "a name that is taken": "const quillon = 1;\nexport default {};",
  "variables that name each other": "const a = b;\nconst b = a;\nexport default a;",
  "a list that is assigned later": "const a = {};\na.plugins = [];\nexport default a;",
  "a syntax error": "export default { plugins: [",
};

describe("quillon init --apply, on configurations,", () => {
  for (const [title, [files, name, marked]] of Object.entries(edits)) {
    it(`edits ${title}`, async () => {
      const { text, output, left } = await applied({ ...files, [name]: before(marked) });
      expect(text(name)).to.equal(after(marked));
      expect(output).to.contain(name);
      expect(left).to.equal("");
    });
  }

  for (const [title, source] of Object.entries(tooHard)) {
    it(`prints the lines for ${title}`, async () => {
      const { text, left } = await applied({ ...vite, "vite.config.js": source });
      expect(text("vite.config.js")).to.equal(source);
      expect(left)
        .to.contain("vite.config.js")
        .and.contain('import quillon from "quillon/vite";')
        .and.contain("plugins: [quillon()]");
    });
  }

  it("writes one where Vite has none, which serves Vitest too", async () => {
    const { text } = await applied(
      manifest(["vite", "vitest", "esbuild"], { dev: "vite", test: "vitest" }),
    );
    expect(text("vite.config.mjs")).to.contain("plugins: [quillon()]");
    expect(text("vitest.config.mjs")).to.equal(undefined);
  });

  it("writes one for Vitest where Vite's is in another folder", async () => {
    const { text } = await applied({
      ...manifest(["vite", "vitest"], { dev: "vite client", test: "vitest" }),
      "client/vite.config.js": "export default {};",
    });
    expect(text("vitest.config.mjs")).to.contain("plugins: [quillon()]");
  });

  it("prints a require for a CommonJS file", async () => {
    const { left } = await applied({
      ...manifest(["webpack"], { build: "webpack" }),
      "webpack.config.js": "module.exports = make();",
    });
    expect(left).to.contain('const quillon = require("quillon/webpack");');
  });

  it("says what Vitest's projects need", async () => {
    const { left } = await applied({
      ...manifest(["vitest"], { build: "tsc", test: "vitest" }),
      "vitest.config.ts": 'export default { test: { projects: [{ test: { name: "a" } }] } };',
    });
    expect(left).to.contain("extends: true");
  });

  it("leaves one that merges another", async () => {
    const merging = 'import base from "./vite.config";\nexport default mergeConfig(base, {});';
    const { text, left } = await applied({
      ...manifest(["vite", "vitest"], { dev: "vite" }),
      "vite.config.ts": "export default {};",
      "vitest.config.ts": merging,
    });
    expect(text("vite.config.ts")).to.contain("quillon()");
    expect(text("vitest.config.ts")).to.equal(merging);
    expect(left).to.equal("");
  });

  it("leaves the tsconfigs that Nuxt writes, whether or not they are there yet", async () => {
    const references = ["app", "server"].map((part) => ({ path: `./.nuxt/tsconfig.${part}.json` }));
    const { text, left } = await applied({
      ...manifest(["nuxt"], { dev: "nuxt dev" }),
      "nuxt.config.ts": "export default defineNuxtConfig({})",
      "tsconfig.json": { files: [], references },
      ".nuxt/tsconfig.app.json": "{}",
    });
    expect(text(".nuxt/tsconfig.app.json")).to.equal("{}");
    expect(left).to.equal("");
  });
});

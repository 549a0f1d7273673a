// The tools that write a library's declaration files themselves, each set up as its own docs say.
import path from "node:path";
import { install, project, run } from "../support/consumer.mjs";
import { expectSuccess, installed, publishedFrom, sourcesOf } from "./packages.mjs";

const packages = [
  "typescript@5.9.3",
  "node@22.23.3",
  "tsdown@0.23.9",
  "tsup@9.0.0",
  "rollup@4.71.1",
  "rollup-plugin-dts@6.5.1",
  "@rollup/plugin-typescript@12.3.1",
  "tslib@2.9.1",
];

const external = "[/^quillon/, /^@acme/, /^vendor/]";

const tsdown = (options) => ({
  command: ["tsdown/dist/run.mjs"],
  file: "tsdown.config.mjs",
  config: (entries) => `import quillon from "quillon/rolldown";
    export default {
      entry: ${entries}, outDir: "lib", dts: true, fixedExtension: false, target: "es2022",
      deps: { neverBundle: ${external} }, plugins: [quillon()], ${options}
    };`,
});

export const bundlers = {
  // tsdown makes the declarations for CommonJS in a second build, which has no plugins.
  tsdown: tsdown('format: "cjs"'),
  "tsdown for ES modules": { ...tsdown('format: "esm"'), type: "module" },
  "tsdown with unbundle": { ...tsdown('format: "esm", unbundle: true'), type: "module" },
  tsup: {
    command: ["tsup/dist/cli-default.js"],
    file: "tsup.config.mjs",
    type: "module",
    config: (entries) => `import quillon from "quillon/esbuild";
      export default {
        entry: ${entries}, outDir: "lib", dts: true, format: ["esm", "cjs"], target: "es2022",
        external: ${external}, esbuildPlugins: [quillon()],
      };`,
  },
  "rollup-plugin-dts": {
    command: ["rollup/dist/bin/rollup", "-c"],
    file: "rollup.config.mjs",
    type: "module",
    config: (entries) => `import quillon from "quillon/rollup";
      import { dts } from "rollup-plugin-dts";
      const shared = { input: ${entries}, external: ${external}, output: { dir: "lib" } };
      export default [{ ...shared, plugins: [quillon()] }, { ...shared, plugins: [dts()] }];`,
  },
  "@rollup/plugin-typescript": {
    command: ["rollup/dist/bin/rollup", "-c"],
    file: "rollup.config.mjs",
    type: "module",
    config: (entries) => `import quillon from "quillon/rollup";
      import typescript from "@rollup/plugin-typescript";
      export default {
        input: ${entries}, external: ${external}, output: { dir: "lib" },
        plugins: [quillon(), typescript()],
      };`,
  },
};

const named = (entries) =>
  Object.fromEntries(entries.map((entry) => [path.basename(entry, ".ts"), entry]));

/** Runs a bundler on a package's files. The newest of them need Node 22. */
export async function runBundler(name, files, entries) {
  const { command, file, config } = bundlers[name];
  const root = install(packages);
  const dir = project(root, { [file]: config(JSON.stringify(named(entries))), ...files });
  const [script, ...args] = command;
  const modules = path.join(root, "node_modules");
  const node = path.join(modules, "node/bin/node");
  return { dir, ...(await run(dir, node, [path.join(modules, script), ...args])) };
}

/** The files that `kit` publishes when a bundler builds it. */
export async function bundle(name, { vendor, base }) {
  const sources = sourcesOf("kit", { type: bundlers[name].type });
  const files = { ...sources, ...installed({ vendor, base }) };
  const built = await runBundler(name, files, ["src/index.ts", "src/reports.ts"]);
  expectSuccess(built);
  return publishedFrom(built.dir);
}

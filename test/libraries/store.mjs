// Builds format-1/ from sources/: `npm run build && node test/libraries/store.mjs`.
// That folder stands for every library that users have published, so it must not change once its format is released.
import fs from "node:fs";
import path from "node:path";
import * as runtime from "../../dist/cjs/support.js";
import { node } from "../support/consumer.mjs";
import {
  buildLibraries,
  expectApplicationWorks,
  installed,
  readTree,
  replaceFolder,
  sparseDeclarations,
  storedFolder,
} from "./packages.mjs";

const tool = { version: 6, command: "quillon build" };
const libraries = await buildLibraries(tool, { options: sparseDeclarations });
const dir = await expectApplicationWorks(tool, installed(libraries));

const coverage = path.join(dir, "coverage");
await node(dir, ["lib/main.js"], { env: { NODE_V8_COVERAGE: coverage } });
const scripts = JSON.parse(Object.values(readTree(coverage))[0]).result.filter(({ url }) =>
  url.includes("/node_modules/quillon/"),
);
const called = new Set(
  scripts.flatMap(({ functions }) =>
    functions.filter(({ ranges }) => ranges[0].count > 0).map(({ functionName }) => functionName),
  ),
);
const code = Object.values(libraries.shop).join("\n");

const functions = Object.keys(runtime).filter((name) => typeof runtime[name] === "function");
const methods = Object.getOwnPropertyNames(runtime.Lifetime.prototype).filter(
  (name) => name !== "constructor",
);
const missed = [
  ...functions.filter((name) => !new RegExp(`\\.${name}\\b`).test(code)),
  ...[...functions, ...methods].filter((name) => !called.has(name)),
];
if (missed.length > 0)
  throw new Error(
    `The library must use all of quillon/runtime. It misses: ${[...new Set(missed)].join(", ")}`,
  );

for (const [name, files] of Object.entries(libraries))
  replaceFolder(path.join(storedFolder, name), files);
fs.rmSync(dir, { recursive: true });

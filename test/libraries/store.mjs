// Builds format-2/ from sources/: `npm run build && node test/libraries/store.mjs`.
// That folder stands for every library that users have published, so it must not change once its format is released.
import fs from "node:fs";
import path from "node:path";
import * as runtime from "../../dist/cjs/support.js";
import { node } from "../support/consumer.mjs";
import { bundle } from "./bundling-tools.mjs";
import {
  buildGenerated,
  buildLibrary,
  expectApplicationWorks,
  installed,
  readTree,
  replaceFolder,
  sourcesOf,
  sparseDeclarations,
  storedFolder,
} from "./packages.mjs";

/** Only libraries of format 1 call these. */
const retired = ["Lifetime", "disposeHost"];

/** Only the runtime calls these methods of a lifetime. */
const internal = ["constructor", "add", "$toLifetime"];

const tool = { version: 6, command: "quillon build" };
const vendor = sourcesOf("vendor");
const sparse = { options: sparseDeclarations };
// With plain CommonJS, a lazy subcomponent is loaded by `require`.
const commonJs = { options: { module: "commonjs", moduleResolution: "bundler" } };
const base = await buildLibrary(tool, sourcesOf("base", sparse), {});
const [shop, kit, generated, bundled] = await Promise.all([
  buildLibrary(tool, sourcesOf("shop", sparse), { vendor, base }),
  buildLibrary(tool, sourcesOf("kit", commonJs), { vendor, base }),
  buildGenerated(),
  bundle("tsdown", { vendor, base }),
]);
const libraries = { vendor, base, shop, kit, generated };
for (const [name, files] of Object.entries({ ...libraries, "bundled-kit": bundled })) {
  replaceFolder(path.join(storedFolder(2), name), files);
}

const called = new Set((await Promise.all(["app", "kit-app"].map(calledBy))).flat());
const code = Object.values(installed(libraries)).join("\n");
const functions = Object.keys(runtime).filter(
  (name) => typeof runtime[name] === "function" && !retired.includes(name),
);
const missed = [...functions, ...publicMethodsOfLifetime()].filter(
  (name) => !called.has(name) || !new RegExp(`\\.${name.replace("$", "\\$")}\\b`).test(code),
);
if (missed.length > 0) {
  throw new Error(`The libraries must use all of quillon/runtime. They miss: ${missed.join(", ")}`);
}

/** The names of the functions of Quillon that run in an application. */
async function calledBy(application) {
  const dir = await expectApplicationWorks(tool, installed(libraries), {}, application);
  const coverage = path.join(dir, "coverage");
  await node(dir, ["lib/main.js"], { env: { NODE_V8_COVERAGE: coverage } });
  const { result } = JSON.parse(Object.values(readTree(coverage))[0]);
  fs.rmSync(dir, { recursive: true });
  return result
    .filter(({ url }) => url.includes("/node_modules/quillon/"))
    .flatMap((script) => script.functions)
    .filter(({ ranges }) => ranges[0].count > 0)
    .map(({ functionName }) => functionName);
}

function publicMethodsOfLifetime() {
  const declared = fs.readFileSync(
    new URL("../../dist/cjs/lifetime.d.ts", import.meta.url),
    "utf8",
  );
  return Object.getOwnPropertyNames(runtime.ComponentLifetime.prototype).filter(
    (name) => !internal.includes(name) && !declared.includes(`private ${name};`),
  );
}

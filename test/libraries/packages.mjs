// The packages under sources/: `app` uses `shop`, which uses `base` and the plain JavaScript `vendor`.
// Those need only format 1. `kit-app` uses `kit` and `generated`, which have all that came with format 2.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { checkout, install, node, project, tsconfig, write } from "../support/consumer.mjs";

export const names = {
  vendor: "vendor",
  base: "@acme/base",
  shop: "@acme/shop",
  kit: "@acme/kit",
  generated: "@acme/generated",
  app: "app",
};
export const dependencies = { vendor: [], base: [], shop: ["vendor", "base"], app: ["shop"] };
export const storedFolder = (format) => fileURLToPath(new URL(`format-${format}`, import.meta.url));

export const compilers = {
  5: ["typescript@5.9.3", "ts-patch@3.3.0"],
  6: ["typescript@6.0.3", "ts-patch@3.3.0"],
  7: ["typescript@7.1.2"],
};
export const commands = {
  tspc: ["node_modules/ts-patch/bin/tspc.js"],
  "quillon build": ["node_modules/quillon/dist/transformer/cli/main.js", "build"],
};

/** The options that take the most out of declaration files. */
export const sparseDeclarations = {
  removeComments: true,
  stripInternal: true,
  isolatedDeclarations: true,
};

/** The application checks every declaration file, and Node's full typings would double its time. */
const nodeTypings = `${fs.readFileSync(path.join(checkout, "fixtures/node.d.ts"), "utf8")}
declare const console: { log(...values: unknown[]): void };
`;

export function readTree(folder) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => fs.statSync(path.join(folder, file)).isFile());
  return Object.fromEntries(
    files
      .sort()
      .map((file) => [
        file.replaceAll("\\", "/"),
        fs.readFileSync(path.join(folder, file), "utf8"),
      ]),
  );
}

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

/** Packages by their short names, as files of a flat node_modules. */
export const installed = (packages) =>
  Object.assign(
    {},
    ...Object.entries(packages).map(([name, files]) => under(`node_modules/${names[name]}`, files)),
  );

export function sourcesOf(name, { type = "commonjs", manifest, options, config } = {}) {
  const files = readTree(fileURLToPath(new URL(`sources/${name}`, import.meta.url)));
  if (name === "vendor") return files;
  const isApplication = name.endsWith("app");
  const own = isApplication ? {} : { declaration: true };
  return {
    ...files,
    ...(isApplication && { "src/node.d.cts": nodeTypings }),
    "package.json": `${JSON.stringify({ ...JSON.parse(files["package.json"]), type, ...manifest }, null, 2)}\n`,
    "tsconfig.json": tsconfig(
      {
        outDir: "lib",
        types: [],
        skipLibCheck: false,
        skipDefaultLibCheck: true,
        ...own,
        ...options,
      },
      config,
    ),
  };
}

export function runTool(root, command, cwd, flags = []) {
  const [script, ...args] = commands[command];
  return node(cwd, [path.join(root, script), ...args, ...flags]);
}

export async function buildProject({ version, command }, files) {
  const root = install(compilers[version]);
  const dir = project(root, files);
  return { dir, ...(await runTool(root, command, dir)) };
}

export function expectSuccess({ code, output }) {
  expect(code, output).to.equal(0);
}

export async function expectOk(dir, main = "lib/main.js") {
  expect((await node(dir, [main])).output).to.equal("ok\n");
}

/** Builds `base` and `shop`, and returns the files that each would publish. */
export async function buildLibraries(tool, settings) {
  const published = { vendor: sourcesOf("vendor") };
  for (const name of ["base", "shop"]) {
    published[name] = await buildLibrary(tool, sourcesOf(name, settings), published);
  }
  return published;
}

export async function buildLibrary(tool, sources, dependencies) {
  const built = await buildProject(tool, { ...sources, ...installed(dependencies) });
  expectSuccess(built);
  return publishedFrom(built.dir);
}

export const publishedFrom = (dir) => ({
  "package.json": fs.readFileSync(path.join(dir, "package.json"), "utf8"),
  ...under("lib", readTree(path.join(dir, "lib"))),
});

/** Builds `generated` with no transformer. The last step is the one that writes the metadata. */
export async function buildGenerated({ withMetadata = true } = {}) {
  const root = install(compilers[6]);
  const dir = project(root, sourcesOf("generated", { options: { plugins: [] } }));
  const [quillon] = commands["quillon build"];
  expectSuccess(await node(dir, [path.join(root, quillon), "generate"]));
  expectSuccess(await node(dir, [path.join(root, "node_modules/typescript/bin/tsc")]));
  if (withMetadata) {
    expectSuccess(await runTool(root, "quillon build", dir, ["--emitDeclarationOnly"]));
  }
  return publishedFrom(dir);
}

export function storedLibraries(format = 1) {
  const folder = storedFolder(format);
  const stored = fs.readdirSync(folder).filter((name) => name in names);
  return Object.fromEntries(stored.map((name) => [name, readTree(path.join(folder, name))]));
}

/** Builds the application against published libraries, and expects all of its own checks to pass. */
export async function expectApplicationWorks(tool, files, settings, name = "app") {
  const built = await buildProject(tool, { ...sourcesOf(name, settings), ...files });
  expectSuccess(built);
  await expectOk(built.dir);
  return built.dir;
}

export function replaceFolder(folder, files) {
  fs.rmSync(folder, { recursive: true, force: true });
  write(folder, files);
}

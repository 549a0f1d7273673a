import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect } from "chai";
import { install, node, run, tarball, write } from "../support/consumer.mjs";
import {
  buildLibraries,
  compilers,
  dependencies,
  expectApplicationWorks,
  expectOk,
  expectSuccess,
  installed,
  names,
  readTree,
  runTool,
  sourcesOf,
  under,
} from "./packages.mjs";

const pinned = (packages) => Object.fromEntries(packages.map((entry) => entry.split(/(?<=.)@/)));

/** Each package declares only what its own sources import, and refers to the projects among those. */
function workspace(link, version) {
  const quillon = `file:${tarball()}`;
  const files = Object.keys(dependencies).map((name) => {
    const manifest = {
      dependencies: {
        quillon,
        ...Object.fromEntries(dependencies[name].map((other) => [names[other], link])),
      },
      devDependencies: pinned(compilers[version]),
    };
    const references = dependencies[name]
      .filter((other) => other !== "vendor")
      .map((other) => ({ path: `../${other}` }));
    return under(
      `packages/${name}`,
      sourcesOf(name, {
        manifest,
        options: { composite: true, skipLibCheck: true },
        config: { references },
      }),
    );
  });
  return Object.assign({}, ...files);
}

describe("a monorepo", () => {
  let scratch;
  beforeEach(
    () => (scratch = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "quillon monorepo "))),
  );
  afterEach(() => fs.rmSync(scratch, { recursive: true, force: true }));

  async function unpack(archive, folder) {
    fs.mkdirSync(folder, { recursive: true });
    expectSuccess(await run(folder, "tar", ["-xzf", archive, "--strip-components=1"]));
  }

  /** Packs a package, and nests what it declares inside it, so that an undeclared import finds nothing. */
  async function deploy(root, name, folder) {
    const packed = await run(path.join(root, "packages", name), "npm", [
      "pack",
      "--silent",
      "--pack-destination",
      scratch,
    ]);
    expectSuccess(packed);
    await unpack(path.join(scratch, packed.stdout.trim()), folder);
    await unpack(tarball(), path.join(folder, "node_modules/quillon"));
    for (const other of dependencies[name])
      await deploy(root, other, path.join(folder, "node_modules", names[other]));
  }

  async function expectRunsHereAndElsewhere(root) {
    await expectOk(path.join(root, "packages/app"));
    const elsewhere = path.join(scratch, "deployed");
    await deploy(root, "app", elsewhere);
    fs.rmSync(root, { recursive: true });
    await expectOk(elsewhere);
  }

  for (const [version, command] of [
    [6, "tspc"],
    [7, "quillon build"],
  ]) {
    it(`of npm workspaces builds with ${command} -b on TypeScript ${version}, and runs once it is packed and moved`, async () => {
      const root = path.join(scratch, "repo");
      write(root, {
        "package.json": { private: true, workspaces: ["packages/*"] },
        ...workspace("1.0.0", version),
      });
      expectSuccess(
        await run(root, "npm", ["install", "--no-audit", "--no-fund", "--prefer-offline"]),
      );
      expectSuccess(await runTool(root, command, root, ["-b", "packages/app"]));
      await expectRunsHereAndElsewhere(root);
    });
  }

  for (const version of [5, 7]) {
    it(`of pnpm workspaces builds with quillon build -b on TypeScript ${version}, and runs once it is packed and moved`, async () => {
      const root = path.join(scratch, "repo");
      const pnpm = path.join(install(["pnpm@10.34.10"]), "node_modules/pnpm/bin/pnpm.cjs");
      write(root, {
        "package.json": { private: true },
        "pnpm-workspace.yaml": "packages:\n  - packages/*\n",
        ...workspace("workspace:*", version),
      });
      expectSuccess(
        await node(root, [pnpm, "install", "--prefer-offline", "--config.update-notifier=false"]),
      );
      const app = path.join(root, "packages/app");
      expectSuccess(await runTool(app, "quillon build", app, ["-b"]));
      await expectRunsHereAndElsewhere(root);
    });
  }
});

describe("two installed copies of Quillon", () => {
  let libraries;
  before(
    async () =>
      (libraries = installed(await buildLibraries({ version: 7, command: "quillon build" }))),
  );

  for (const tool of [
    { version: 6, command: "tspc" },
    { version: 7, command: "quillon build" },
  ]) {
    it(`are one API to ${tool.command} on TypeScript ${tool.version}`, async () => {
      const copy = readTree(path.join(install(compilers[tool.version]), "node_modules/quillon"));
      // TypeScript itself merges copies that have one version.
      copy["package.json"] = { ...JSON.parse(copy["package.json"]), version: "0.0.1" };
      const dir = await expectApplicationWorks(tool, {
        ...libraries,
        ...under("node_modules/@acme/shop/node_modules/quillon", copy),
      });
      expect(Object.values(readTree(path.join(dir, "lib"))).join("")).not.to.include(
        "node_modules",
      );
    });
  }
});

// An application and two libraries, installed by real package managers that give each package only what it declares.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect } from "chai";
import { errorNames, install, node, tarball, tsconfig, write } from "../support/consumer.mjs";

const options = {
  composite: true,
  types: [],
  plugins: [],
  lib: ["es2022", "esnext.disposable", "dom"],
};
const referencing = (...names) => ({ references: names.map((name) => ({ path: `../${name}` })) });
const entry = (file, types = file) => ({
  types: `./types/${types}.d.ts`,
  default: `./out/${file}.js`,
});

/** `db` has two entries with one declaration file. `users` asks for the second's class, and `app` names neither. */
function workspace(typescript, { appHasQuillon }) {
  const quillon = `file:${tarball()}`;
  const manifest = (name, dependencies, exports) => ({
    name,
    version: "1.0.0",
    exports,
    dependencies,
    devDependencies: { typescript },
  });
  const client = (kind) =>
    `import { Inject, Singleton } from "quillon";
     @Inject @Singleton export class Client { kind: string = "${kind}"; [Symbol.dispose]() {} }`;
  const libraryOptions = { ...options, declarationDir: "types" };
  return {
    "packages/db/package.json": manifest(
      "db",
      { quillon },
      { ".": entry("node"), "./edge": entry("edge", "node") },
    ),
    "packages/db/tsconfig.json": tsconfig(libraryOptions),
    "packages/db/src/node.ts": client("node"),
    "packages/db/src/edge.ts": client("edge"),

    "packages/users/package.json": manifest(
      "users",
      { quillon, db: "workspace:*" },
      { ".": entry("index") },
    ),
    "packages/users/tsconfig.json": tsconfig(libraryOptions, referencing("db")),
    "packages/users/src/index.ts": `
      import { Client } from "db/edge";
      import { Inject } from "quillon";
      export { component, Singleton } from "quillon";
      @Inject export class Users {
        constructor(private client: Client) {}
        describe() { return this.client.kind + " " + (this.client instanceof Client); }
      }`,

    "packages/app/package.json": manifest("app", {
      db: "workspace:*",
      users: "workspace:*",
      ...(appHasQuillon && { quillon }),
    }),
    "packages/app/tsconfig.json": tsconfig(options, referencing("users")),
    "packages/app/src/main.ts": `
      import { component, Singleton, type Users } from "users";
      interface App extends Disposable { users(): Users }
      const App = component<App>({ scope: Singleton });
      console.log(App.create().users().describe());`,
  };
}

function pnpm(root) {
  const script = path.join(install(["pnpm@10.34.10"]), "node_modules/pnpm/bin/pnpm.cjs");
  write(root, {
    "package.json": { private: true },
    // Without this, a package can import what any other depends on.
    "pnpm-workspace.yaml": "packages:\n  - packages/*\nhoist: false\nupdateNotifier: false\n",
  });
  return {
    install: () => node(root, [script, "install", "--prefer-offline", "--no-frozen-lockfile"]),
    exec: (cwd, ...args) => node(cwd, [script, "exec", ...args]),
  };
}

function yarn(root, linker) {
  const home = install(["@yarnpkg/cli-dist@4.18.1"]);
  const script = path.join(home, "node_modules/@yarnpkg/cli-dist/bin/yarn.js");
  // Yarn does not read npm's settings.
  const registry = execFileSync("npm", ["config", "get", "registry"], { encoding: "utf8" }).trim();
  write(root, {
    "package.json": { private: true, workspaces: ["packages/*"] },
    "yarn.lock": "",
    ".yarnrc.yml": {
      nodeLinker: linker,
      nmHoistingLimits: "workspaces",
      npmRegistryServer: registry,
      unsafeHttpWhitelist: [new URL(registry).hostname],
      globalFolder: path.join(home, "yarn-global"),
      enableImmutableInstalls: false,
      enableTelemetry: false,
    },
  });
  return {
    install: () => node(root, [script, "install"]),
    exec: (cwd, ...args) => node(cwd, [script, "exec", ...args]),
  };
}

const managers = [
  { name: "pnpm", setUp: pnpm, typescript: "7.1.2" },
  {
    name: "Yarn with node_modules",
    setUp: (root) => yarn(root, "node-modules"),
    typescript: "5.9.3",
  },
  { name: "Yarn Plug'n'Play", setUp: (root) => yarn(root, "pnp"), typescript: "5.9.3" },
];

function expectSuccess({ code, output }) {
  expect(code, output).to.equal(0);
}

describe("a workspace", () => {
  let root;
  beforeEach(() => {
    root = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "quillon-workspace-"));
  });
  afterEach(() => fs.rmSync(root, { recursive: true, force: true }));

  for (const { name, setUp, typescript } of managers) {
    it(`of ${name} is refused until the application depends on Quillon, and then wires the library's class`, async () => {
      const manager = setUp(root);
      const [users, app] = ["users", "app"].map((folder) => path.join(root, "packages", folder));
      const build = () => manager.exec(users, "quillon", "build", "-b", "../app");

      write(root, workspace(typescript, { appHasQuillon: false }));
      expectSuccess(await manager.install());
      const refused = await build();
      expect(errorNames(refused.output), refused.output).to.eql(["unsupported-toolchain"]);
      expect(refused.output).to.include('Add quillon to the "dependencies" of app');

      write(root, workspace(typescript, { appHasQuillon: true }));
      expectSuccess(await manager.install());
      expectSuccess(await build());
      expect((await manager.exec(app, "node", "out/main.js")).stdout).to.equal("edge true\n");
    });
  }
});

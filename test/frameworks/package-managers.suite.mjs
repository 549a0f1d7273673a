// Real installs before and after `quillon init --apply`, and scripts in each manager's own shell.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect } from "chai";
import { install, run, tarball, write } from "../support/consumer.mjs";
import { graph, greeting, usingGraph } from "./graph.mjs";
import { runtimeFolder } from "./toolchains.mjs";

const registry = () =>
  execFileSync("npm", ["config", "get", "registry"], { encoding: "utf8" }).trim();
const script = (spec, file) => [process.execPath, path.join(install([spec]), "node_modules", file)];

function yarn(nodeLinker) {
  const command = script("@yarnpkg/cli-dist@4.18.1", "@yarnpkg/cli-dist/bin/yarn.js");
  const settings = {
    nodeLinker,
    npmRegistryServer: registry(),
    unsafeHttpWhitelist: [new URL(registry()).hostname],
    globalFolder: path.join(path.dirname(command[1]), "yarn-global"),
    enableImmutableInstalls: false,
    enableTelemetry: false,
  };
  return { command, files: { "yarn.lock": "", ".yarnrc.yml": settings } };
}

const managers = {
  npm: () => ({ command: ["npm"], flags: ["--no-audit", "--no-fund", "--prefer-offline"] }),
  pnpm: () => ({
    command: script("pnpm@10.34.10", "pnpm/bin/pnpm.cjs"),
    flags: ["--prefer-offline", "--no-frozen-lockfile"],
    files: { "pnpm-workspace.yaml": "updateNotifier: false\n" },
  }),
  yarn: () => yarn("node-modules"),
  "yarn with Plug'n'Play": () => yarn("pnp"),
  bun: () => ({
    command: [path.join(runtimeFolder("bun"), "bun")],
    flags: ["--registry", registry()],
  }),
};

/** Quillon cannot use TypeScript 7.0, and that cannot read Plug'n'Play's archives. */
const builds = {
  tsc: { devDependencies: { typescript: "7.0.2" }, build: "tsc --version && tsc" },
  esbuild: {
    devDependencies: { esbuild: "0.28.2" },
    build: "esbuild src/main.ts --bundle --outdir=dist",
  },
};

describe("package managers:", () => {
  let dir;
  beforeEach(
    () => (dir = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "quillon-manager-"))),
  );
  afterEach(() => fs.rmSync(dir, { recursive: true, force: true }));

  for (const [name, setUp] of Object.entries(managers)) {
    it(`${name} runs the scripts after init and an install`, async () => {
      const { command, flags = [], files } = setUp();
      const { devDependencies, build } = name.includes("Plug") ? builds.esbuild : builds.tsc;
      async function manager(...args) {
        const env = { npm_config_update_notifier: "false", DO_NOT_TRACK: "1" };
        const { code, output } = await run(dir, command[0], [...command.slice(1), ...args], {
          env,
        });
        expect(code, output).to.equal(0);
        return output;
      }
      write(dir, {
        ...files,
        "package.json": {
          name: "greeter",
          type: "module",
          scripts: { "set-up": "quillon init --apply", build, dev: "node dist/main.js" },
          dependencies: { quillon: `file:${tarball()}` },
          devDependencies,
        },
        "tsconfig.json": {
          compilerOptions: { module: "nodenext", target: "esnext", rootDir: "src", outDir: "dist" },
        },
        "src/main.ts": `${usingGraph("./services.js")}console.log(greeting);\n`,
        ...graph("src", ".js"),
      });

      await manager("install", ...flags);
      expect(await manager("run", "set-up")).to.contain(` ${name.split(" ")[0]} install`);
      await manager("install", ...flags);
      const built = await manager("run", "build");
      // The added compiler has a `tsc` too.
      if (devDependencies.typescript) expect(built).to.contain("Version 7.0.2");
      expect(await manager("run", "dev"))
        .to.contain("Watching for changes")
        .and.contain(greeting);
    });
  }
});

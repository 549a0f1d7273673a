import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { execFileSync } from "node:child_process";
import { expect } from "chai";
import { checkout, run, tarball, write } from "../support/consumer.mjs";
import {
  config,
  expectWiredAndMapped,
  onTypeScript,
  runtimes,
  sources,
} from "./support/toolchains.mjs";

const { exports } = JSON.parse(fs.readFileSync(path.join(checkout, "package.json"), "utf8"));
// React's entry needs React, and the manifest is not code.
const entries = Object.keys(exports)
  .filter((entry) => !["./react", "./package.json"].includes(entry))
  .map((entry) => path.posix.join("quillon", entry));

describe("under Yarn Plug'n'Play", () => {
  let dir;
  const yarn = (binary, ...args) => {
    const script = path.join(onTypeScript(7), "node_modules/@yarnpkg/cli-dist/bin/yarn.js");
    return run(dir, binary, [script, ...args]);
  };

  before(async () => {
    // Outside the installs, so that no node_modules above can supply a package.
    dir = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "quillon-pnp-"));
    const registry = execFileSync("npm", ["config", "get", "registry"], {
      encoding: "utf8",
    }).trim();
    write(dir, {
      ...sources,
      "package.json": {
        type: "module",
        dependencies: { quillon: `file:${tarball()}`, typescript: "6.0.3" },
      },
      ".yarnrc.yml": {
        nodeLinker: "pnp",
        enableTelemetry: false,
        enableImmutableInstalls: false,
        npmRegistryServer: registry,
        unsafeHttpWhitelist: [new URL(registry).hostname],
      },
      "yarn.lock": "",
      "tsconfig.json": config(),
      "load.cjs": `for (const entry of ${JSON.stringify(entries)}) require(entry);`,
      "load.mjs": `for (const entry of ${JSON.stringify(entries)}) await import(entry);`,
    });
    const installed = await yarn(process.execPath, "install");
    expect(installed.code, installed.output).to.equal(0);
  });

  after(() => fs.rmSync(dir, { recursive: true, force: true }));

  for (const [runtime, binary] of Object.entries(runtimes)) {
    for (const script of ["load.cjs", "load.mjs"]) {
      it(`every entry loads in ${script} on ${runtime}`, async () => {
        const { code, output } = await yarn(binary(), "node", script);
        expect(code, output).to.equal(0);
      });
    }

    for (const main of ["src/main.ts", "src/required.cts"]) {
      it(`quillon/register runs ${main} on ${runtime}`, async () => {
        write(dir, { "src/required.cts": `void import("./main.js");\n` });
        expectWiredAndMapped(await yarn(binary(), "node", "--import=quillon/register", main));
      });
    }
  }

  // It comes last, since it changes the install.
  it("refuses TypeScript 7, which finds no package there", async () => {
    const dependencies = { quillon: `file:${tarball()}`, typescript: "7.1.2" };
    write(dir, { "package.json": { type: "module", dependencies } });
    const installed = await yarn(process.execPath, "install");
    expect(installed.code, installed.output).to.equal(0);
    const ran = await yarn(process.execPath, "node", "--import=quillon/register", "src/main.ts");
    expect(ran.code).to.not.equal(0);
    expect(ran.output).to.contain("Use TypeScript 6 under Yarn Plug'n'Play");
  });
});

// A framework's project with a node_modules of its own, and the means to run its scripts.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { expect } from "chai";
import { until } from "../cli/support.mjs";
import { install, project, run } from "../support/consumer.mjs";
import { installToolchain, pathWith, runtimeFolder } from "./toolchains.mjs";

export const loopback = "127.0.0.1";

/** Nothing here may report to a vendor, or ask one for news. */
const offline = {
  DO_NOT_TRACK: "1",
  NO_COLOR: "1",
  npm_config_update_notifier: "false",
  NEXT_TELEMETRY_DISABLED: "1",
  DENO_NO_UPDATE_CHECK: "1",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_HIDE_BANNER: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  EXPO_OFFLINE: "1",
  EXPO_NO_TELEMETRY: "1",
  NG_CLI_ANALYTICS: "false",
  NUXT_TELEMETRY_DISABLED: "1",
};

const quillonCommand = "node_modules/quillon/dist/transformer/cli/main.js";

/** How each runtime starts a file and a script. Under Bun and Deno, Quillon runs without Node. */
const runners = {
  node: { file: ["node"], script: (name) => ["npm", "run", name, "--"] },
  bun: { file: ["bun"], script: (name) => ["bun", "--bun", "run", name] },
  deno: { file: ["deno", "run", "-A"], script: (name) => ["deno", "task", name] },
};

export class Application {
  #runner;
  #env;
  #servers = [];

  /** `files` may hold a part of package.json. The toolchain's packages are added to it. */
  constructor(toolchain, files, runtime = "node") {
    const root = installToolchain(toolchain);
    const dependencies = { ...toolchain.dependencies, quillon: "*" };
    const manifest = { private: true, ...files["package.json"], ...toolchain, dependencies };
    // Some tools take the folder with the lock file for the root.
    this.dir = project(root, { "package-lock.json": {}, ...files, "package.json": manifest });
    linkTree(path.join(root, "node_modules"), path.join(this.dir, "node_modules"));
    this.#runner = runners[runtime];
    this.#env = { ...offline, PATH: pathWith(runtimeFolder(runtime)) };
  }

  read(name) {
    return fs.readFileSync(path.join(this.dir, name), "utf8");
  }

  /** Gives all that the command printed. It must succeed. */
  async run([command, ...args]) {
    const { code, output } = await run(this.dir, command, args, {
      env: this.#env,
      timeout: 590_000,
    });
    expect(code, output).to.equal(0);
    return output;
  }

  quillon(...args) {
    return this.run([...this.#runner.file, quillonCommand, ...args]);
  }

  script(name, ...args) {
    return this.run([...this.#runner.script(name), ...args]);
  }

  /**
   * Does what an install would after `init`, from installs that all projects share: it adds the new
   * development packages, and links `tsc` again. package-managers.suite.mjs runs the real thing.
   */
  installAdded() {
    const { devDependencies = {} } = JSON.parse(this.read("package.json"));
    for (const [name, range] of Object.entries(devDependencies)) {
      const home = path.join(this.dir, "node_modules", name);
      if (fs.existsSync(home)) continue;
      linkTree(path.join(install([`${name}@${range}`]), "node_modules", name), home);
    }
    const tsc = path.join(this.dir, "node_modules/.bin/tsc");
    if (devDependencies.typescript && !fs.existsSync(tsc))
      fs.symlinkSync("../typescript/bin/tsc", tsc);
  }

  /** Starts a script that keeps running, until `remove`. */
  start(name, args = [], env = {}) {
    const [command, ...rest] = [...this.#runner.script(name), ...args];
    const child = spawn(command, rest, {
      cwd: this.dir,
      env: { ...process.env, ...this.#env, ...env },
      // In a group of its own, so that all that it starts can be stopped with it.
      detached: true,
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => (output += text));
    }
    this.#servers.push({ child, closed: once(child, "close") });
    const waitFor = (condition) =>
      until(
        () => {
          expect(child.exitCode, output).to.equal(null);
          return condition();
        },
        () => output,
      );
    return {
      output: () => output,
      prints: (text) => waitFor(() => output.includes(text)),
      waitFor,
    };
  }

  /** Starts a server on a free port. `settings` gives its arguments and environment for that port. */
  async serve(name, settings) {
    const port = await freePort();
    const { args, env } = await settings(String(port));
    const server = this.start(name, args, env);
    const url = `http://${loopback}:${port}`;
    let last = "";
    async function get(route) {
      try {
        last = await (await fetch(url + route)).text();
      } catch {
        // It is starting, or starting again after an edit.
      }
      return last;
    }
    const answers = (route, text) =>
      server
        .waitFor(async () => (await get(route)).includes(text))
        .catch((error) => {
          throw new Error(`${route} does not give "${text}", but: ${last.slice(0, 2000)}`, {
            cause: error,
          });
        });
    return { url, answers, output: server.output };
  }

  async remove() {
    for (const { child, closed } of this.#servers) {
      if (child.exitCode === null) process.kill(-child.pid, "SIGINT");
      await closed;
    }
    fs.rmSync(this.dir, { recursive: true, force: true, maxRetries: 5 });
  }
}

export async function freePort() {
  const server = net.createServer().listen(0, loopback);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Copies a folder with hard links. Turbopack and Metro do not follow a symbolic link out of the project. */
function linkTree(from, to) {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [from, to].map((folder) => path.join(folder, entry.name));
    if (entry.isDirectory()) linkTree(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else fs.linkSync(source, target);
  }
}

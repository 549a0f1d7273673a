import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { errorNames, node } from "../support/consumer.mjs";
import { checkout, linkPackages } from "../support/files.mjs";
import { startWatcher } from "../support/watcher.mjs";
import { app, command, services, useProjects, withLog } from "./project.mjs";

const wiring = "src/app.wiring.ts";
const quillon = ({ dir }, ...args) => node(dir, [command, ...args]);
const main = {
  "src/main.ts": `import { App } from "./app.js";
    declare const console: { log(text: string): void };
    console.log(Object.keys(App.create().signup()).join());`,
};

/** Its type arguments are inferred, so they must not come from the wiring. */
const annotated = app.replace(
  "App = component<App>",
  'App: import("quillon").ComponentFactory<App> = component',
);

async function until(isDone) {
  while (!isDone()) await sleep(20);
}

for (const compiler of ["typescript", "typescript-7"]) {
  describe(`the generate command, on ${compiler}`, () => {
    const create = useProjects({ typescript: compiler });
    const tsc = path.join(checkout, "node_modules", compiler, "bin/tsc");

    it("gives a program that plain tsc builds, and fails both checks once it is stale", async () => {
      const options = {
        declaration: true,
        isolatedDeclarations: true,
        verbatimModuleSyntax: true,
        skipLibCheck: false,
        lib: ["es2022"],
      };
      const project = create(
        { ...main, "src/app.ts": annotated, "package.json": { type: "module" } },
        options,
      );
      await node(project.dir, [tsc]);
      expect((await node(project.dir, ["out/main.js"])).output).to.include(
        'Run "npx quillon generate"',
      );

      expect(await quillon(project, "generate")).to.include({ code: 0 });
      expect(await node(project.dir, [tsc])).to.include({ code: 0, output: "" });
      expect((await node(project.dir, ["out/main.js"])).output).to.equal("db\n");
      expect(await quillon(project, "generate", "--check")).to.include({ code: 0, output: "" });
      expect(await quillon(project, "check")).to.include({ code: 0, output: "" });

      // The old wiring still compiles, so only Quillon can tell.
      project.write({ "src/services.ts": withLog.replace("log: Log", "log?: Log") });
      for (const args of [["generate", "--check"], ["check"]]) {
        const { code, output } = await quillon(project, ...args);
        expect([code, errorNames(output)], output).to.deep.equal([1, ["stale-wiring"]]);
      }
    });

    it("leaves a source that the transformer wires afresh", async () => {
      const project = create(
        { ...main, "package.json": { type: "module" } },
        { verbatimModuleSyntax: true },
      );
      await quillon(project, "generate");
      project.write({ "src/services.ts": withLog.replace("log: Log", "log?: Log") });
      expect(await quillon(project, "build")).to.include({ code: 0 });
      fs.rmSync(project.path("out/app.wiring.js"));
      expect((await node(project.dir, ["out/main.js"])).output).to.equal("db,log\n");
    });

    it("keeps the wiring fresh under --watch, through errors and new files", async () => {
      const project = create();
      const watcher = startWatcher(project.dir, [command, "generate", "--watch"]);
      try {
        await until(() => watcher.output().includes("Watching"));
        project.write({ "src/services.ts": withLog });
        await until(() => project.read(wiring).includes("new Log"));
        const fresh = project.read(wiring);

        project.write({
          "src/services.ts": withLog.replace("@Inject export class Db", "export class Db"),
        });
        await until(() => watcher.output().includes("missing-binding"));
        expect(project.read(wiring)).to.include("throw");
        project.write({ "src/services.ts": withLog });
        await until(() => watcher.output().includes("fixed") && project.read(wiring) === fresh);

        for (const damaged of [null, fresh.replace("new Log()", "{}")]) {
          project.write({ [wiring]: damaged });
          await until(() => project.read(wiring) === fresh);
        }
        project.write({ "src/jobs/second.ts": app.replace("./", "../") });
        await until(() => project.read("src/jobs/second.ts").includes("AppWiring"));
        project.write({ "src/jobs/second.ts": null });
        await until(() => project.read("src/jobs/second.wiring.ts") === undefined);
      } finally {
        await watcher.stop();
      }
    });
  });
}

describe("quillon generate --watch -- command", () => {
  const create = useProjects();
  const beside = (script, ...args) => [
    "generate",
    "--watch",
    "--",
    process.execPath,
    "-e",
    script,
    "--",
    ...args,
  ];

  it("generates first, and passes on the arguments and the exit code", async () => {
    const script = `console.log(fs.existsSync("${wiring}"), process.argv.slice(1).join("|")); process.exit(7)`;
    const { code, output } = await quillon(create(), ...beside(script, "--help", "a b"));
    expect([code, output.trim().split("\n").at(-1)]).to.deep.equal([7, "true --help|a b"]);
  });

  it("starts the command although the graph has an error", async () => {
    const project = create({
      "src/services.ts": services.replace("@Inject export class Db", "export class Db"),
    });
    const { code, output } = await quillon(project, ...beside("console.log('ran')"));
    expect([code, errorNames(output)]).to.deep.equal([0, ["missing-binding"]]);
    expect(output).to.include("ran");
  });

  const endings = {
    "passes a signal on, and waits": [`process.on("SIGTERM", () => process.exit(9));`, [9, null]],
    "dies of the signal that ends the command": ["", [null, "SIGTERM"]],
  };
  for (const [name, [handler, ending]] of Object.entries(endings)) {
    it(name, async function () {
      if (process.platform === "win32") this.skip();
      const script = `${handler} console.error("ready"); setInterval(() => {}, 1000)`;
      const child = spawn(process.execPath, [command, ...beside(script)], { cwd: create().dir });
      child.stdout.resume();
      await once(child.stderr, "data");
      child.kill("SIGTERM");
      expect(await once(child, "close")).to.deep.equal(ending);
    });
  }

  it("ends with the command at Ctrl-C, which ends the compiler's process too", async function () {
    if (process.platform === "win32") this.skip();
    const project = create();
    const script = `process.on("SIGINT", () => setTimeout(() => process.exit(5), 1500));
      console.error("ready"); setInterval(() => {}, 1000)`;
    const options = { cwd: project.dir, detached: true };
    const child = spawn(process.execPath, [command, ...beside(script)], options);
    child.stdout.resume();
    await once(child.stderr, "data");
    process.kill(-child.pid, "SIGINT");
    expect(await once(child, "close")).to.deep.equal([5, null]);
    expect(project.read(wiring)).to.include("new Signup");
  });

  it("lets the command see a terminal's Ctrl-C once", async function () {
    // util-linux's `script` gives the command a terminal.
    if (process.platform !== "linux") this.skip();
    const project = create({
      "server.cjs": `process.once("SIGINT", () => setTimeout(() => process.exit(5), 1500));
        console.log("ready"); setInterval(() => {}, 1000)`,
    });
    const line = `exec "${process.execPath}" "${command}" generate --watch -- node server.cjs`;
    const child = spawn("script", ["-qec", line, "/dev/null"], { cwd: project.dir });
    child.stdout.on("data", (text) => text.includes("ready") && child.stdin.write("\x03"));
    expect(await once(child, "close")).to.deep.equal([5, null]);
  });

  it("says what is wrong with a command line", async () => {
    const project = create();
    const mistakes = [
      [["--watch", "--", "no-such-tool"], 127, "Cannot run 'no-such-tool'"],
      [["--", "next", "build"], 1, "quillon generate && next build"],
      [["--watch", "--"], 1, "Name a command"],
      [["--watch", "--check"], 1, "cannot be combined"],
    ];
    for (const [args, code, words] of mistakes) {
      const result = await quillon(project, "generate", ...args);
      expect(result).to.include({ code }).and.property("output").to.include(words);
    }
  });
});

describe("a compiler for Quillon alone", () => {
  const create = useProjects({});
  const pinned = {
    "node_modules/typescript/package.json": { name: "typescript", version: "7.0.2" },
  };

  it("is what the error names, beside TypeScript 7.0", async () => {
    const { code, output } = await quillon(create(pinned), "generate");
    expect(code).to.equal(1);
    expect(output).to.include("npx quillon init --apply");
  });

  for (const [name, files] of Object.entries({ "TypeScript 7.0": pinned, "no TypeScript": {} })) {
    it(`is used where the project has ${name}`, async () => {
      const project = create(files);
      linkPackages(project.dir, { "typescript-for-quillon": "typescript" });
      expect(await quillon(project, "generate")).to.include({ code: 0 });
      expect(project.read(wiring)).to.include("new Signup(new Db())");
    });
  }
});

// Types the README's own commands into a shell, as a new user would.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { run, write } from "../support/consumer.mjs";
import { freshClone } from "./fresh-clone.mjs";
import { tokens } from "./pages.mjs";
import { programsOf } from "./programs.mjs";

const blocks = (lang) =>
  tokens("README.md", "code")
    .filter((block) => block.lang === lang)
    .map(({ text }) => text);
const steps = (containing) =>
  blocks("sh")
    .find((text) => text.includes(containing))
    .split("\n");
const [example] = programsOf("README.md");

// `npm test` puts the checkout's tools on PATH and its settings in the environment. A user has neither.
const env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(package|lifecycle|config_local_prefix)/.test(name))
      .map((name) => [name, undefined]),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.endsWith(path.join("node_modules", ".bin")))
    .join(path.delimiter),
  npm_config_audit: "false",
  npm_config_prefer_offline: "true",
};

/** Runs each line, and gives what the last one printed. */
async function type(dir, lines) {
  let result;
  for (const line of lines) {
    result = await run(dir, "sh", ["-c", line], { env, timeout: 540_000 });
    expect(result.code, `${line}\n${result.output}`).to.equal(0);
  }
  return result.stdout;
}

describe("the README", () => {
  let scratch, clone;
  before(() => {
    scratch = fs.mkdtempSync(path.join(os.tmpdir(), "quillon-readme-"));
    clone = freshClone(path.join(scratch, "clone"));
  });
  after(() => fs.rmSync(scratch, { recursive: true, force: true }));

  async function firstSteps(name, quillon) {
    const dir = path.join(scratch, name);
    fs.mkdirSync(dir);
    await type(
      dir,
      steps("<quillon>").map((line) => line.replace("<quillon>", `'${quillon}'`)),
    );
    write(dir, example.files);
    expect(await type(dir, steps("quillon build"))).to.equal("Hello, Ada!\n");
    return dir;
  }

  it("runs the demo on a fresh clone", async () => {
    const output = await type(clone, steps("npm run demo").slice(0, 1));
    expect(output).to.include("new $signup.Signup(");
    expect(output.split("== Running it ==")[1]).to.include("ada@example.com: Welcome");
  });

  it("runs the demo again, though that rebuilds the package that the example links to", async () => {
    expect(await type(clone, ["npm run demo"])).to.include("ada@example.com: Welcome");
  });

  it("works from a git URL", () => firstSteps("from-git", `git+${pathToFileURL(clone)}`));

  describe("from a tarball", () => {
    let dir;
    before(async () => {
      const tarball = (await type(clone, ["npm pack"])).trim().split("\n").at(-1);
      dir = await firstSteps("from-tarball", path.join(clone, tarball));
    });
    beforeEach(() => write(dir, example.files));

    it("shows the wiring that is generated", async () => {
      await type(dir, ["npx quillon generate"]);
      const wiring = fs.readFileSync(path.join(dir, "main.wiring.ts"), "utf8");
      write(dir, { "main.wiring.ts": null });
      expect(wiring).to.include(blocks("ts fragment")[0]);
    });

    it("compiles under erasableSyntaxOnly", () =>
      type(dir, ["npx tsc --noEmit --erasableSyntaxOnly"]));

    it("shows the error that is reported", async () => {
      write(dir, { "main.ts": example.files["main.ts"].replace("[consolePrinter]", "[]") });
      const { code, output } = await run(dir, "npx", ["quillon", "build"], { env });
      expect(output.trimEnd()).to.equal(blocks("text")[0]);
      expect(code).to.equal(1);
    });

    it("works through ts-patch", async () => {
      write(dir, { "main.js": null });
      expect(
        await type(dir, ["npm install -D typescript@6 ts-patch@3", "npx tspc", "node main.js"]),
      ).to.equal("Hello, Ada!\n");
    });

    it("leads on to the getting-started guide", async () => {
      const [guide] = programsOf("docs/getting-started.md");
      write(dir, guide.files);
      await type(dir, ["npm install -D @types/node@20"]);
      const config = fs.readFileSync(path.join(dir, "tsconfig.json"), "utf8");
      write(dir, { "tsconfig.json": config.replace('"types": []', '"types": ["node"]') });
      const printed = await type(dir, ["npx quillon build && node main.js"]);
      expect(printed).to.equal(`${guide.prints.join("\n")}\n`);
      expect(await type(dir, ["node --test signup.test.js"])).to.match(/pass 1\n/);
    });
  });
});

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect } from "chai";
import { checkout, install, project, run } from "../support/consumer.mjs";
import { app, config, read, toolchain } from "./support.mjs";

describe("the quillon command line", () => {
  const { create, quillon } = toolchain(7);
  const expectOneLine = ({ code, output }, words) => {
    expect(code).to.equal(1);
    expect(output.trim().split("\n")).to.have.length(1);
    expect(output).to.contain(words);
  };

  it("shows its version and its help", async () => {
    const dir = create();
    expect(await quillon(dir, "--version")).to.include({
      code: 0,
      output: `${JSON.parse(read(checkout, "package.json")).version}\n`,
    });
    const help = await quillon(dir, "--help");
    expect(help.code).to.equal(0);
    expect(help.stdout).to.match(/build[^]*check[^]*init/);
    expect((await quillon(dir, "check", "-h")).stdout).to.contain("--format <text|json>");
  });

  const mistakes = [
    [["biuld"], "Did you mean `quillon build`?"],
    [["--nope"], "'--nope'"],
    [["build", "--wach"], "Did you mean '--watch'?"],
    [["build", "--nonsense"], "'--nonsense'"],
    [["build", "--target", "es1"], "--target"],
    [["build", "-p"], "needs a value"],
    [["build", "-p", "nowhere"], "nowhere"],
    [["build", "src/main.ts"], "use -p"],
    [["build", "--force"], "only with -b"],
    [["build", "--showConfig"], "tsc --noEmit --showConfig"],
    [["build", "-w", "--explainFiles"], "`quillon build --watch` has no option '--explainFiles'"],
    [["build", "-b", "--builders", "0"], "positive whole number"],
    [["check", "--diagnostics"], "has no option '--diagnostics'"],
    [["check", "--format", "xml"], "text or json"],
    [["init", "--watch"], "'--watch'"],
  ];
  for (const [args, words] of mistakes) {
    it(`answers \`${args.join(" ")}\` with one line`, async () =>
      expectOneLine(await quillon(create(), ...args), words));
  }

  it("answers a wrong flag with one line on TypeScript 6", async () => {
    const classic = toolchain(6);
    expectOneLine(await classic.quillon(classic.create(), "check", "--nonsense"), "'--nonsense'");
  });

  it("answers a missing tsconfig with one line", async () => {
    const empty = fs.mkdtempSync(path.join(os.tmpdir(), "quillon-empty-"));
    for (const command of ["build", "check", "init"])
      expectOneLine(await quillon(empty, command), "no tsconfig.json");
    fs.rmdirSync(empty);
  });

  for (const [packages, words] of [
    [["typescript@7.0.2"], "7.1 or later"],
    [["typescript@4.8.4", "--legacy-peer-deps"], "too old"],
    [[], "not installed"],
  ]) {
    it(`names the fix with ${packages[0] ?? "no TypeScript"}`, async () => {
      const root = install(packages);
      const { code, output } = await run(
        project(root, { "tsconfig.json": config(), ...app }),
        path.join(root, "node_modules/.bin/quillon"),
        ["build"],
      );
      expect(code).to.equal(1);
      expect(output)
        .to.contain(words)
        .and.contain("npm install --save-dev typescript@latest")
        .and.not.match(/^\s+at /m);
    });
  }
});

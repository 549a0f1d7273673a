import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { checkout, install, node, project, run } from "../support/consumer.mjs";
import { read } from "../tsc/toolchains.mjs";
import { car, config, inFolder, mainOf, rootFor } from "./support.mjs";

const expectSuccess = ({ code, output }) => expect(code, output).to.equal(0);

describe("quillon lsp in Neovim", () => {
  it("shows an error, fixes it and goes to the binding, with the manual's lines", async () => {
    const [, lines] = /```lua\n([^]*?)```/.exec(read(checkout, "docs/editor.md"));
    const dir = project(install(["typescript@7.1.2"]), {
      "init.lua": lines,
      "tsconfig.json": config(),
      ...inFolder("src", car),
    });
    const script = path.join(checkout, "test/lsp/neovim.lua");
    const env = { XDG_CACHE_HOME: dir, XDG_STATE_HOME: dir };
    expectSuccess(await run(dir, "nvim", ["--headless", "--clean", "-n", "-S", script], { env }));

    const seen = JSON.parse(read(dir, "seen.json"));
    expect(seen.error).to.include({ file: "car.ts", word: "engine" });
    expect(seen.error.message).to.include("quillon(missing-binding)");
    expect(seen.hover).to.include("**`Engine`** in `App`");
    expect(seen.definition).to.deep.equal({ file: "engine.ts", word: "Engine" });
  });
});

describe("the VS Code extension", () => {
  it("packs with one command, type-checks, and finds a project's own server", async () => {
    const root = rootFor(6);
    const copy = project(root, {});
    const isSource = (file) => !["node_modules", "out"].includes(path.basename(file));
    for (const entry of ["vscode", "package.json", "LICENSE"]) {
      fs.cpSync(path.join(checkout, entry), path.join(copy, entry), {
        recursive: true,
        filter: isSource,
      });
    }
    const env = { npm_config_prefer_offline: "true" };
    expectSuccess(await run(copy, "npm", ["run", "pack:vscode"], { env }));
    // A zip file holds the names of its entries as plain text.
    const packed = fs.readFileSync(path.join(copy, "vscode/quillon.vsix"), "latin1");
    for (const name of ["package.json", "out/extension.js", "out/LICENSE.txt"]) {
      expect(packed.includes(`extension/${name}`), name).to.equal(true);
    }

    const tsc = path.join(checkout, "node_modules/typescript-7/bin/tsc");
    expectSuccess(
      await node(copy, [tsc, "-p", "vscode", "--noEmit", "false", "--outDir", "checked"]),
    );
    const { findCommand } = await import(path.join(copy, "checked/find-command.js"));
    expect(findCommand(path.join(copy, "src/deep/app.ts"))).to.equal(mainOf(root));
    expect(findCommand(path.join(path.dirname(root), "app.ts"))).to.equal(undefined);
  });
});

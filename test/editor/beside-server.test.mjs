import { spawn } from "node:child_process";
import path from "node:path";
import { expect } from "chai";
import { Client } from "../lsp/client.mjs";
import { brokenCar, config, inFolder, mainOf, missingEngine } from "../lsp/support.mjs";
import { errorNames, install, installOffline, project } from "../support/consumer.mjs";
import { startServer } from "./tsserver.mjs";

const roots = { 5.5: () => install(["typescript@5.5.4"]), 6: () => installOffline(6) };

for (const [version, rootOf] of Object.entries(roots)) {
  describe(`the editor plugin beside quillon lsp, on TypeScript ${version}`, () => {
    let dir;
    let tsserver;
    let editor;
    const fromPlugin = async () =>
      (await tsserver.diagnostics("src/car.ts")).flatMap(({ text }) => errorNames(text));
    const startLsp = async (settings) => {
      editor = await Client.start(mainOf(rootOf()), dir, settings);
      await editor.show("src/app.ts");
      expect(editor.summary()).to.deep.equal(missingEngine);
    };

    beforeEach(async () => {
      const plugins = [{ name: "quillon/editor" }];
      dir = project(rootOf(), {
        "tsconfig.json": config({ plugins }),
        ...inFolder("src", brokenCar),
      });
      // The linked TypeScript would look for plugins in the checkout.
      tsserver = startServer(dir, "--pluginProbeLocations", rootOf());
      await tsserver.show("src/app.ts");
    });
    afterEach(() => Promise.all([tsserver.stop(), editor?.stop()]));

    it("is silent while the server reports, and takes over when that dies", async () => {
      expect(await fromPlugin()).to.deep.equal(["missing-binding"]);

      const leaves = tsserver.nextEvent("projectsUpdatedInBackground");
      await startLsp();
      await leaves;
      expect(await fromPlugin()).to.deep.equal([]);

      const returns = tsserver.nextEvent("projectsUpdatedInBackground");
      editor.process.kill("SIGKILL");
      await Promise.all([editor.exited, returns]);
      expect(await fromPlugin()).to.deep.equal(["missing-binding"]);
    });

    it("goes on reporting if the server belongs to another editor", async function () {
      if (process.platform === "win32") this.skip();
      const otherEditor = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
      try {
        await startLsp({ processId: otherEditor.pid });
        expect(await fromPlugin()).to.deep.equal(["missing-binding"]);
        await editor.stop();
      } finally {
        otherEditor.kill();
      }
    });

    it("offers a quick fix, under a code that editors know to ask about", async () => {
      const file = path.join(dir, "src/car.ts");
      const [{ start, end, code }] = await tsserver.diagnostics("src/car.ts");
      expect(await tsserver.request("getSupportedCodeFixes")).to.include(String(code));
      const [{ changes }] = await tsserver.request("getCodeFixes", {
        file,
        startLine: start.line,
        startOffset: start.offset,
        endLine: end.line,
        endOffset: end.offset,
        errorCodes: [code],
      });
      await tsserver.show("src/engine.ts");
      await tsserver.request("updateOpen", { changedFiles: changes });
      for (const name of Object.keys(brokenCar)) {
        expect(await tsserver.diagnostics(`src/${name}`)).to.deep.equal([]);
      }
    });
  });
}

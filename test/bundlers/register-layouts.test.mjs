import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { node, project, run, tsconfig } from "../support/consumer.mjs";
import { layouts } from "./support/node-layouts.mjs";
import { installed, onTypeScript, runtimes } from "./support/toolchains.mjs";

for (const major of [7, 6]) {
  describe(`quillon/register runs what tsc and Node would, on TypeScript ${major}`, () => {
    for (const layout of layouts) {
      const { name, type, entry = "src/main.ts", flags = [], prints } = layout;
      it(name, async () => {
        const dir = project(onTypeScript(major), {
          "package.json": { type, ...layout.manifest },
          "tsconfig.json": tsconfig({ module: "nodenext", ...layout.options }, layout.config),
          ...layout.files,
        });
        for (const [link, target] of Object.entries(layout.links ?? {})) {
          fs.mkdirSync(path.dirname(path.join(dir, link)), { recursive: true });
          fs.symlinkSync(path.join(dir, target), path.join(dir, link), "junction");
        }
        async function expectPrints(binary, ...args) {
          const { output } = await run(dir, binary, ["--no-warnings", ...flags, ...args]);
          expect(output.trim(), `${binary} ${args.join(" ")}`).to.equal(prints);
        }

        // How Node is hooked does not depend on the compiler.
        const binaries = major === 7 ? Object.values(runtimes) : [runtimes["this Node"]];
        for (const binary of binaries) {
          await expectPrints(binary(), "--import", "quillon/register", entry);
        }
        if (layout.needsLoader || major !== 7) return;

        const built = await node(dir, [installed(dir, ".bin/quillon"), "build"]);
        expect(built.code, built.output).to.equal(0);
        await expectPrints(process.execPath, entry.replace("src", "out").replace(/ts$/, "js"));
        // Now there is an output that could be loaded by mistake.
        if (layout.manifest)
          await expectPrints(process.execPath, "--import=quillon/register", entry);
      });
    }
  });
}

import path from "node:path";
import { expect } from "chai";
import { installOffline, node } from "../support/consumer.mjs";
import { condition, generate } from "./layouts.mjs";
import { layOut, link } from "./support.mjs";

const runs = [
  { seed: 1, type: "module", major: 7 },
  { seed: 2, type: "commonjs", major: 7, runsSources: true },
  { seed: 3, type: "module", major: 6, runsSources: true },
  { seed: 4, type: "commonjs", major: 6 },
];

describe("in random package layouts, the wiring makes the class that the user imports", () => {
  for (const { seed, type, major, runsSources } of runs) {
    it(`with seed ${seed}, type ${type} and TypeScript ${major}`, async () => {
      const { files, links, main, expected, description } = generate(seed, type);
      const dir = layOut(files, major);
      for (const [folder, installedAs] of links) link(dir, folder, installedAs);
      const app = path.join(dir, "app");

      async function expectRight(args) {
        const { output } = await node(app, args);
        expect(output, `node ${args.join(" ")} in ${app}, of ${description}`).to.equal(expected);
      }

      if (runsSources) {
        // Nothing is built yet.
        const register = ["--import", "quillon/register"];
        await expectRight([`--conditions=${condition}`, ...register, "src/main.ts"]);
      }

      const quillon = path.join(installOffline(major), "node_modules/quillon");
      const built = await node(app, [
        path.join(quillon, "dist/transformer/cli/main.js"),
        "build",
        "-b",
      ]);
      expect(built.code, built.output).to.equal(0);
      await expectRight([main]);
      await expectRight([`--conditions=${condition}`, main]);
    });
  }
});

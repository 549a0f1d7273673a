// The packed package, used as a user would, on each compiler adapter.
import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { errorNames, installOffline, node, project, tsconfig } from "../support/consumer.mjs";

const main = `import { Inject, Singleton, component } from "quillon";
import type { Engine } from "./engine.js";
declare const console: { log(...values: unknown[]): void };
@Inject @Singleton class Car { constructor(readonly engine: Engine) {} }
interface App { car(): Car }
const App = component<App>({ scope: Singleton });
const app = App.create();
console.log(app.car().engine.sound, app.car() === app.car());
`;
const engine = `export class Engine { readonly sound = "vroom"; }\n`;

for (const [major, type] of [
  [6, "commonjs"],
  [7, "module"],
]) {
  describe(`the packed package on TypeScript ${major}`, () => {
    async function build(engineSource) {
      const root = installOffline(major);
      const dir = project(root, {
        "package.json": { type },
        "tsconfig.json": tsconfig({ types: [] }),
        "src/main.ts": main,
        "src/engine.ts": engineSource,
      });
      const home = path.join(root, "node_modules/quillon");
      const { bin } = JSON.parse(fs.readFileSync(path.join(home, "package.json"), "utf8"));
      return { dir, ...(await node(dir, [path.join(home, bin.quillon), "build"])) };
    }

    it("builds a program that runs", async () => {
      const { dir, code, output } = await build(
        `import { Inject } from "quillon";\n@Inject ${engine}`,
      );
      expect(code, output).to.equal(0);
      expect((await node(dir, ["out/main.js"])).output).to.equal("vroom true\n");
    });

    it("fails the build when a binding is missing", async () => {
      const { code, output } = await build(engine);
      expect(errorNames(output), output).to.deep.equal(["missing-binding"]);
      expect(code).to.equal(1);
    });
  });
}

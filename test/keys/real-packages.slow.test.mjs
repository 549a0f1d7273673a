import path from "node:path";
import { expect } from "chai";
import { install, node, project, tsconfig } from "../support/consumer.mjs";
import { linkPackages } from "../support/files.mjs";
import { application, bindings, library, packages } from "./real-packages.mjs";

const options = { module: "nodenext", lib: ["esnext", "dom"] };
const compilers = { 6: "typescript", 7: "typescript-7" };

describe("the types of real packages", () => {
  for (const [major, compiler] of Object.entries(compilers)) {
    it(`are keys on TypeScript ${major}: inferred or annotated, in source or in a library`, async () => {
      const root = install(packages);
      const dir = project(root, {
        "package.json": { type: "module" },
        "lib/tsconfig.json": tsconfig({ ...options, declaration: true }),
        "lib/src/index.ts": library,
        "tsconfig.json": tsconfig(options),
        "src/main.ts": application,
      });
      linkPackages(dir, { typescript: compiler });
      const quillon = path.join(root, "node_modules/quillon/dist/transformer/cli/main.js");
      for (const folder of ["lib", "."]) {
        const { code, output } = await node(dir, [quillon, "build", "-p", folder]);
        expect(code, `${dir}\n${output}`).to.equal(0);
      }

      const { code, output, stdout } = await node(dir, ["out/main.js"]);
      expect(code, output).to.equal(0);
      const all = Object.keys(bindings);
      expect(JSON.parse(stdout), dir).to.deep.equal([
        all,
        all,
        all,
        all,
        ["config", "store", "db"],
      ]);
    });
  }
});

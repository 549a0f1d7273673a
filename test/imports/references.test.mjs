import path from "node:path";
import { expect } from "chai";
import { openProject } from "../../dist/transformer/project/open.js";
import { write } from "../support/consumer.mjs";
import { componentOf, config, injectable, inspect, layOut, link } from "./support.mjs";

const library = {
  "lib/package.json": { name: "lib", type: "module", exports: "./out/car.js" },
  "lib/tsconfig.json": config({ composite: true, paths: { "~/*": ["./src/*"] } }),
  "lib/src/engine.ts": injectable("Engine"),
  "lib/src/car.ts":
    'import { Engine } from "~/engine.js";\n' + injectable("Car", "constructor(it: Engine) {}"),
};

/** What an earlier build left, when a car needed nothing. */
const oldOutput = {
  "lib/out/car.d.ts": "export declare class Car { constructor(); }",
  "lib/out/car.js": "export class Car {}",
};

function monorepo(specifier, major) {
  const app = componentOf(`import { Car } from "${specifier}";`, "Car", "{ classes: [Car] }");
  const dir = layOut(
    {
      ...library,
      "app/package.json": { name: "app", type: "module", dependencies: { lib: "*" } },
      "app/tsconfig.json": config({}, { references: [{ path: "../lib" }] }),
      "app/src/app.ts": app,
    },
    major,
  );
  link(dir, "lib", "app/node_modules/lib");
  return dir;
}

function importsOf(dir, referencedSources) {
  const settings = { folder: "app", importsFrom: "source", referencedSources };
  const { errors, specifiers } = inspect(dir, settings);
  expect(errors).to.eql([]);
  return specifiers.flat();
}

for (const major of [6, 7]) {
  describe(`a referenced project on TypeScript ${major}`, () => {
    const engine = "../../lib/src/engine.ts";

    it("is read from its sources, with its own paths, where an import leads to them", () => {
      const dir = monorepo("../../lib/src/car.js", major);
      expect(importsOf(dir, "imported")).to.have.members(["../../lib/src/car.js", engine]);
      write(dir, oldOutput);
      expect(importsOf(dir, "imported")).to.have.members(["../../lib/src/car.js", engine]);
    });

    it("is read from its output where a package name leads to that", () => {
      const dir = monorepo("lib", major);
      write(dir, oldOutput);
      expect(importsOf(dir, "imported")).to.eql(["lib"]);
    });

    for (const [specifier, afterEdit] of [
      ["../../lib/src/car.js", "engine"],
      ["lib", "nothing"],
    ]) {
      it(`adds ${afterEdit} to the wiring of ${specifier} when its source comes to need an engine`, () => {
        const dir = monorepo(specifier, major);
        write(dir, { ...oldOutput, "lib/src/car.ts": injectable("Car") });
        const project = openProject(path.join(dir, "app/tsconfig.json"), {
          referencedSources: "imported",
        });
        const wiring = () => {
          project.refresh();
          const analysis = project.analyze("source");
          expect(analysis.errors).to.eql([]);
          return analysis.wiring(analysis.graphs[0]);
        };
        try {
          expect(wiring()).not.to.include("Engine");
          const app = project.rootFiles()[0];
          write(dir, { ...library, "app/src/app.ts": `${project.textOf(app)}// edited` });
          expect(wiring().includes("Engine")).to.equal(afterEdit === "engine");
        } finally {
          project.close();
        }
      });
    }

    it("wires its own components, with its own options", () => {
      const dir = monorepo("../../lib/src/car.js", major);
      const own = componentOf("interface Unbound { id: number }", "Unbound");
      write(dir, {
        "lib/src/car.ts": `import "./own.js";\n${library["lib/src/car.ts"]}`,
        "lib/src/own.ts": own,
      });
      expect(importsOf(dir, "imported")).to.have.members(["../../lib/src/car.js", engine]);
      const { errors } = inspect(dir, { folder: "lib", importsFrom: "source" });
      expect(errors.join()).to.match(/^missing-binding: .*Unbound/);
    });

    it("is read in a cycle that is marked circular", () => {
      const dir = monorepo("../../lib/src/car.js", major);
      const options = library["lib/tsconfig.json"].compilerOptions;
      write(dir, {
        "app/tsconfig.json": config({ composite: true }, { references: [{ path: "../lib" }] }),
        "lib/tsconfig.json": config(options, { references: [{ path: "../app", circular: true }] }),
      });
      expect(importsOf(dir, "imported")).to.have.members(["../../lib/src/car.js", engine]);
    });

    it("is read from its sources under any name, for a tool that runs those in place of the output", () => {
      const dir = monorepo("lib", major);
      expect(importsOf(dir, "all")).to.have.members(["lib", engine]);
      write(dir, oldOutput);
      expect(importsOf(dir, "all")).to.have.members(["lib", engine]);
    });
  });
}

// The proofs' random programs, on generated wiring and the plain compiler.
import { createRequire } from "node:module";
import path from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { programChoices, script } from "../proof/graphs/choices.mjs";
import { expectSameBehaviour } from "../proof/graphs/compare.mjs";
import { toPlan } from "../proof/graphs/plan.mjs";
import { print } from "../proof/graphs/print.mjs";
import { repair } from "../proof/graphs/repair.mjs";
import { forAll, listing } from "../proof/support/runs.mjs";
import { Workshop } from "../proof/support/workshop.mjs";
import { tsconfig } from "../support/consumer.mjs";
import { write } from "../support/files.mjs";
import { exportEverything, GeneratingBuilder, requireOnDemand, strictest } from "./builder.mjs";
import { expectLintClean } from "./style.mjs";

const require = createRequire(import.meta.url);

const compilerOptions = fc.record({
  experimentalDecorators: fc.boolean(),
  useDefineForClassFields: fc.boolean(),
  exactOptionalPropertyTypes: fc.boolean(),
});

describe("generated wiring for random graphs", function () {
  this.timeout(0);
  let workshop;
  let builder;
  before(() => {
    workshop = new Workshop();
    builder = new GeneratingBuilder(workshop.root);
  });
  after(() => {
    builder.close();
    workshop.close();
  });

  // The transformer is held to the same interpreter, so the two behave alike.
  function generateAndCompare(choices, steps, options, libraryName) {
    // Options run at load here, so parts that import each other would read values too early.
    const plan = repair(toPlan(libraryName ? choices : { ...choices, files: 1 }));
    const { application, library } = print(plan, libraryName);
    return workshop.inFolder((folder) => {
      if (library) workshop.installLibrary(folder, libraryName, library, options);
      const sources = Object.entries(application).map(([name, text]) => [
        `src/${name}`,
        exportEverything(text),
      ]);
      write(folder, { "tsconfig.json": tsconfig({ types: [] }), ...Object.fromEntries(sources) });

      const overrides = { ...strictest, ...requireOnDemand, ...options };
      const { wirings, changed, messages } = builder.generate(folder, overrides);
      const context = listing({ ...library, ...application, ...Object.fromEntries(wirings) });
      expect(messages, context).to.equal("");
      const { typeErrors } = builder.build(folder, overrides, changed);
      expect(typeErrors, `${typeErrors}\n${context}`).to.equal("");
      expectLintClean(wirings);
      return expectSameBehaviour(plan, require(path.join(folder, "out/main.js")), steps, context);
    });
  }

  it("passes the strictest checks, and behaves as the interpreter does", () =>
    forAll(80, [programChoices, script, compilerOptions], generateAndCompare));

  it("does so when all but the root component comes from a library", () =>
    forAll(16, [programChoices, script, compilerOptions], (...values) =>
      generateAndCompare(...values, "parts"),
    ));
});

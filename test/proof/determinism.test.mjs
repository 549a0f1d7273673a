import path from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { programChoices } from "./graphs/choices.mjs";
import { faults } from "./graphs/faults.mjs";
import { toPlan } from "./graphs/plan.mjs";
import { print } from "./graphs/print.mjs";
import { repair } from "./graphs/repair.mjs";
import { fixturePrograms } from "./support/fixture-programs.mjs";
import { forAll, listing } from "./support/runs.mjs";
import { Workshop } from "./support/workshop.mjs";

describe("the same input, in another folder and with its files in another order,", function () {
  this.timeout(0);
  let workshop;
  before(() => (workshop = new Workshop()));
  after(() => workshop.close());

  function outputOf(subfolder, entries, options) {
    return workshop.inFolder((folder) => {
      const build = workshop.compile(
        path.join(folder, subfolder),
        Object.fromEntries(entries),
        options,
      );
      const files = [...build.edited()].map(([{ fileName }, code]) => [
        path.relative(build.folder, fileName),
        code + (build.analysis.metadata(fileName) ?? ""),
      ]);
      return {
        ...Object.fromEntries(files),
        errors: build.messages,
        advice: build.render(build.analysis.advice()),
      };
    });
  }

  async function expectSameOutput(sources, options, context) {
    const entries = Object.entries(sources);
    const first = await outputOf("a", entries, options);
    expect(
      await outputOf("Zażółć gęślą/deeper/z", entries.toReversed(), options),
      context,
    ).to.deep.equal(first);
  }

  it("gives the same bytes for random programs, valid or not", () =>
    forAll(
      40,
      [programChoices, fc.subarray(Object.values(faults), { maxLength: 2 }), fc.nat(59)],
      (choices, mistakes, place) => {
        const plan = repair(toPlan({ ...choices, files: 3 }));
        for (const plant of mistakes) plant(plan, place);
        const { application } = print(plan);
        return expectSameOutput(application, {}, listing(application));
      },
    ));

  it("gives the same bytes for fixtures of several files", () => {
    const programs = fixturePrograms().filter(({ sources }) => Object.keys(sources).length > 1);
    return forAll(20, [fc.constantFrom(...programs)], ({ name, sources, options }) =>
      expectSameOutput(sources, options, name),
    );
  });
});

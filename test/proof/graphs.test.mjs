import { expect } from "chai";
import fc from "fast-check";
import { programChoices, script } from "./graphs/choices.mjs";
import { expectSameBehaviour } from "./graphs/compare.mjs";
import { faults } from "./graphs/faults.mjs";
import { toPlan } from "./graphs/plan.mjs";
import { print } from "./graphs/print.mjs";
import { repair } from "./graphs/repair.mjs";
import { forAll, isFullRun, listing } from "./support/runs.mjs";
import { Workshop } from "./support/workshop.mjs";

const compilerOptions = fc.record({
  experimentalDecorators: fc.boolean(),
  useDefineForClassFields: fc.boolean(),
});

describe("random graphs", function () {
  this.timeout(0);
  let workshop;
  before(() => (workshop = new Workshop()));
  after(() => workshop.close());

  function expectClean(build, context) {
    expect(build.typeErrors(), context).to.equal("");
    expect(build.messages, context).to.equal("");
  }

  function buildAndCompare(choices, steps, options, onTree, libraryName) {
    const plan = repair(toPlan(choices));
    const { application, library } = print(plan, libraryName);
    const context = listing({ ...library, ...application });
    return workshop.inFolder((folder) => {
      if (library)
        expectClean(workshop.installLibrary(folder, libraryName, library, options), context);
      const build = workshop.compile(folder, application, options);
      expectClean(build, context);
      return expectSameBehaviour(
        plan,
        build.load(onTree ? build.emitted() : build.scripts()),
        steps,
        context,
      );
    });
  }

  it("make, share and dispose objects as the interpreter does", async () => {
    const seen = [];
    await forAll(
      120,
      [programChoices, script, compilerOptions, fc.boolean()],
      async (...values) => {
        const transcript = await buildAndCompare(...values);
        const { application } = print(repair(toPlan(values[0])));
        const text = [...transcript, listing(application)].join("\n");
        for (const sign of signs) if (text.includes(sign)) seen.push(sign);
      },
    );
    if (isFullRun) {
      expect(seen, "the generator reaches every feature").to.include.members(signs);
    }
  });

  it("behave the same when all but the root component comes from a library", () =>
    forAll(40, [programChoices, script, compilerOptions, fc.boolean()], (...values) =>
      buildAndCompare(...values, "parts"),
    ));

  for (const [name, plant] of Object.entries(faults)) {
    it(`give exactly one ${name} for that one mistake`, () =>
      forAll(5, [programChoices, fc.nat(59)], (choices, place) => {
        const plan = repair(toPlan({ ...choices, overrides: [] }));
        fc.pre(plant(plan, place));
        const { application } = print(plan);
        return workshop.inFolder((folder) => {
          const build = workshop.compile(folder, application);
          const context = `${listing(application)}\n${build.messages}\n`;
          expect(build.errorNames, context).to.deep.equal([name]);
          expect(build.messages, context).to.match(/^src\/\w+\.ts:\d+:\d+: /);
          if (name === "invalid-declaration") return;
          const { Root, Variant = Root } = build.load();
          expect(() => Variant.create(), context).to.throw(/quillon/i);
        });
      }));
  }
});

/** Text that a transcript holds only if some feature was really used. */
const signs = [
  "Lazy gives",
  "Provider gives",
  "open C",
  "gives promise of C1",
  "Array#",
  "Set#",
  "Map#",
  "promise of",
  "while starting",
  "gives undefined",
  "default value",
  '"argument',
  ".field",
  ".method",
  "of module",
  "read K",
  "Fake",
  "failure of",
  "throws disposed",
  "by dispose",
  "by asyncDispose",
  "by @Disposes",
  // These are from the program's source.
  "lazy: true",
  "defineModule(",
  "bind<",
  "intoSet<",
  "intoMap<",
  ".of(make",
  "disposes: [",
  "without: [",
  "({ p0",
  "return p0",
  "all: K",
  "(await all)",
];

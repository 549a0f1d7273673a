import { expect } from "chai";
import fc from "fast-check";
import { drive, script } from "./disposal/drive.mjs";
import { print, programChoices } from "./disposal/program.mjs";
import { forAll, isFullRun } from "./support/runs.mjs";
import { Workshop } from "./support/workshop.mjs";

const scripts = fc.array(script, { minLength: 60, maxLength: 60 });

describe("disposal that is written out", function () {
  this.timeout(0);
  let workshop;
  before(() => (workshop = new Workshop()));
  after(() => workshop.close());

  it("does what a lifetime does, whatever throws or calls back in", async () => {
    const seen = { written: 0, listed: 0 };
    await forAll(24, [programChoices, fc.noShrink(scripts)], (bindings, runs) =>
      workshop.inFolder((folder) => {
        const source = print(bindings);
        const build = workshop.compile(folder, { "main.ts": source });
        expect(build.messages, source).to.equal("");
        const output = build.scripts();
        seen[output["out/main.js"].includes("$toLifetime") ? "written" : "listed"]++;
        const program = build.load(output);
        for (const run of runs) {
          const expected = drive(program, "listed", run);
          const context = `${source}\n${expected.join("\n")}\n`;
          expect(drive(program, "written", run), context).to.deep.equal(expected);
        }
      }),
    );
    if (!isFullRun) return;
    expect(seen.written, "programs with a fixed order").to.be.above(12);
    expect(seen.listed, "programs with none").to.be.above(0);
  });
});

describe("a large root, which keeps its rows in slots", function () {
  this.timeout(0);
  let workshop;
  before(() => (workshop = new Workshop()));
  after(() => workshop.close());

  const numbers = Array.from({ length: 120 }, (_, number) => number);
  const link = (number) => `
    @Inject @Singleton class K${number} {
      constructor(${number > 0 ? `readonly below: K${number - 1}` : ""}) { world.make(${number}); }
      [Symbol.dispose]() { world.disposed.push(${number}); }
    }`;
  const source = `
    import { Inject, Singleton, component } from "quillon";
    export const world: any = { disposed: [] };
    ${numbers.map(link).join("")}
    export interface App extends Disposable { top(): K119 }
    export const App = component<App>({ scope: Singleton });`;

  it("keeps what it made before a throw, and disposes each object once", () =>
    workshop.inFolder((folder) => {
      const build = workshop.compile(folder, { "main.ts": source });
      const output = build.scripts();
      expect(output["out/main.js"]).to.include("$slots");
      const { App, world } = build.load(output);
      const made = [];
      const failing = new Set([60]);
      world.make = (number) => {
        if (failing.delete(number)) throw new Error("not yet");
        made.push(number);
      };
      const app = App.create();
      expect(() => app.top()).to.throw("not yet");
      expect(app.top()).to.equal(app.top());
      expect(made).to.deep.equal(numbers);
      app[Symbol.dispose]();
      expect(world.disposed).to.deep.equal(numbers.toReversed());
      expect(() => app.top()).to.throw("App is disposed");
    }));
});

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

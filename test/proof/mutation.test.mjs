import { expect } from "chai";
import fc from "fast-check";
import { installed, sourcesOf, storedLibraries } from "../libraries/packages.mjs";
import { at } from "./graphs/plan.mjs";
import { Examiner } from "./mutation/examiner.mjs";
import { mutate, mutation } from "./mutation/mutate.mjs";
import { fixturePrograms } from "./support/fixture-programs.mjs";
import { forAll } from "./support/runs.mjs";

describe("damaged input", function () {
  this.timeout(0);
  const examiner = new Examiner();
  after(() => examiner.close());

  async function expectNoCrash(sources, options, context) {
    const findings = await examiner.examine(sources, options);
    expect(findings.crash, context).to.equal(undefined);
    expect(
      [...findings.errors, ...findings.advice],
      `${context}\n${findings.messages}\n`,
    ).not.to.include("internal-error");
    expect(findings.unlocated, `${context}\n${findings.messages}\n`).to.equal(false);
    expect(findings.brokenOutput ?? "", `${context}\n${findings.wiring}\n`).to.equal("");
    return findings;
  }

  it("in a fixture's source gives a located error or sound output", () => {
    const programs = fixturePrograms();
    return forAll(
      250,
      [fc.nat(9999), fc.nat(59), fc.array(mutation, { minLength: 1, maxLength: 2 })],
      (which, fileChoice, mutations) => {
        const { name, sources, options } = at(programs, which);
        const file = at(
          Object.keys(sources).filter((one) => /tsx?$/.test(one)),
          fileChoice,
        );
        const text = mutations.reduce(mutate, sources[file]);
        return expectNoCrash({ ...sources, [file]: text }, options, `${name}/${file}:\n${text}\n`);
      },
    );
  });

  it("that makes the checker throw gives its own errors", async () => {
    const main = `import { component } from "quillon";
      interface App {}
      const App = component<App();
      const Test = component<App>({ basedOn: App });
      const test = Test.create();`;
    expect((await expectNoCrash({ "main.ts": main }, {}, main)).errors).to.include(
      "invalid-declaration",
    );
  });

  describe("in a library's declaration file", () => {
    const metadata = /^type __quillon = .*$/m;
    let sources, files, intact;
    before(async () => {
      const own = Object.entries(sourcesOf("app")).filter(([file]) => file.startsWith("src/"));
      sources = { ...Object.fromEntries(own), ...installed(storedLibraries()) };
      files = Object.keys(sources).filter((file) => file.endsWith(".d.ts"));
      intact = await examiner.examine(sources, {});
      expect(intact.messages).to.equal("");
    });

    it("never crashes the build", () =>
      forAll(20, [fc.nat(59), mutation], (fileChoice, change) => {
        const file = at(files, fileChoice);
        const text = mutate(sources[file], change);
        return expectNoCrash({ ...sources, [file]: text }, {}, `${file}:\n${text}\n`);
      }));

    it("never crashes the build when one is empty", () =>
      expectNoCrash(
        { ...sources, [files.find((file) => file.endsWith("outbox.d.ts"))]: "" },
        {},
        "",
      ));

    it("fails the build, or changes no wiring, where it hits the metadata", () =>
      forAll(20, [fc.nat(59), mutation], async (fileChoice, change) => {
        const file = at(
          files.filter((one) => metadata.test(sources[one])),
          fileChoice,
        );
        const text = sources[file].replace(metadata, (statement) => mutate(statement, change));
        // With nothing of the metadata left, the classes are plain third-party ones.
        fc.pre(text.includes("__quillon"));
        const context = `${file}:\n${text}\n`;
        const { errors, parses, wiring } = await expectNoCrash(
          { ...sources, [file]: text },
          {},
          context,
        );
        if (errors.length > 0) expect(errors, context).to.include("invalid-library");
        else if (parses) expect(wiring, context).to.equal(intact.wiring);
      }));
  });
});

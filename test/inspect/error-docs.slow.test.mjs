import { expect } from "chai";
import fs from "node:fs";
import { readExamples, registry } from "../../scripts/error-docs/examples.mjs";
import { pageFile, renderPage } from "../../scripts/error-docs/page.mjs";
import { runExample } from "../../scripts/error-docs/run.mjs";
import { errorNames } from "../support/consumer.mjs";

describe("docs/errors.md", () => {
  const examples = readExamples();
  const runnable = [...examples.values()].filter(({ files }) => files.length > 0);
  const runs = new Map();
  const faultyRun = (example) =>
    runs.get(example) ?? runs.set(example, runExample(example, "faulty")).get(example);

  it("has an example of everything that a program can cause", () => {
    expect([...runnable.map(({ name }) => name), "internal-error"]).to.have.members(
      Object.keys(registry),
    );
  });

  for (const example of runnable)
    it(`shows ${example.name}, and a fix that builds`, async () => {
      const [{ code, output }, fixed] = await Promise.all([
        faultyRun(example),
        runExample(example, "fixed"),
      ]);
      expect(errorNames(output), output).to.deep.equal([example.name]);
      expect(output, "a type error").not.to.match(/TS\d{4,5}:/);
      expect(code === 0, "only advice passes").to.equal(
        registry[example.name].category === "advice",
      );
      const wrote = "quillon: Wrote src/app.wiring.ts\nquillon: Edited src/app.ts\n";
      const printed = example.name === "stale-wiring" ? wrote : "";
      expect(fixed).to.deep.equal({ code: 0, output: printed });
    });

  it("is up to date; if not, run `npm run docs:errors`", async () => {
    const outputs = new Map();
    for (const example of runnable) outputs.set(example.name, (await faultyRun(example)).output);
    expect(fs.readFileSync(pageFile, "utf8")).to.equal(renderPage(examples, outputs));
  });
});

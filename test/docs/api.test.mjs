import fs from "node:fs";
import { expect } from "chai";
import { pageFile, readEntries, renderPage } from "../../scripts/api-docs/page.mjs";

describe("docs/api.md", () => {
  let entries;
  before(() => (entries = readEntries()));

  it("has a sentence and an example for each export and overload", () => {
    const exports = entries.flatMap((entry) => entry.exports);
    const isDocumented = ({ description, example }) => description.endsWith(".") && example;
    const lacking = exports.filter(({ forms }) => !forms.every(isDocumented));
    expect(exports.map(({ name }) => name)).to.include.members(["Inject", "useComponent"]);
    expect(lacking.map(({ name }) => name)).to.deep.equal([]);
  });

  it("is up to date; if not, run `npm run docs:api`", () => {
    expect(fs.readFileSync(pageFile, "utf8")).to.equal(renderPage(entries));
  });
});

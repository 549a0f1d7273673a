import { expect } from "chai";
import { config, read } from "../cli/support.mjs";
import { errorNames } from "../support/consumer.mjs";
import { broken, shop } from "./apps.mjs";
import { inspector } from "./support.mjs";

describe("quillon show", () => {
  const app = inspector({
    ...shop,
    "tsconfig.json": config({ module: "es2022", moduleResolution: "bundler" }),
  });
  const titles = (text) => text.match(/^\/\/ .*/gm);

  it("prints the code that the build emits", async () => {
    const shown = await app.answer("show", "Jobs");
    await app.answer("build");
    const squeeze = (text) => text.replace(/\s/g, "");
    expect(shown).to.include("SmtpOutbox()");
    expect(squeeze(read(app.dir(), "out/app.js"))).to.include(
      squeeze(shown.slice(shown.indexOf("class "))),
    );
  });

  it("prints every component, or the tree that holds the named one", async () => {
    expect(titles(await app.answer("show"))).to.deep.equal([
      "// Shop (src/app.ts:14:14)",
      "// Jobs (src/app.ts:16:14)",
    ]);
    expect(titles(await app.answer("show", "Visit"))).to.deep.equal(["// Shop (src/app.ts:14:14)"]);
  });

  it("gives the errors in place of a broken component's wiring", async () => {
    const farm = inspector(broken);
    expect(errorNames(await farm.refusal("show", "Farm"))).to.deep.equal([
      "missing-binding",
      "dependency-cycle",
    ]);
    expect(await farm.answer("show", "Yard")).to.include("new Barn()");
  });
});

// Wiring that another tsconfig owns, and tsconfigs that cannot be trusted.
import fs from "node:fs";
import { expect } from "chai";
import { isKnownFresh } from "../../dist/transformer/generate/freshness.js";
import { tsconfig } from "../support/consumer.mjs";
import { app, services, useProjects, withLog } from "./project.mjs";

describe("quillon generate, beside other projects", () => {
  const create = useProjects();

  const library = (name) => ({
    [`${name}/package.json`]: { name, exports: "./src/app.ts" },
    [`${name}/tsconfig.json`]: tsconfig({ types: [], composite: true }),
    [`${name}/src/services.ts`]: services,
    [`${name}/src/app.ts`]: app,
  });

  it("keeps the wiring of the packages that it imports fresh, and of no others", () => {
    const names = ["referenced", "linked", "unused"];
    const project = create({
      ...Object.assign({}, ...names.map(library)),
      "src/uses.ts": `import "../referenced/src/app.js"; import "linked";`,
      "tsconfig.json": tsconfig({ types: [] }, { references: [{ path: "referenced" }] }),
      "tsconfig.lint.json": { include: ["**/*"] },
      "node_modules/.keep": "",
    });
    fs.symlinkSync(project.path("linked"), project.path("node_modules/linked"), "junction");
    for (const name of names) project.generate({ config: `${name}/tsconfig.json` });
    project.generate();
    expect(isKnownFresh(project.configFile)).to.equal(true);

    for (const name of names) project.write({ [`${name}/src/services.ts`]: withLog });
    expect(isKnownFresh(project.configFile)).to.equal(false);
    expect(project.generate({ check: true }).errors).to.have.length(2);
    expect(project.generate().errors).to.deep.equal([]);
    const isFresh = (name) => project.read(`${name}/src/app.wiring.ts`).includes("new Log");
    expect(names.filter(isFresh)).to.deep.equal(["referenced", "linked"]);

    project.write({ "referenced/src/app.wiring.ts": null, "linked/src/app.wiring.ts": null });
    expect(project.generate().changes).to.deep.equal(Array(2).fill("create app.wiring.ts"));
  });

  const secondConfigs = {
    "test/tsconfig.json": { extends: "../tsconfig.json", include: ["."] },
    "tsconfig.test.json": { extends: "./tsconfig.json", include: ["test"] },
  };
  for (const [config, content] of Object.entries(secondConfigs)) {
    it(`keeps the wiring of ${config} fresh, once it has some`, () => {
      const project = create({
        [config]: content,
        "tsconfig.build.json": { extends: "./tsconfig.json" },
        "test/first.ts": app.replace("./", "../src/"),
      });
      expect(project.generate().changes).to.have.length(2);
      project.generate({ config });
      expect(isKnownFresh(project.configFile)).to.equal(false);

      project.write({ "src/services.ts": withLog });
      expect(project.generate({ config: "tsconfig.build.json" }).changes).to.deep.equal([
        "update app.wiring.ts",
      ]);
      expect(project.generate().changes).to.deep.equal(["update first.wiring.ts"]);

      fs.renameSync(project.path("test/first.ts"), project.path("test/second.ts"));
      expect(project.generate().changes).to.deep.equal([
        "create second.wiring.ts",
        "edit-source second.ts",
        "remove first.wiring.ts",
      ]);
    });
  }

  const brokenConfigs = {
    "is not valid JSON": '{ "include": ["src"]',
    'extends "./gone.json"': { extends: "./gone.json" },
  };
  for (const [message, content] of Object.entries(brokenConfigs)) {
    it(`changes nothing if the tsconfig ${message}`, () => {
      const { changes, errors } = create({ "tsconfig.json": content }).generate();
      expect(changes).to.deep.equal([]);
      expect(errors).to.have.length(1);
      expect(errors[0]).to.include(message);
    });
  }
});

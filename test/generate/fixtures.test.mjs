// Every passing fixture asserts its own behaviour. Here each runs on generated wiring instead.
import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { ClassicProject } from "../../dist/transformer/project/classic-project.js";
import { findFixtures } from "../fixtures/catalogue.mjs";
import { Launcher } from "../fixtures/launcher.mjs";
import { Workspace } from "../fixtures/workspace.mjs";
import { write } from "../support/files.mjs";
import { ts } from "../support/typescript.mjs";
import { exportEverything, GeneratingBuilder, requireOnDemand, strictest } from "./builder.mjs";
import { expectLintClean, expectSurvivesFormatting } from "./style.mjs";

/** Fixtures that rely on what only the transformer does. */
const needTransformer = {
  "components/import-cycle": "its options name a class that is not loaded yet, and now they run",
  "settings/verbatim-commonjs": "it has no import or export declarations",
};

/** Node's own `import()` does not run a module again once it has thrown. */
const extraOptions = { "lazy/on-demand": requireOnDemand };

describe("generated wiring for the fixtures", () => {
  const fixtures = findFixtures().filter(
    ({ name, fails, transform, compiles }) =>
      !fails && transform && compiles && !(name in needTransformer),
  );
  const launcher = new Launcher();
  const written = new Map();
  let workspace;
  let builder;
  before(() => {
    workspace = new Workspace();
    builder = new GeneratingBuilder(workspace.root);
  });
  after(async () => {
    await launcher.close();
    builder.close();
    workspace.remove();
  });

  function addExported(fixture) {
    const dir = workspace.add(fixture);
    const sources = sourcesIn(dir);
    write(dir, Object.fromEntries(sources.map(([name, text]) => [name, exportEverything(text)])));
    return dir;
  }

  for (const fixture of fixtures) {
    it(fixture.name, async () => {
      const dir = addExported(fixture);
      // Without null checks, a fixture may mean something else.
      const { strict, strictNullChecks } = fixture.compilerOptions;
      const options =
        strict === false || strictNullChecks === false
          ? {}
          : { ...strictest, ...extraOptions[fixture.name] };

      const { wirings, changed, errors, messages } = builder.generate(dir, options, fixture.plugin);
      if (errors.length > 0) {
        const refusal = /cannot wire the host|is not declared at the top level/;
        const others = errors.filter(({ headline }) => !refusal.test(headline));
        expect(others.length, messages).to.equal(0);
        return;
      }
      const { typeErrors, scripts } = builder.build(dir, options, changed);
      expect(typeErrors, typeErrors).to.equal("");
      for (const [file, text] of wirings) written.set(path.relative(workspace.root, file), text);

      const hasEsModules =
        fixture.type === "module" || scripts.some((name) => name.endsWith(".mjs"));
      const ran = await launcher.run(dir, path.join(dir, "out/main.js"), { hasEsModules });
      expect([ran.code, ran.output], ran.output).to.deep.equal([0, "finished\n"]);
    });
  }

  // A team may have both, as in its editors and its builds, and the file must not flip between them.
  for (const fixture of fixtures.filter(({ name }) => name.startsWith("typed/"))) {
    it(`is the same on both compilers for ${fixture.name}`, () => {
      const dir = addExported({ ...fixture, name: `both/${fixture.name}` });
      const project = new ClassicProject(path.join(dir, "tsconfig.json").replaceAll("\\", "/"), {
        ts,
      });
      const { wirings } = project.analyze("written").generated;
      const native = builder.generate(dir, {}).wirings;
      expect(wirings.flatMap(({ code }) => [...code.values()])).to.deep.equal([...native.values()]);
    });
  }

  it("passes the recommended lint rules, and has no cast", () => expectLintClean(written));
  it("is still fresh after a formatter", () => expectSurvivesFormatting(written));
});

function sourcesIn(dir) {
  return fs
    .readdirSync(dir, { recursive: true })
    .filter((name) => /(?<!\.d)\.[cm]?tsx?$/.test(name) && !name.includes("node_modules"))
    .map((name) => [name, fs.readFileSync(path.join(dir, name), "utf8")]);
}

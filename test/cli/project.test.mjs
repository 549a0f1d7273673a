import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { expect } from "chai";
import { node, write } from "../support/consumer.mjs";
import { app, config, toolchain, unboundClock } from "./support.mjs";

for (const major of [6, 7]) {
  describe(`an open project on TypeScript ${major}`, () => {
    const { root, create } = toolchain(major);
    const opener = () => path.join(root(), "node_modules/quillon/dist/transformer/project/open.js");
    let project;
    const open = (dir) =>
      (project = createRequire(import.meta.url)(opener()).openProject(
        path.join(dir, "tsconfig.json"),
      ));
    const errors = () => project.analyze("source").errors.map(({ name }) => name);
    afterEach(() => project?.close());

    it("is refreshed by what matters, and by nothing else", () => {
      const dir = create();
      open(dir);
      const first = project.analyze("source");
      write(dir, { ...app, "notes.txt": "", "src/clock.ts.swp": "", "out/main.js": "" });
      expect(project.refresh()).to.equal(false);
      expect(project.analyze("source")).to.equal(first);
      for (const [files, expected] of [
        [unboundClock, ["missing-binding"]],
        [app, []],
        [
          {
            "src/more/module.ts":
              'import { Provides } from "quillon";\nexport class Plain { @Provides static day(): Date { return new Date(); } }\n',
          },
          ["invalid-declaration"],
        ],
        [{ "src/more/module.ts": null }, []],
        [
          { "tsconfig.json": config({ plugins: [{ name: "quillon/editor", nonsense: 1 }] }) },
          ["invalid-option"],
        ],
      ]) {
        write(dir, files);
        expect(project.refresh()).to.equal(true);
        expect(errors()).to.deep.equal(expected);
        expect(project.refresh()).to.equal(false);
      }
    });

    it("sees an edit that keeps a file's size and time", () => {
      const dir = create();
      const file = path.join(dir, "src/clock.ts");
      fs.utimesSync(file, 1000, 1000);
      expect(open(dir).textOf(file)).to.contain("noon");
      write(dir, { "src/clock.ts": app["src/clock.ts"].replace("noon", "dusk") });
      fs.utimesSync(file, 1000, 1000);
      expect(project.refresh()).to.equal(true);
      expect(project.textOf(file)).to.contain("dusk");
    });

    it("follows a package's manifest and a link that is pointed elsewhere", () => {
      const dir = create({
        "src/uses.ts": 'export * from "dep";\n',
        "one/package.json": { types: "a.d.ts" },
        "one/a.d.ts": "export {};",
        "one/b.d.ts": "export {};",
        "two/index.d.ts": "export {};",
      });
      const link = (target) => {
        write(dir, { "node_modules/dep": null });
        fs.symlinkSync(path.join(dir, target), path.join(dir, "node_modules/dep"), "junction");
      };
      const declarations = () =>
        project
          .inputs()
          .map((file) => path.relative(dir, file))
          .filter((file) => /^(one|two).*\.ts$/.test(file));
      link("one");
      open(dir);
      expect(declarations()).to.deep.equal([path.join("one", "a.d.ts")]);
      write(dir, { "one/package.json": { types: "b.d.ts" } });
      project.refresh();
      expect(declarations()).to.deep.equal([path.join("one", "b.d.ts")]);
      link("two");
      project.refresh();
      expect(declarations()).to.deep.equal([path.join("two", "index.d.ts")]);
    });

    it("compiles one file to the format asked for, whatever its extension", () => {
      const file = path.join(
        path.dirname(open(create({}, { noEmit: true, target: "esnext" })).configFile),
        "src/x.mts",
      );
      const text = "export const one: number = 1;\n";
      expect(project.transpile(file, text, "commonjs").code)
        .to.contain("exports.one = 1")
        .and.not.contain("sourceMappingURL");
      const { code, map } = project.transpile(file, text, "module");
      expect(code).to.contain("export const one = 1");
      expect(JSON.parse(map).sources).to.deep.equal([file]);
    });

    it("lets its host exit without being closed", async () => {
      const script = `console.log(require(process.argv[1]).openProject("tsconfig.json").analyze("source").edits.size)`;
      // The compiler's process shares the pipe for standard error, so this also waits until that has ended.
      expect(await node(create(), ["-e", script, opener()])).to.include({ code: 0, output: "3\n" });
    });
  });
}

import { expect } from "chai";
import { errorNames, write } from "../support/consumer.mjs";
import {
  app,
  config,
  contents,
  reportAfter,
  toolchain,
  typeError,
  unboundClock,
} from "./support.mjs";

const unusedInput = {
  "src/main.ts": app["src/main.ts"]
    .replace("<App>", "<App, [today: Date]>")
    .replace("create()", "create(new Date())"),
};
const withEntry = (options) => ({
  plugins: [{ transform: "quillon/transformer", transformProgram: true, ...options }],
});

for (const major of [5, 6, 7]) {
  describe(`quillon check on TypeScript ${major}`, () => {
    const { create, quillon, watch } = toolchain(major);

    it("shows advice, fails on it only with --strict, and writes nothing", async () => {
      const dir = create(unusedInput, { composite: true });
      const before = contents(dir);
      const { code, output } = await quillon(dir, "check");
      expect(code).to.equal(0);
      expect(output).to.match(
        /^src\/main\.ts\(4,\d+\): warning TS990104: quillon\(unused-binding\)/,
      );
      expect(await quillon(dir, "check", "--strict")).to.include({ code: 1, output });
      expect(contents(dir)).to.deep.equal(before);
    });

    it("reports as JSON", async () => {
      const { code, stdout } = await quillon(
        create({ ...unboundClock, ...typeError }),
        "check",
        "--format",
        "json",
      );
      const {
        diagnostics: [compilers, quillons],
        ...totals
      } = JSON.parse(stdout);
      expect(code).to.equal(1);
      expect(totals).to.deep.equal({ version: 1, errors: 2, advice: 0 });
      expect(compilers).to.include({
        source: "typescript",
        severity: "error",
        code: 2322,
        file: "src/wrong.ts",
        line: 1,
        column: 14,
      });
      expect(quillons).to.include({
        source: "quillon",
        name: "missing-binding",
        severity: "error",
        code: 990001,
      });
      expect(quillons.path[0]).to.include({ file: "src/main.ts", line: 3 });
    });

    if (major === 5) return;

    it("leaves out advice that the plugin entry turns off", async () => {
      const dir = create(unusedInput, withEntry({ advice: { "unused-binding": false } }));
      expect(await quillon(dir, "check", "--strict")).to.include({ code: 0, output: "" });
    });

    it("locates a mistyped option in the tsconfig that has it", async () => {
      const dir = create({
        "tsconfig.json": { extends: "./base" },
        "base.json": config(withEntry({ advise: {} })),
      });
      for (const command of ["check", "build"]) {
        const { code, output } = await quillon(dir, command);
        expect(code).to.equal(1);
        expect(output)
          .to.match(/^base\.json\(\d+,9\): error TS990022: quillon\(invalid-option\)/)
          .and.contain('Did you mean "advice"?');
      }
    });

    it("checks the projects of a tsconfig that only lists references", async () => {
      const dir = create({
        ...unboundClock,
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
        "tsconfig.app.json": config({ noEmit: true }),
      });
      const { code, output } = await quillon(dir, "check");
      expect(code).to.equal(1);
      expect(errorNames(output)).to.deep.equal(["missing-binding"]);
    });

    it("watches", async () => {
      const dir = create();
      const watcher = watch(dir, "check", "--watch");
      const after = (files, code) =>
        reportAfter(
          watcher,
          () => write(dir, files),
          (report) => report.code === code,
        );
      try {
        await after({}, 0);
        expect(errorNames((await after(unboundClock, 1)).output)).to.deep.equal([
          "missing-binding",
        ]);
        await after(app, 0);
      } finally {
        await watcher.stop();
      }
    });
  });
}

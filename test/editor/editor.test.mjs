import path from "node:path";
import { expect } from "chai";
import { errorNames, tsconfig, write } from "../support/consumer.mjs";
import { appOn, brokenCar, car, read } from "../tsc/toolchains.mjs";
import { startServer } from "./tsserver.mjs";

const entry = { name: "quillon/editor", transform: "quillon/transformer", transformProgram: true };
const configWith = (options, rest) =>
  tsconfig({ types: [], lib: ["es2022"], plugins: [{ ...entry, ...options }] }, rest);
const namesIn = (diagnostics) => diagnostics.map(({ text, code }) => errorNames(text)[0] ?? code);
const spareApp = car["app.ts"].replace(
  "export const App = component<App>()",
  "class Spare {}\nexport const App = component<App>({ classes: [Spare] })",
);
const mistypedEngine = car["engine.ts"].replace(
  "describe()",
  "constructor(part: Nonesuch) {} describe()",
);

for (const toolchain of ["ts5", "ts6"]) {
  describe(`the editor plugin on ${toolchain}`, () => {
    let dir;
    let server;
    const open = async (sources, files) => {
      dir = appOn(toolchain, sources, {}, { "tsconfig.json": configWith(), ...files });
      server = startServer(dir);
      await server.show("src/app.ts");
    };
    const everywhere = async () =>
      (await Promise.all(Object.keys(car).map((name) => server.diagnostics(`src/${name}`)))).flat();
    afterEach(() => server.stop());

    it("follows an unsaved edit in another file, and links the path to the fault", async () => {
      await open(car);
      expect(await everywhere()).to.deep.equal([]);

      await server.show("src/engine.ts", brokenCar["engine.ts"]);
      const found = await everywhere();
      expect(namesIn(found)).to.deep.equal(["missing-binding"]);
      expect(found[0]).to.include({ category: "error", code: 990001, source: "quillon" });
      expect(await server.diagnostics("src/engine.ts")).to.deep.equal([]);
      const related = found[0].relatedInformation.map(
        ({ span }) => `${path.basename(span.file)}:${span.start.line}`,
      );
      expect(related).to.include.members(["app.ts:3", "car.ts:3"]);

      await server.show("src/engine.ts", mistypedEngine);
      expect(namesIn(await everywhere())).to.deep.equal([2304]);
      await server.show("src/engine.ts", read(dir, "src/engine.ts"));
      expect(await everywhere()).to.deep.equal([]);
    });

    it("shows advice as a warning, once, until the tsconfig turns it off", async () => {
      await open({ ...car, "app.ts": spareApp });
      const reload = async (options) => {
        write(dir, { "tsconfig.json": configWith(options) });
        await server.request("reloadProjects");
      };
      await reload({ allowMultipleScopedDependencies: true });
      const found = await everywhere();
      expect(namesIn(found)).to.deep.equal(["unused-binding"]);
      expect(found[0].category).to.equal("warning");

      await reload({ advice: { "unused-binding": false }, colour: true });
      expect(await everywhere()).to.deep.equal([]);
      const config = path.join(dir, "tsconfig.json");
      expect(
        namesIn(
          await server.request("semanticDiagnosticsSync", {
            file: config,
            projectFileName: config,
          }),
        ),
      ).to.deep.equal(["invalid-option"]);
    });

    it("reads a referenced project from its sources", async () => {
      await open(
        { "app.ts": car["app.ts"].replace("./car.js", "../cars/src/car.js") },
        {
          "tsconfig.json": configWith({}, { references: [{ path: "cars" }] }),
          "cars/tsconfig.json": tsconfig({
            types: [],
            lib: ["es2022"],
            composite: true,
            plugins: [entry],
          }),
          "cars/src/car.ts": car["car.ts"],
          "cars/src/engine.ts": car["engine.ts"],
        },
      );
      expect(await server.diagnostics("src/app.ts")).to.deep.equal([]);
      await server.show("cars/src/engine.ts", brokenCar["engine.ts"]);
      expect(namesIn(await server.diagnostics("src/app.ts"))).to.deep.equal(["missing-binding"]);
    });

    it("leaves the editor's own features working when it fails", async () => {
      // A plugin ahead of Quillon's, whose service throws when Quillon asks it for the program.
      const saboteur = String.raw`module.exports = () => ({
        create: ({ languageService }) => ({
          ...languageService,
          getProgram() {
            if (/quillon[\\/]dist/.test(new Error().stack)) throw new Error("no program");
            return languageService.getProgram();
          },
        }),
      });`;
      const config = configWith();
      config.compilerOptions.plugins.unshift({ name: "saboteur" });
      await open(
        { ...brokenCar, "app.ts": `${car["app.ts"]}export const count: number = "three";\n` },
        { "tsconfig.json": config, "../../node_modules/saboteur/index.js": saboteur },
      );
      expect(namesIn(await everywhere())).to.deep.equal([2322]);
      const hover = await server.request("quickinfo", {
        file: path.join(dir, "src/app.ts"),
        line: 5,
        offset: 15,
      });
      expect(hover.displayString).to.equal("const count: number");
    });
  });
}

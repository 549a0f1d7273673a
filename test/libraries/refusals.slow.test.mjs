import { expect } from "chai";
import { errorNames } from "../support/consumer.mjs";
import {
  buildGenerated,
  buildProject,
  installed,
  sourcesOf,
  storedLibraries,
} from "./packages.mjs";

const metadata = /^type __quillon = .*$/m;

const uses = {
  module: `import { Singleton, component } from "quillon";
    import { MailModule, type Sender } from "@acme/shop";
    interface App { sender(): Sender }
    export const App = component<App>({ scope: Singleton, modules: [MailModule] });`,
  component: `import { component } from "quillon";
    import { Shop, type CurrencyModule } from "@acme/shop";
    export const Test = component<Shop, [currency: CurrencyModule]>({ basedOn: Shop });`,
  subcomponent: `import { component } from "quillon";
    import type { Customer, Visit } from "@acme/shop";
    interface App { visit(customer: Customer): Visit }
    export const App = component<App>();`,
};

const newer = (text) => text.replace("__quillon = { version: 1;", "__quillon = { version: 999;");
const removed = (text) => text.replace(metadata, "");
const edited = (text) =>
  text.replace(metadata, (statement) => statement.replace('"Provides"', '"Disposes"'));

const cases = [
  ["a module whose metadata is of a newer format", uses.module, newer, /upgrade/i],
  ["a module whose metadata was edited", uses.module, edited, /build @acme\/shop again/i],
  ["a module with no metadata", uses.module, removed, /build @acme\/shop with Quillon/i],
  ["a component with no metadata", uses.component, removed, /build @acme\/shop with Quillon/i],
  [
    "a subcomponent with no metadata",
    uses.subcomponent,
    removed,
    /build @acme\/shop with Quillon/i,
  ],
];

for (const tool of [
  { version: 6, command: "tspc" },
  { version: 7, command: "quillon build" },
]) {
  describe(`${tool.command} on TypeScript ${tool.version} gives one invalid-library, with the package and the remedy, for`, () => {
    for (const [name, main, change, remedy] of cases) {
      it(name, async () => {
        const { shop, ...others } = storedLibraries();
        const changed = Object.fromEntries(
          Object.entries(shop).map(([file, text]) => [file, change(text)]),
        );
        const config = sourcesOf("app", { options: { types: [], skipLibCheck: true } })[
          "tsconfig.json"
        ];
        const { code, output } = await buildProject(tool, {
          "tsconfig.json": config,
          "src/main.ts": main,
          ...installed({ ...others, shop: changed }),
        });
        expect(code, output).not.to.equal(0);
        expect(errorNames(output), output).to.deep.equal(["invalid-library"]);
        expect(output)
          .to.include("@acme/shop")
          .and.match(remedy)
          .and.match(/\.ts[(:]\d+[,:]\d+/);
      });
    }
  });
}

it("refuses a library from quillon generate and plain tsc, and names the step that it lacks", async () => {
  const { code, output } = await buildProject(
    { version: 7, command: "quillon build" },
    {
      ...sourcesOf("kit-app"),
      "src/main.ts": `import { component } from "quillon";
        import { Meter, Wheel } from "@acme/generated";
        export const App = component<{ meter(): Meter }>({ classes: [Meter, Wheel] });`,
      ...installed({ generated: await buildGenerated({ withMetadata: false }) }),
    },
  );
  expect(code, output).not.to.equal(0);
  expect(errorNames(output), output).to.deep.equal(["invalid-library"]);
  expect(output).to.include("@acme/generated").and.include("quillon build --emitDeclarationOnly");
});

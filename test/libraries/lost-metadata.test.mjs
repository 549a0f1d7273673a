// What an application is told about a package that has lost its metadata.
import path from "node:path";
import { expect } from "chai";
import { Workshop } from "../proof/support/workshop.mjs";
import { write } from "../support/files.mjs";

const declarations = `export declare class Clock { private time; }
export declare class Screen { clock: Clock; }`;
const erased = "exports.Clock = class {}; exports.Screen = class {};";
const decorated = `const quillon_1 = require("quillon");
${erased}
__decorate([quillon_1.Inject, quillon_1.Singleton], exports.Clock);`;

describe("a package with no metadata", () => {
  let workshop;
  before(() => (workshop = new Workshop()));
  after(() => workshop.close());

  const build = ({ script, dependsOnQuillon = true, more }, code) =>
    workshop.inFolder((folder) => {
      const peerDependencies = dependsOnQuillon ? { quillon: "*" } : {};
      const exports = { ".": "./index.js", "./other": "./other.js" };
      write(path.join(folder, "node_modules/parts"), {
        "package.json": { name: "parts", exports, peerDependencies },
        "index.d.ts": declarations,
        "index.js": script,
        ...more,
      });
      const source = `import { Inject, component } from "quillon";
        import { Clock, Screen } from "parts";
        ${code}`;
      const { errorNames, messages } = workshop.compile(folder, { "main.ts": source });
      return { errorNames, messages };
    });

  const missing = {
    request: "export const App = component<{ clock(): Clock }>();",
    "optional request": `@Inject export class Own { constructor(readonly clock?: Clock) {} }
      export const App = component<{ own(): Own }>();`,
    factory: `@Inject export class Own { constructor(readonly make: (name: string) => Clock) {} }
      export const App = component<{ own(): Own }>();`,
  };
  const made = {
    "listed class": "export const App = component<{ clock(): Clock }>({ classes: [Clock] });",
    "base class": `@Inject export class Own extends Screen {}
      export const App = component<{ own(): Own }>();`,
    "target of inject": "export const App = component<{ inject(screen: Screen): void }>();",
  };

  function expectRefusal({ errorNames, messages }) {
    expect(errorNames, messages).to.deep.equal(["invalid-library"]);
    expect(messages)
      .to.include("Build parts with Quillon")
      .and.not.match(/\blist/i);
  }

  for (const [name, code] of Object.entries(missing)) {
    it(`is blamed for an unmet ${name}, if it depends on Quillon`, async () =>
      expectRefusal(await build({ script: erased }, code)));
  }

  for (const [name, code] of Object.entries(made)) {
    it(`is refused for a ${name} whose JavaScript still has the decorators`, async () =>
      expectRefusal(await build({ script: decorated }, code)));
  }

  it("has plain classes, to be listed, if nothing shows that they had decorators", async () => {
    expect((await build({ script: erased }, made["listed class"])).messages).to.equal("");
    const thirdParty = await build({ script: erased, dependsOnQuillon: false }, missing.request);
    expect(thirdParty.errorNames).to.deep.equal(["missing-binding"]);
  });

  it("is not blamed if another of its entry points has metadata", async () => {
    const more = { "other.d.ts": "type __quillon = { version: 1 }; export {};" };
    const { errorNames } = await build({ script: erased, more }, missing.request);
    expect(errorNames).to.deep.equal(["missing-binding"]);
  });
});

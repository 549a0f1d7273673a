import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { node, write } from "../support/consumer.mjs";
import { appOn, read, tspc } from "../tsc/toolchains.mjs";
import { toolchain } from "./support.mjs";

const library = {
  "src/console.d.ts": "declare const console: { log(...values: unknown[]): void };\n",
  "src/reports.ts": `import { Inject } from "quillon";
console.log("loaded");
@Inject export class Reports { readonly title = "reports"; }
`,
  "src/admin.ts": `import { subcomponent } from "quillon";
import type { Reports } from "./reports.js";
export interface Admin { reports(): Reports }
export const Admin = subcomponent<Admin>({ lazy: true });
`,
};

const mainWith = (specifier) => `import { component } from "quillon";
import type { Admin } from "${specifier}";
const app = (() => {
  const App = component<{ admin(): Promise<Admin> }>();
  return App.create();
})();
console.log("created");
void app.admin().then((admin) => console.log(admin.reports().title));
`;

const sources = { ...library, "src/main.ts": mainWith("./admin.js") };

async function expectLoadedLate(dir, built) {
  expect(built.code, built.output).to.equal(0);
  const { output } = await node(dir, ["out/main.js"]);
  expect(output).to.equal("created\nloaded\nreports\n");
}

function expectOwnFile(dir) {
  const main = read(dir, "out/main.js");
  expect(main.match(/\bimport\(.*?\)/g)).to.eql(['import("./main.lazy.App_Admin.js")']);
  expect(main).to.not.include("class App_Admin");
}

describe("a lazy subcomponent in a compiler's output", () => {
  for (const major of [6, 7]) {
    describe(`quillon build on TypeScript ${major}`, () => {
      const { create, quillon } = toolchain(major);

      it("is a file of its own beside an ES module, and follows an edit", async () => {
        const files = { ...sources, "package.json": { type: "module" } };
        const dir = create(files, { incremental: true, sourceMap: true });
        await expectLoadedLate(dir, await quillon(dir, "build"));
        expectOwnFile(dir);

        write(dir, {
          "src/reports.ts": `import { Inject } from "quillon";
            console.log("loaded");
            @Inject export class Title { readonly text = "reports"; }
            @Inject export class Reports {
              readonly title: string;
              constructor(title: Title) { this.title = title.text; }
            }`,
        });
        await expectLoadedLate(dir, await quillon(dir, "build"));
      });

      it("is required on demand in CommonJS", async () => {
        const dir = create({ ...sources, "package.json": { type: "commonjs" } });
        await expectLoadedLate(dir, await quillon(dir, "build"));
      });

      it("is still lazy when it comes from a library", async () => {
        const exports = { "./*": "./out/*.js" };
        const manifest = { name: "admin", version: "1.0.0", type: "module", exports };
        const built = create({ ...library, "package.json": manifest }, { declaration: true });
        fs.rmSync(path.join(built, "src/main.ts"));
        expect((await quillon(built, "build")).code).to.equal(0);

        const dir = create({
          "package.json": { type: "module" },
          "src/main.ts": mainWith("admin/admin"),
          "node_modules/admin/package.json": manifest,
        });
        const installed = path.join(dir, "node_modules/admin/out");
        fs.cpSync(path.join(built, "out"), installed, { recursive: true });
        await expectLoadedLate(dir, await quillon(dir, "build"));
        expectOwnFile(dir);
      });
    });
  }

  it("is a file of its own under tspc", async () => {
    const dir = appOn("ts6", {}, {}, { ...sources, "package.json": { type: "module" } });
    await expectLoadedLate(dir, await tspc(dir));
    expectOwnFile(dir);
  });
});

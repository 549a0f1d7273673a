import { expect } from "chai";
import { compile } from "../support/compile.mjs";
import { node } from "../support/consumer.mjs";
import { appOn, car, expectPass, printed, read, requireIn } from "./toolchains.mjs";

const shop = {
  "parts.ts": `import { Inject, Module, On, Provides, Singleton, type Named, type SuperCaller } from "quillon";
export interface Till { readonly id: number }
export const currency = "é";
export const log: string[] = [];
@Inject @Singleton export class Shelf {}
@Module export class Opening {
  @Provides static async till(): Promise<Till> { return { id: 7 }; }
  @Provides static sign(): Named<"sign", string> { return "open"; }
}
@Inject export class Bell {
  @On("open") async ring(): Promise<void> { log.push("ring"); }
  @On("close") lock(rest: SuperCaller): void { log.push("lock"); rest.callSuper(); }
}
`,
  "main.ts": `import { Host, Inject, Listener, Singleton, component, type ComponentFactory, type Lazy, type Named } from "quillon";
import { Bell, Opening, Shelf, type Till, currency, log } from "./parts.js";
export const Basket: new () => { size: number } = class { size = 2; };
@Inject export class Counter {
  @Inject private shelf!: Lazy<Shelf>;
  constructor(readonly till: Till, readonly sign: Named<"sign", string>) {}
  stocked(): boolean { return this.shelf() === this.shelf(); }
}
class Entrance {
  async open(): Promise<void> { log.push("open"); }
  close(): void { log.push("close"); }
}
@Host({ component: () => (log.push(currency), shop), injectOn: "open" })
export class Door extends Entrance { @Inject @Listener bell!: Bell; }
export interface Shop { counter(): Promise<Counter>; inject(door: Door): void }
export const Shop: ComponentFactory<Shop> = component<Shop>({ scope: Singleton, modules: [Opening] });
const shop: Shop = Shop.create();
void (async () => {
  const counter = await shop.counter();
  const door = new Door();
  await door.open();
  door.close();
  console.log(counter.till.id, counter.sign, counter.stocked(), log.join());
})();
`,
};

const esm = { "package.json": { type: "module" } };
const legacy = { experimentalDecorators: true };
const decoratorTraces = /__decorate|__esDecorate|__metadata|__runInitializers|tslib/;

for (const toolchain of ["ts4", "ts5", "ts6"]) {
  describe(`the transformer's output on ${toolchain}`, () => {
    const modern = toolchain !== "ts4";
    const build = (sources, options, files, transformers) => {
      const dir = appOn(toolchain, sources, options, files);
      const ts = requireIn(dir)("typescript");
      expectPass(compile(dir, { ts, transformers: transformers?.(ts) }));
      return dir;
    };

    const settings = [
      ["CommonJS", {}],
      ["ES modules", {}, esm],
      ["ES2015", { target: "es2015" }],
      ["ES2019 with importHelpers and no tslib", { target: "es2019", importHelpers: true }],
      ["legacy decorators with metadata", { ...legacy, emitDecoratorMetadata: true }],
      ["isolatedModules", { isolatedModules: true, useDefineForClassFields: false }, esm],
      modern && [
        "verbatimModuleSyntax and isolatedDeclarations",
        { verbatimModuleSyntax: true, isolatedDeclarations: true, declaration: true },
        esm,
      ],
      modern && ["ESNext", { target: "esnext", module: "nodenext" }, esm],
      !modern && [
        "preserveValueImports",
        { preserveValueImports: true, module: "es2022", moduleResolution: "node" },
        esm,
      ],
      toolchain !== "ts6" && [
        "ES5",
        { target: "es5", module: "commonjs", downlevelIteration: true },
      ],
    ];
    for (const [name, options, files] of settings.filter(Boolean)) {
      it(`runs with ${name}`, async () => {
        // The checker asks for tslib's types as soon as it sees a decorator.
        const helpers = options.importHelpers && {
          "tslib.d.ts": `declare module "tslib" { export const ${["__decorate", "__esDecorate", "__runInitializers", "__setFunctionName", "__propKey"].map((helper) => `${helper}: (...args: any[]) => any`)}; }`,
        };
        const dir = build({ ...shop, ...helpers }, options, files);
        expect(await printed(dir)).to.equal("7 open true é,open,ring,lock,close");
        const output = read(dir, "out/main.js") + read(dir, "out/parts.js");
        expect(output).to.not.match(decoratorTraces);
        if (options.target === "es2015") expect(output).to.not.match(/\?\?|\?\.|\basync\b/);
        if (options.target === "es5") expect(output).to.not.match(/=>|^\s*(class|const|let) /m);
      });
    }

    it("still drops type-only names from an import that it changes", async () => {
      const dir = build(
        {
          "kit.ts": `export { Inject, component } from "quillon";\nexport interface Shape { sides: number }\nexport const sides = 3;\nexport default class Tool {}\n`,
          "main.ts": `import Tool, { Inject, Shape, component, sides } from "./kit.js";
@Inject class Triangle implements Shape { sides = sides; tool?: Tool }
interface App { triangle(): Triangle }
const App = component<App>();
console.log(App.create().triangle().sides);
`,
        },
        {},
        esm,
      );
      expect(await printed(dir)).to.equal("3");
      expect(read(dir, "out/main.js")).to.include('import { sides } from "./kit.js";');
    });

    it("keeps no import that only decorator metadata would have used", () => {
      const dir = build(car, { ...legacy, emitDecoratorMetadata: true });
      expect(read(dir, "out/car.js")).to.not.include("require(");
    });

    it("reaches a class that is an exported constant, or a default export, in CommonJS", async () => {
      const dir = build({
        "nameless.ts": `import { Inject } from "quillon";\n@Inject export default class { name = "nameless"; }\n`,
        "main.ts": `import { component } from "quillon";
import type Nameless from "./nameless.js";
export const Plain = (class { name = "plain"; });
export type Plain = InstanceType<typeof Plain>;
interface App { plain(): Plain; nameless(): Nameless }
const App = component<App>({ classes: [Plain] });
console.log(App.create().plain().name, App.create().nameless().name);
`,
      });
      expect(await printed(dir)).to.equal("plain nameless");
    });

    it("leaves other decorators and their metadata in place", async () => {
      const dir = build(
        {
          "engine.ts": car["engine.ts"],
          "seen.ts": `export const seen: string[] = [];
Object.assign(Reflect, { metadata: (_key: string, types: { name: string }[]) => () => void seen.push(types[0].name) });
export function mark(target: { name: string }): void { seen.push(target.name); }
`,
          "main.ts": `import { Inject, component } from "quillon";
import { Engine } from "./engine.js";
import { mark, seen } from "./seen.js";
@Inject @mark class Van { constructor(readonly engine: Engine) {} }
interface App { van(): Van }
const App = component<App>();
console.log(App.create().van().engine.describe(), seen.join());
`,
        },
        { ...legacy, emitDecoratorMetadata: true },
      );
      expect(await printed(dir)).to.equal("engine Engine,Van");
    });

    if (modern) {
      it("lowers the static parts of a class whose own decorators are gone", async () => {
        const dir = build(
          {
            "main.ts": `import { Inject } from "quillon";
const doubled = (_field: undefined, _context: unknown) => (value: number) => value * 2;
@Inject export class Wheel { static size = 2; static double = this.size * 2; }
@Inject export class Axle { @doubled length = 3; }
@Inject export default class { @doubled static width = 4; }
console.log(Wheel.double, new Axle().length);
`,
          },
          { target: "es2020" },
        );
        expect(await printed(dir)).to.equal("4 6");
      });
    }

    it("runs beside another transformer", async () => {
      const shout = (ts) => (context) => (file) => {
        const visit = (each) =>
          ts.isStringLiteral(each) && each.text === "engine"
            ? ts.factory.createStringLiteral("ENGINE")
            : ts.visitEachChild(each, visit, context);
        return visit(file);
      };
      expect(await printed(build(car, {}, {}, (ts) => ({ before: [shout(ts)] })))).to.equal(
        "ENGINE",
      );
    });

    it("keeps comments, and maps stack traces to the source", async () => {
      const dir = build(
        {
          "main.ts": `// Licence.

import { Inject, component } from "quillon";
/** A fuse. */
@Inject
class Fuse {
  // Always blows.
  constructor() { throw new Error("blown"); }
}
interface App { fuse(): Fuse }
// The wiring.
const App = component<App>();
App.create().fuse();
// The end.
`,
        },
        { sourceMap: true },
      );
      expect(read(dir, "out/main.js").match(/(\/\/|\/\*\*) [A-Z].*/g)).to.deep.equal([
        "// Licence.",
        "/** A fuse. */",
        "// Always blows.",
        "// The wiring.",
        "// The end.",
      ]);
      const { output } = await node(dir, ["--enable-source-maps", "out/main.js"]);
      const lines = [...output.matchAll(/^\s+at .*main\.ts:(\d+):/gm)].map((frame) =>
        Number(frame[1]),
      );
      expect([...new Set(lines)], output).to.deep.equal([8, 12, 13]);
    });

    it("puts metadata ahead of a declaration map's comment, with the file's own line ends", () => {
      const declared = read(
        build(car, {
          declaration: true,
          declarationMap: true,
          newLine: "crlf",
          removeComments: true,
        }),
        "out/car.d.ts",
      );
      expect(declared)
        .to.match(/class Car[^]*quillon[^]*\r\n\/\/# sourceMappingURL=car\.d\.ts\.map$/i)
        .and.not.match(/[^\r]\n/);
    });
  });
}

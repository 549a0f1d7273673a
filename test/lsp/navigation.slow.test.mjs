import { expect } from "chai";
import { editorsOn } from "./support.mjs";

const shop = {
  "parts.ts": `import { Inject, IntoSet, Module, Provides, Singleton } from "quillon";
export interface Store { read(): string }
export interface Clock { now(): number }
export interface Check { run(): void }
export interface Log { write(): void }
@Inject @Singleton export class DiskStore implements Store { read() { return "disk"; } }
export const memoryStore = (): Store => ({ read: () => "memory" });
@Module export class Parts {
  @Provides static clock(): Clock { return Date; }
  @Provides @IntoSet static stock(): Check { return { run() {} }; }
  @Provides @IntoSet static price(): Check { return { run() {} }; }
}
`,
  "shop.ts": `import { Inject, type Provider } from "quillon";
import type { Check, Clock, Log, Store } from "./parts.js";
@Inject export class Shop {
  constructor(store: Store, clock: Provider<Clock>, checks: Check[], log?: Log) {}
  sell(item: Store) {}
}
export function makeReport({ source }: { source: Store }) { return { title: source.read() }; }
export type Report = ReturnType<typeof makeReport>;
`,
  "app.ts": `import { bind, component, Singleton } from "quillon";
import { DiskStore, memoryStore, Parts, type Store } from "./parts.js";
import { makeReport, type Report, type Shop } from "./shop.js";
export interface App { shop(): Shop; report(): Report }
export const App = component<App>({
  scope: Singleton,
  modules: [Parts],
  provides: [bind<Store>(DiskStore), makeReport],
});
export interface Demo { demoShop(): Shop }
export const Demo = component<Demo>({ modules: [Parts], provides: [memoryStore] });
`,
};

for (const major of [4, 6, 7]) {
  describe(`navigation in quillon lsp on TypeScript ${major}`, () => {
    const { start } = editorsOn(major);
    let editor;
    const open = async () => {
      editor = await start(shop);
      await editor.show("src/shop.ts");
      expect(editor.summary()).to.deep.equal([]);
    };
    const places = async (feature, name, marked) =>
      (await editor.ask(feature, `src/${name}`, marked)).map(editor.describe);
    /** Without the targets of its links. */
    const hover = async (marked) =>
      (await editor.ask("hover", "src/shop.ts", marked))?.contents.value.replace(
        /\[(.*?)\]\(<.*?>\)/g,
        "$1",
      );

    it("shows the binding and its scope in each component", async () => {
      await open();
      expect((await hover("(st|ore: Store")).split("\n")).to.deep.equal([
        "**`Store`** in `App`",
        "",
        "- `DiskStore` (parts.ts:6), a class that the wiring constructs, bound at app.ts:8. Scope: `Singleton`, kept by `App`.",
        "",
        "**`Store`** in `Demo`",
        "",
        "- `memoryStore` (parts.ts:7), a function that the wiring calls. No scope.",
      ]);
      expect(await hover("Provider<Cl|ock>")).to.equal(
        "**`Clock`** in `App`, `Demo`\n\n- `Parts.clock` (parts.ts:9), a provider method. No scope.",
      );
      expect(await hover("|log?")).to.include("Nothing binds it, so it gets `undefined`");
      expect(await hover("|item: Store")).to.equal(undefined);
      expect(await hover("item: |Store")).to.equal(undefined);
    });

    it("names a subcomponent by its place, and follows an injected field", async () => {
      editor = await start({
        "shop.ts": `import { component, Inject, scope, subcomponent } from "quillon";
export const PerVisit = scope();
export interface User { name: string }
@Inject @PerVisit export class Basket { @Inject owner!: User }
export interface Visit { basket(): Basket }
export const Visit = subcomponent<Visit, [user: User]>({ scope: PerVisit });
export interface App { visit(user: User): Visit }
export const App = component<App>();
`,
      });
      await editor.show("src/shop.ts");
      expect(await hover("|basket()")).to.match(
        /in `App > Visit`[^]*Scope: `PerVisit`, kept by `Visit`/,
      );
      expect(await hover("owner!: |User")).to.match(/input.* \(shop.ts:6\)\.$/);
      expect(await places("references", "shop.ts", "[|user: User]")).to.deep.equal([
        "src/shop.ts owner",
      ]);
    });

    it("goes from a request to its bindings", async () => {
      await open();
      const stores = ["src/parts.ts DiskStore", "src/parts.ts memoryStore"];
      expect(await places("definition", "shop.ts", "(|store")).to.deep.equal(stores);
      expect(await places("definition", "shop.ts", "store: St|ore")).to.deep.equal(stores);
      expect(await places("definition", "shop.ts", "|source: Store")).to.deep.equal([stores[0]]);
      expect(await places("definition", "shop.ts", "({ |source }")).to.deep.equal([stores[0]]);
      expect(await places("definition", "shop.ts", "|checks")).to.deep.equal([
        "src/parts.ts stock",
        "src/parts.ts price",
      ]);
      expect(await places("definition", "app.ts", "report(): |Report")).to.deep.equal([
        "src/shop.ts makeReport",
      ]);
      expect(await places("definition", "shop.ts", "|log?")).to.deep.equal([]);
    });

    it("goes from a binding to what asks for it, as of the last edit", async () => {
      await open();
      const references = (name, marked) => places("references", name, marked);
      const ofDisk = ["src/shop.ts store", "src/shop.ts source"];
      expect(await references("parts.ts", "class |DiskStore")).to.have.members(ofDisk);
      expect(await references("app.ts", "|bind<Store>")).to.have.members(ofDisk);
      expect(await references("parts.ts", "|memoryStore")).to.deep.equal(["src/shop.ts store"]);
      expect(await references("app.ts", "[|memoryStore]")).to.deep.equal(["src/shop.ts store"]);
      expect(await references("parts.ts", "|price")).to.deep.equal(["src/shop.ts checks"]);
      expect(await references("shop.ts", "class |Shop")).to.deep.equal([
        "src/app.ts shop",
        "src/app.ts demoShop",
      ]);

      await editor.show("src/shop.ts", `\n\n${shop["shop.ts"].replace("(store:", "(stock:")}`);
      expect(await references("parts.ts", "|memoryStore")).to.deep.equal(["src/shop.ts stock"]);
    });
  });
}

// Rules that depend on what a declaration file does not show, with the module in a built library.
import { expect } from "chai";
import { Workshop } from "../proof/support/workshop.mjs";

const library = `import { IntoSet, Module, Provides, Singleton, bind, defineModule } from "quillon";
export interface Starter { id: string }
export abstract class Store implements Starter { id = "store"; }
export class Disk extends Store {}
export class Timer implements Starter { id = "timer"; }
export interface Report { store: Store }
export function makeReport({ store }: { store: Store }): Report { return { store }; }
export function makeList<T>(item: T): T[] { return [item]; }

@Module({ classes: [Disk] }) export class Twice {
  @Provides @IntoSet static starter(store: Store): Starter { return store; }
}
@Module export class Inferred {
  @Provides @IntoSet static timer() { return new Timer(); }
}
@Module({ provides: [makeReport] }) export class WithFunction {}
@Module({ provides: [bind<Store>(Disk)] }) export class WithBinding {}
export const Defined = defineModule({ classes: [Disk] });
@Module({ includes: [Defined] }) export class WithDefined {}
export const scoped = Singleton.of(makeReport);
export const entries = [makeReport, bind<Store>(Disk)];
`;

describe("a module from a library", () => {
  let workshop;
  before(() => (workshop = new Workshop()));
  after(() => workshop.close());

  /** Builds the library once, and gives `use` a function that builds a component on it. */
  const withLibrary = (use) =>
    workshop.inFolder((folder) => {
      const built = workshop.installLibrary(folder, "parts", { "index.ts": library });
      expect(built.typeErrors() + built.messages).to.equal("");
      use((members, options) => {
        const source = `import { bind, component } from "quillon";
          import * as parts from "parts";
          export const App = component<{ ${members} }>(${options});`;
        const build = workshop.compile(folder, { "main.ts": source });
        expect(build.typeErrors()).to.equal("");
        return build;
      });
    });

  it("keeps the rules of collections", () =>
    withLibrary((build) => {
      const starters = "starters(): parts.Starter[]";
      const lost = build(starters, "{ modules: [parts.Twice, parts.Inferred] }");
      expect(lost.errorNames).to.deep.equal(["lost-contribution"]);
      const { App } = build(starters, "{ modules: [parts.Twice] }").load();
      expect(App.create().starters()).to.have.length(1);
    }));

  it("gives its functions to an application's provides", () =>
    withLibrary((build) => {
      const { App } = build(
        "reports(): parts.Report[]",
        "{ provides: [parts.makeReport, parts.makeList<parts.Report>, bind<parts.Store>(parts.Disk)] }",
      ).load();
      expect(App.create().reports()[0].store.id).to.equal("store");
    }));

  it("is refused where its metadata lacks an entry", () =>
    withLibrary((build) => {
      for (const options of [
        "modules: [parts.WithFunction]",
        "modules: [parts.WithBinding]",
        "modules: [parts.Defined]",
        "modules: [parts.WithDefined]",
        "provides: [parts.scoped]",
        "provides: parts.entries",
      ]) {
        const { errorNames, messages } = build("store?(): parts.Store", `{ ${options} }`);
        expect(errorNames, `${options}\n${messages}`).to.have.length(1);
        expect(errorNames[0]).to.be.oneOf(["invalid-library", "invalid-declaration"]);
      }
    }));
});

// Rules that depend on what a declaration file does not show, with the module in a built library.
import path from "node:path";
import { expect } from "chai";
import { Workshop } from "../proof/support/workshop.mjs";

const library = `import { Inject, IntoSet, Module, Provides, Singleton, bind, defineModule } from "quillon";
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
const Private = defineModule({ provides: entries });
export const WithPrivate = defineModule({ includes: [Private] });

export const reportAlias = makeReport;
export const asStarter = (store: Store): Starter => store;
export interface Tries { count: number; pause: number }
export function retry(count = 3, { pause = 5 }: { pause: number; store: Store }): Tries {
  return { count, pause };
}
const defaults = { url: "here" };
export type Config = typeof defaults;
export function readConfig() { return defaults; }
export function makeBox<T>(item: T) { return { item }; }
export const makeGreeter = (config: Config) => ({ greet: () => config.url });
@Inject export class Job {
  readonly pause: number;
  constructor({ pause = 2 }: { pause: number; store: Store }) { this.pause = pause; }
}
export const Inferring = defineModule({
  classes: [Disk],
  provides: [makeBox<Store>, makeGreeter, readConfig],
});

function hiddenReport(): Report { return { store: new Disk() }; }
export const WithHiddenFunction = defineModule({ provides: [hiddenReport] });
@Inject class Audit { lines = 0; }
@Inject export class Audited {
  @Inject private audit?: Audit;
  isAudited(): boolean { return this.audit !== undefined; }
}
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
      // Node loads a file once, so each application has a folder of its own.
      let count = 0;
      use((members, options) => {
        const source = `import { Singleton, bind, component, intoSet } from "quillon";
          import * as parts from "parts";
          export const App = component<{ ${members} }>(${options});`;
        const build = workshop.compile(path.join(folder, `app-${count++}`), { "main.ts": source });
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

  it("keeps functions, bindings and defined modules, in options and in constants", () =>
    withLibrary((build) => {
      const disk = "bind<parts.Store>(parts.Disk)";
      for (const options of [
        "modules: [parts.WithFunction, parts.WithBinding]",
        "modules: [parts.WithFunction, parts.Defined]",
        "modules: [parts.WithFunction, parts.WithDefined]",
        "modules: [parts.WithPrivate]",
        `scope: Singleton, provides: [parts.scoped, ${disk}]`,
        "provides: parts.entries",
      ]) {
        const built = build("report(): parts.Report", `{ ${options} }`);
        expect(built.messages, options).to.equal("");
        const app = built.load().App.create();
        expect(app.report().store.id, options).to.equal("store");
        expect(app.report() === app.report(), options).to.equal(options.includes("scoped"));
      }
    }));

  it("keeps what a function's declaration does not show", () =>
    withLibrary((build) => {
      const built = build(
        "starters(): parts.Starter[]; tries(): parts.Tries; config(): parts.Config",
        `{ classes: [parts.Disk], provides: [intoSet<parts.Starter>(parts.asStarter), parts.retry, parts.readConfig] }`,
      );
      expect(built.messages).to.equal("");
      const app = built.load().App.create();
      expect(app.starters()).to.have.length(1);
      expect(app.tries()).to.deep.equal({ count: 3, pause: 5 });
      expect(app.config()).to.deep.equal({ url: "here" });
    }));

  it("knows a function by each of its names", () =>
    withLibrary((build) => {
      const { App } = build(
        "report(): parts.Report; reports(): parts.Report[]",
        "{ scope: Singleton, classes: [parts.Disk], provides: [parts.scoped, intoSet<parts.Report>(parts.reportAlias)] }",
      ).load();
      const app = App.create();
      expect(app.reports()[0]).to.equal(app.report());
    }));

  it("keeps the inferred results of its functions as keys", () =>
    withLibrary((build) => {
      const built = build(
        `box(): ReturnType<typeof parts.makeBox<parts.Store>>; greeter(): ReturnType<typeof parts.makeGreeter>;
         config(): parts.Config; job(): parts.Job`,
        "{ modules: [parts.Inferring] }",
      );
      expect(built.messages).to.equal("");
      const app = built.load().App.create();
      expect(app.box().item.id).to.equal("store");
      expect(app.greeter().greet()).to.equal("here");
      expect(app.job().pause).to.equal(2);
    }));

  it("is named where it would supply a missing type", () =>
    withLibrary((build) => {
      const { errorNames, messages } = build("store(): parts.Store", "{}");
      expect(errorNames).to.deep.equal(["missing-binding"]);
      expect(messages).to.include("Twice lists Disk, but the module is not installed");
      expect(messages).to.include("Defined lists Disk, but the module is not installed");
      expect(messages).not.to.include(" Private lists");
    }));

  it("is refused where the wiring would need something that it does not export", () =>
    withLibrary((build) => {
      const hidden = build("report(): parts.Report", "{ modules: [parts.WithHiddenFunction] }");
      expect(hidden.errorNames).to.deep.equal(["inaccessible-class"]);
      expect(hidden.messages).to.include("Export hiddenReport");
      const optional = build("audited(): parts.Audited", "{}");
      expect(optional.errorNames).to.deep.equal(["inaccessible-class"]);
      expect(optional.messages).to.include("Export Audit");
    }));
});

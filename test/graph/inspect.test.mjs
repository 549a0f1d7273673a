// What `quillon graph` and `quillon why` say about the entries of `provides`.
import { expect } from "chai";
import { describe as describeGraphs } from "../../dist/transformer/inspect/describe.js";
import { subjectsOf } from "../../dist/transformer/inspect/subjects.js";
import { explain } from "../../dist/transformer/inspect/why.js";
import { Workshop } from "../proof/support/workshop.mjs";

const source = `import { Inject, Singleton, bind, component, intoSet, type Named } from "quillon";
interface Store { id: string }
interface Starter { id: string }
interface Spare { id: string }
interface Job { id: string }
class Widget { @Inject store!: Store; }
function open() { return { id: "store" }; }
function makeJob(store: Store, id: string): Job { return { id }; }
interface App { all(): Named<"all", Starter[]>; job(id: string): Job; readonly fill: (widget: Widget) => void }
export const App = component<App>({
  scope: Singleton,
  provides: [
    bind<Store>(Singleton.of(open)),
    bind<Spare>(open),
    intoSet<Starter>(open),
    intoSet<Starter, Store>(),
    bind<Named<"all", Starter[]>, Starter[]>(),
    makeJob,
  ],
});
`;

describe("inspecting the entries of provides", () => {
  let graphs, folder;
  before(async () => {
    const workshop = new Workshop();
    await workshop.inFolder((made) => {
      const build = workshop.compile(made, { "app.ts": source });
      expect(build.typeErrors() + build.messages).to.equal("");
      graphs = build.analysis.graphs;
      folder = made;
    });
    workshop.close();
  });

  function why(name) {
    const found = subjectsOf(graphs).filter(
      ({ text, nicknames }) => text === name || nicknames.has(name),
    );
    return explain(graphs, new Set(found.map(({ key }) => key)), folder);
  }

  it("gives each binding its kind in the JSON", () => {
    const selections = graphs.map((graph) => ({ graph, chosen: graph.components }));
    const { bindings } = describeGraphs(selections, [], folder);
    expect(bindings.map(({ kind, name }) => `${kind} ${name}`)).to.have.members([
      'bind bind<Named<"all", Starter[]>, Starter[]>',
      "collection Starter[]",
      "function open",
      "function-factory makeJob",
      "injector (widget: Widget) => void",
      "members Widget",
    ]);
  });

  it("names the source of a bind, and where that is listed", () => {
    expect(why("Store")).to.include(`Store, in App
  Bound by     open, a function that the wiring calls (src/app.ts:13:17)
  Listed at    src/app.ts:13:5
  Scope        Singleton`);
  });

  it("finds a source by its name", () => {
    expect(why("open")).to.include("App.job() -> makeJob -> open");
    expect(why("open")).not.to.include("no entry point");
  });

  it("says that a factory reaches its function", () => {
    expect(why("Job")).to.include("makeJob, a function that a factory calls");
    expect(why("Job")).not.to.include("no entry point");
  });

  it("tells an entry that nothing reaches from a repeat in a collection", () => {
    expect(why("Spare")).to.match(/Scope +Singleton\n +Paths +none: no entry point/);
    expect(why("Starter")).to.include("the collection already holds its object");
  });
});

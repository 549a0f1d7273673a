// What `quillon graph`, `why` and `show` say about a lazy subcomponent.
import { expect } from "chai";
import { describe as describeGraphs } from "../../dist/transformer/inspect/describe.js";
import { subjectsOf } from "../../dist/transformer/inspect/subjects.js";
import { explain } from "../../dist/transformer/inspect/why.js";
import { Workshop } from "../proof/support/workshop.mjs";

const source = `import { Inject, Singleton, component, subcomponent } from "quillon";
@Inject @Singleton class Session {}
@Inject @Singleton class Archive { constructor(readonly session: Session) {} }
interface Admin { archive(): Archive }
const Admin = subcomponent<Admin>({ lazy: true });
interface App { session(): Session; admin(): Promise<Admin> }
export const App = component<App>({ scope: Singleton });
`;

describe("inspecting a lazy subcomponent", () => {
  let graphs, folder, wiring;
  before(async () => {
    const workshop = new Workshop();
    await workshop.inFolder((made) => {
      const build = workshop.compile(made, { "app.ts": source });
      expect(build.typeErrors() + build.messages).to.equal("");
      graphs = build.analysis.graphs;
      wiring = build.analysis.wiring(graphs[0]);
      folder = made;
    });
    workshop.close();
  });

  function why(name) {
    const found = subjectsOf(graphs).filter(({ text }) => text === name);
    return explain(graphs, new Set(found.map(({ key }) => key)), folder);
  }

  it("marks it in the JSON", () => {
    const selections = graphs.map((graph) => ({ graph, chosen: graph.components }));
    const { components } = describeGraphs(selections, [], folder);
    expect(components.map(({ name, lazy }) => [name, lazy])).to.eql([
      ["App", false],
      ["Admin", true],
    ]);
  });

  it("says what is loaded on demand, and with which subcomponent", () => {
    expect(why("Admin")).to.match(/Loaded:? +on demand, at the first call/);
    expect(why("Archive")).to.match(/Loaded:? +on demand, with Admin/);
    expect(why("Session")).to.not.include("Loaded");
  });

  it("shows its class with the rest of the wiring", () => {
    expect(wiring).to.include("class App_Admin").and.include("class AppComponent");
  });
});

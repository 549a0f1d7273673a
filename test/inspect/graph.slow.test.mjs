import { expect } from "chai";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { config, read, toolchain } from "../cli/support.mjs";
import { checkout, errorNames, install } from "../support/consumer.mjs";
import { broken, odd, oddNames, shop } from "./apps.mjs";
import { inspector } from "./support.mjs";

/** Each part of a graph by its id, as a short text. */
function names({ components, entryPoints, bindings, requests }) {
  const texts = new Map(
    [...components, ...entryPoints, ...bindings].map(({ id, name }) => [id, name]),
  );
  for (const { id, from, to, type } of requests)
    texts.set(id, `${texts.get(from)} -> ${texts.get(to) ?? `no ${type}`}`);
  return texts;
}

describe("quillon graph", () => {
  const app = inspector(shop);

  it("describes components, bindings and requests", async () => {
    const graph = await app.graph("Shop");
    const text = names(graph);
    expect(graph.version).to.equal(1);
    expect(
      graph.components.map(({ name, scope, parent }) => [name, scope, text.get(parent)]),
    ).to.deep.equal([
      ["Shop", "Singleton", undefined],
      ["Visit", "PerVisit", "Shop"],
    ]);
    const scoped = graph.bindings
      .filter(({ scope }) => scope)
      .map(({ type, scope, component }) => `${type} ${scope} ${text.get(component)}`);
    expect(scoped).to.have.members([
      "SmtpOutbox Singleton Shop",
      "Db Singleton Shop",
      "Cart PerVisit Visit",
    ]);
    expect(graph.bindings.find(({ type }) => type === "Db")).to.deep.include({
      kind: "provider",
      asynchronous: true,
      location: { file: "src/store.ts", line: 14, column: 37 },
    });
    expect(
      graph.bindings.filter(({ type }) => type === "Mailer"),
      "the child makes it as its parent does",
    ).to.have.length(1);
    const requests = (test) => graph.requests.filter(test).map(({ id }) => text.get(id));
    expect(requests(({ lazy }) => lazy)).to.have.members([
      "Shop.visit() -> Visit",
      "Cart -> Mailer",
    ]);
    expect(requests(({ asynchronous }) => asynchronous))
      .to.include("Checkout -> Repo<Order>")
      .and.not.include("Checkout -> Cart");
    expect(requests(({ optional }) => optional)).to.deep.equal(["Cart -> no Coupon"]);
  });

  it("documents every field of the JSON", async () => {
    const { version, ...lists } = await inspector(broken).graph();
    const page = fs.readFileSync(path.join(checkout, "docs/graph-json.md"), "utf8");
    expect(page).to.include(`"version": ${version}`);
    for (const [name, [record]] of Object.entries(lists)) {
      const section = page.split(/^## /m).find((part) => part.startsWith(`\`${name}\``));
      expect(
        [...section.matchAll(/^\| `(\w+)` \|/gm)].map(([, field]) => field),
        name,
      ).to.include.members(Object.keys(record));
    }
  });

  it("gives the same JSON from any folder", async () => {
    const { stdout } = await toolchain(7).quillon(
      checkout,
      "graph",
      "-p",
      app.dir(),
      "--format",
      "json",
    );
    expect(JSON.parse(stdout)).to.deep.equal(await app.graph());
    expect(stdout).not.to.include(path.basename(app.dir()));
  });

  it("draws a subcomponent with what it reaches above it", async () => {
    const { components, entryPoints, bindings } = await app.graph("Visit");
    expect(components.map(({ name }) => name)).to.deep.equal(["Shop", "Visit"]);
    expect(entryPoints.map(({ name }) => name)).to.deep.equal(["Visit.checkout()"]);
    expect(bindings.map(({ type }) => type))
      .to.include("Db")
      .and.not.include("Repo<User>");
  });

  it("writes a page by default, and takes the format from the name of --out", async () => {
    expect(await app.answer("graph")).to.equal("Wrote quillon-graph.html.\n");
    expect(read(app.dir(), "quillon-graph.html"))
      .to.match(/^<!doctype html>/)
      .and.not.include(app.dir());
    await app.answer("graph", "--out", "pictures/shop.mmd");
    expect(read(app.dir(), "pictures/shop.mmd")).to.equal(
      await app.answer("graph", "--format", "mermaid"),
    );
  });

  it("says what is wrong with a command line", async () => {
    expect(await app.refusal("graph", "Shoq"))
      .to.include("src/app.ts:14:Shop")
      .and.include("src/app.ts:12:Visit");
    expect(await app.refusal("graph", "--out", "graph.png")).to.include("--format");
    expect(await app.refusal("graph", "--out", "src", "--format", "dot")).to.include(
      "Cannot write src",
    );
    expect(await app.refusal("graph", "Shop", "Jobs")).to.include("takes one name");
    expect(await inspector({ "src/none.ts": "export {};" }).refusal("graph")).to.include(
      "has no component",
    );
  });

  it("marks the faults of a broken graph, and reports them beside it", async () => {
    const farm = inspector(broken);
    const { code, stdout, output } = await farm.quillon("graph", "--format", "json");
    const graph = JSON.parse(stdout);
    expect(code).to.equal(0);
    expect(errorNames(output)).to.deep.equal(["missing-binding", "dependency-cycle"]);
    expect(graph.components.map((component) => component.broken)).to.deep.equal([true, false]);
    expect(graph.errors.map(({ at }) => at.map((id) => names(graph).get(id)))).to.deep.equal([
      ["Report -> no Clock"],
      ["Egg -> Hen", "Hen -> Egg"],
    ]);
    expect((await farm.graph("Yard")).errors).to.deep.equal([]);
  });

  it("keeps errors that belong to no request", async () => {
    const stray =
      'import { Provides } from "quillon";\nexport class Stray { @Provides static date(): Date { return new Date(); } }';
    const { errors } = await inspector({ ...shop, "src/stray.ts": stray }).graph("Jobs");
    expect(errors.map(({ name, location }) => [name, location.file])).to.deep.equal([
      ["invalid-declaration", "src/stray.ts"],
    ]);
  });

  it("follows a tsconfig that only lists references", async () => {
    const files = {
      ...shop,
      "tsconfig.json": {
        files: [],
        references: [{ path: "tsconfig.app.json" }, { path: "tsconfig.test.json" }],
      },
    };
    const { components } = await inspector({
      ...files,
      "tsconfig.app.json": config({ noEmit: true }),
      "tsconfig.test.json": config({ noEmit: true }),
    }).graph();
    expect(components.map(({ name }) => name)).to.deep.equal(["Shop", "Visit", "Jobs"]);
  });

  it("writes DOT in which Graphviz finds the boxes, and the names as they are", async () => {
    const graphviz = await createRequire(
      path.join(install(["@viz-js/viz@3.31.0"]), "package.json"),
    )("@viz-js/viz").instance();
    const drawn = graphviz.renderString(await inspector(odd).answer("graph", "--format", "dot"), {
      format: "svg",
    });
    const decode = (_, code, name) =>
      code ? String.fromCodePoint(code) : { lt: "<", gt: ">", amp: "&", quot: '"' }[name];
    const texts = [...drawn.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) =>
      text.replace(/&(?:#(\d+)|(\w+));/g, decode),
    );
    expect(texts).to.include.members(
      oddNames.flatMap((name) => [`end.${name}()`, `Named<${JSON.stringify(name)}, string>`]),
    );
    const { objects, edges } = graphviz.renderJSON(await app.answer("graph", "--format", "dot"));
    expect(objects[0].subgraphs.map((index) => objects[index].label)).to.deep.equal([
      "Visit · PerVisit",
    ]);
    expect(
      edges.filter(({ style }) => style === "dashed").map(({ label }) => label),
    ).to.have.members(["factory", "lazy"]);
  });

  for (const major of [5, 6])
    it(`gives the same answers on TypeScript ${major} as on 7`, async () => {
      const classic = inspector(shop, major);
      for (const args of [["graph", "--format", "json"], ["why", "DbUrl"], ["show"]])
        expect(await classic.answer(...args)).to.equal(await app.answer(...args));
    });
});

// The resolver with no compiler: classes are names, and a constructor is a list of names.
import { expect } from "chai";
import { resolveGraph } from "../../dist/transformer/graph/resolve.js";
import { noContents } from "../../dist/transformer/model/class.js";
import { Keys } from "../../dist/transformer/model/keys/keys.js";
import { keyText } from "../../dist/transformer/model/keys/text.js";
import { defaultOptions } from "../../dist/transformer/model/options.js";

/** `classes` maps "Name" or "Name@Scope" to what it needs; a trailing "()" asks for a Provider. */
function resolve(classes, tree) {
  const keys = new Keys();
  const declarations = new Map();
  let position = 0;
  const locate = () => ({
    file: "app.ts",
    start: ++position,
    end: position,
    line: position,
    column: 1,
  });
  const declare = (name, known) =>
    declarations.get(name) ?? declarations.set(name, { name, known, location: locate() }).get(name);
  const keyOf = (text) =>
    text.endsWith("()")
      ? keys.declared(declare("Provider", "Provider"), [keyOf(text.slice(0, -2))])
      : keys.declared(declare(text));
  const signature = (needs, result) => ({
    parameters: needs.map((text) => ({
      key: keyOf(text),
      optional: false,
      name: "it",
      location: locate(),
    })),
    rest: false,
    result,
  });

  const models = new Map();
  for (const [head, needs] of Object.entries(classes)) {
    const [name, scope] = head.split("@");
    const only = signature(needs, keys.primitive("void"));
    models.set(declare(name), {
      declaration: declare(name),
      generic: keyOf(name),
      injectable: true,
      scope: scope && declare(scope),
      injected: [],
      bases: () => [],
      constructors: () => [only],
    });
  }
  const components = new Map();
  const component = ({ name, scope, gives = [], children = [] }, kind) => {
    const entryPoints = [
      ...gives,
      ...children.map((child) => component(child, "subcomponent").declaration.name),
    ].map((text) => ({
      kind: "method",
      name: `get${text}`,
      location: locate(),
      overloads: [signature([], keyOf(text))],
    }));
    return components
      .set(keyOf(name), {
        declaration: declare(name),
        kind,
        key: keyOf(name),
        scope: scope && declare(scope),
        inputs: [],
        overrides: [],
        without: [],
        contents: noContents,
        entryPoints,
      })
      .get(keyOf(name));
  };
  const catalog = {
    keys,
    source: {
      typeText: (key) => keyText(key),
      aliasOf: () => undefined,
      memberNames: () => [],
      functionsReturning: () => [],
      libraryModules: () => [],
      roots: () => [],
    },
    classOf: (declaration) => models.get(declaration),
    componentNamed: (key) => components.get(key),
    signatureOf: () => undefined,
    membersOf: () => [],
    mutableForm: () => undefined,
    supertypesOf: () => new Set(),
    isAssignable: (a, b) => a === b,
    mayBePromise: () => false,
    reference: ({ name }) => ({ path: [name] }),
    classes: () => [],
    definedModules: () => [],
  };
  return resolveGraph(catalog, component(tree, "component"), defaultOptions);
}

const errorsOf = ({ errors }) => errors.map(({ name }) => name);
const methodsOf = ({ nodes }) =>
  nodes
    .filter(({ binding, sameAs }) => binding.kind === "class" && !sameAs)
    .map(({ owner, binding }) => `${owner.name}.${binding.label}`)
    .sort();

describe("the resolver", () => {
  it("reports a missing key once, by its shortest path", () => {
    const graph = resolve(
      { A: ["B"], B: ["C"], C: ["Gone"], D: ["Gone"] },
      { name: "App", gives: ["A", "D"] },
    );
    expect(errorsOf(graph)).to.deep.equal(["missing-binding"]);
    expect(graph.errors[0].path.map(({ text }) => text)).to.deep.equal([
      "App.getD() gives D",
      "D needs it: Gone",
    ]);
  });

  it("reports each knot of cycles once, and none that a provider breaks", () => {
    const graph = resolve(
      { A: ["B", "C"], B: ["A"], C: ["A"], Self: ["Self"], X: ["Y"], Y: ["X()"] },
      { name: "App", gives: ["A", "Self", "X"] },
    );
    expect(errorsOf(graph)).to.deep.equal(["dependency-cycle", "dependency-cycle"]);
  });

  it("gives a scoped class to the nearest component with its scope", () => {
    const graph = resolve(
      { "Db@Root": [], "Cart@Visit": ["Db"], Page: ["Cart"] },
      { name: "App", scope: "Root", children: [{ name: "Req", scope: "Visit", gives: ["Page"] }] },
    );
    expect(methodsOf(graph)).to.deep.equal(["App.Db", "Req.Cart", "Req.Page"]);
  });

  it("lets a child use its parent's methods, through a cycle too", () => {
    const graph = resolve(
      { X: ["Y"], Y: ["X()"], Own: ["X"] },
      { name: "App", gives: ["X"], children: [{ name: "Req", gives: ["Own"] }] },
    );
    expect(methodsOf(graph)).to.deep.equal(["App.X", "App.Y", "Req.Own"]);
  });

  it("tells a captive dependency from a scope mismatch", () => {
    const classes = { "Cache@Root": ["Helper"], Helper: ["Cart"], "Cart@Visit": [] };
    const children = [{ name: "Req", scope: "Visit" }];
    expect(
      errorsOf(
        resolve(classes, { name: "App", scope: "Root", gives: ["Helper", "Cache"], children }),
      ),
    ).to.deep.equal(["captive-dependency"]);
    expect(
      errorsOf(resolve(classes, { name: "App", scope: "Root", gives: ["Helper"], children })),
    ).to.deep.equal(["scope-mismatch"]);
  });

  it("walks a chain far longer than the stack", () => {
    const chain = Object.fromEntries(
      Array.from({ length: 50_000 }, (_, index) => [
        `C${index}`,
        index > 0 ? [`C${index - 1}`] : [],
      ]),
    );
    expect(errorsOf(resolve(chain, { name: "App", gives: ["C49999"] }))).to.deep.equal([
      "limit-exceeded",
    ]);
  });
});

import { allImports, camel, classFile, construct, text } from "../classes.mjs";
import { quillon } from "./quillon.mjs";

/** Hand wiring is called just as a component is. */
const common = { classFile, get: quillon.get, openRequest: quillon.openRequest };

function members(graph, argument) {
  return [
    graph.filter(({ scope }) => scope).map(({ name }) => `  private _${camel(name)}?: ${name};`),
    graph.map(
      (node) =>
        `  ${camel(node.name)}(): ${node.name} { return ${node.scope ? `this._${camel(node.name)} ??= ` : ""}${construct(node, argument)}; }`,
    ),
  ];
}

/** The baseline: a class for each scope, a method for each binding, and a field that is filled at first use. */
export const hand = {
  ...common,
  name: "By hand",
  wiring({ graph, request }) {
    const own = (need) => `this.${camel(need)}()`;
    const inRequest = (need) =>
      need === "Incoming"
        ? "this.incoming"
        : request.some(({ name }) => name === need)
          ? own(need)
          : `this.app.${camel(need)}()`;
    return text(
      allImports({ graph, request }),
      [
        "class App {",
        members(graph, own),
        request
          ? "  request(incoming: Incoming): RequestScope { return new RequestScope(this, incoming); }"
          : [],
        "}",
      ],
      request
        ? [
            "class RequestScope {",
            members(request, inRequest),
            "  constructor(private app: App, private incoming: Incoming) {}",
            "}",
          ]
        : [],
      "export const create = () => new App();",
    );
  },
};

/** The limit: constants in order, which make everything whether or not it is asked for. */
export const eager = {
  ...common,
  name: "Eager by hand",
  wiring({ graph, entries, request }) {
    const constants = (nodes) =>
      nodes.toReversed().map((node) => `const ${camel(node.name)} = ${construct(node, camel)};`);
    const scoped = graph.filter(({ scope }) => scope);
    const getter = (name, made = []) => [
      `${camel(name)}: () => {`,
      constants(made),
      `return ${camel(name)};`,
      "},",
    ];
    return text(
      allImports({ graph, request }),
      ["export function create() {", constants(scoped), "return {"],
      entries.map((name) =>
        getter(
          name,
          graph.filter(({ scope }) => !scope),
        ),
      ),
      request
        ? [
            "request(incoming: Incoming) {",
            constants(request),
            "return {",
            getter(request[0].name),
            "};",
            "},",
          ]
        : [],
      ["};", "}"],
    );
  },
};

/** For a tree of unscoped classes: one nested `new` expression. */
export const nested = {
  ...common,
  name: "Nested by hand",
  wiring({ graph }) {
    const expression = (name) =>
      construct(
        graph.find((node) => node.name === name),
        expression,
      );
    const [{ name: root }] = graph;
    return text(
      allImports({ graph }),
      `class App { ${camel(root)}(): ${root} { return ${expression(root)}; } }`,
      "export const create = () => new App();",
    );
  },
};

import { camel, classFile, importsOf, text } from "../classes.mjs";

const scopes = { singleton: "Singleton", request: "PerRequest" };

export const quillon = {
  name: "Quillon",
  files: {
    "classes/scope.ts": text(
      'import { scope } from "quillon";',
      "export const PerRequest = scope();",
    ),
  },

  classFile: (node) =>
    classFile(node, {
      imports: [
        `import { Inject${node.scope === "singleton" ? ", Singleton" : ""} } from "quillon";`,
        node.scope === "request" ? 'import { PerRequest } from "./scope.js";' : [],
      ],
      decorators: `@Inject${node.scope ? ` @${scopes[node.scope]}` : ""}`,
    }),

  wiring({ graph, entries, request }) {
    const entryPoint = (name) => `  ${camel(name)}(): ${name};`;
    const scoped = graph.some(({ scope }) => scope);
    return text(
      `import { component${request ? ", subcomponent" : ""}${scoped ? ", Singleton" : ""} } from "quillon";`,
      importsOf(entries, "./classes"),
      request
        ? [
            importsOf([request[0].name, "Incoming"], "./classes"),
            'import { PerRequest } from "./classes/scope.js";',
            ["export interface RequestScope {", entryPoint(request[0].name), "}"],
            "export const RequestScope = subcomponent<RequestScope, [incoming: Incoming]>({ scope: PerRequest });",
          ]
        : [],
      [
        "export interface App {",
        entries.map(entryPoint),
        request ? "  request(incoming: Incoming): RequestScope;" : [],
        "}",
      ],
      `export const App = component<App>(${scoped ? "{ scope: Singleton }" : ""});`,
      "export const create = () => App.create();",
    );
  },
  get: (container, name) => `${container}.${camel(name)}()`,
  openRequest: "app.request(input)",
};

/** The same sources, wired by `quillon generate` and compiled with no plugin. */
export const generated = { ...quillon, name: "Quillon, generated files" };

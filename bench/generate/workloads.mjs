// A workload is a module with `start()`, which gives a container that is ready, and `step(app, kept, at)`, the work that is timed.
import { classFile, classFiles, importsOf, text } from "./classes.mjs";
import { incoming, landmarks, requestScope, singletons, tree } from "./graphs.mjs";

const withSingletons = (graph) => ({ graph, entries: landmarks(graph) });
const withRequests = (graph, prefix) => ({
  graph,
  entries: [graph[0].name],
  request: requestScope(graph, prefix),
});
const [few, thousand] = [singletons(3, "Store"), singletons(1000)];

export const applications = {
  "singletons-3": withSingletons(few),
  "singletons-1000": withSingletons(thousand),
  tree: { graph: tree(), entries: [tree()[0].name] },
  "request-3": withRequests(few, "Handler"),
  "request-1000": withRequests(thousand, "Route"),
};

/** How often each class is constructed by `start()` and some steps. */
export function expectedCounts({ graph, request = [] }, steps) {
  return Object.fromEntries(
    [...graph, ...request].map(({ name, scope }) => [name, scope === "singleton" ? 1 : steps]),
  );
}

function workload(container, name, { graph, entries, request }) {
  const step = request
    ? [
        container.closeRequest ? "let opened;" : [],
        `kept[at] = ${container.get(container.openRequest, request[0].name)};`,
        container.closeRequest ?? [],
      ]
    : entries.map((entry, index) => `kept[at + ${index}] = ${container.get("app", entry)};`);
  return text(
    `import * as wiring from "./${name}.wiring.js";`,
    importsOf([...entries, ...(request ? [request[0].name, incoming.name] : [])], "./classes"),
    request ? "const input = new Incoming();" : [],
    [
      "export function start() {",
      "const app = wiring.create();",
      graph[0].scope ? `${container.get("app", graph[0].name)};` : [],
      "return app;",
      "}",
    ],
    [
      "export function step(app: ReturnType<typeof start>, kept: unknown[], at: number) {",
      step,
      "}",
    ],
  );
}

/** The classes of an application, and its wiring as `<name>.wiring.ts`. */
export function applicationFiles(container, name, application) {
  const { graph, request } = application;
  return {
    ...container.files,
    ...classFiles([...graph, ...(request ?? [])], "classes", container.classFile),
    ...(request && { [`classes/${incoming.name}.ts`]: classFile(incoming) }),
    [`${name}.wiring.ts`]: container.wiring(application),
  };
}

export const workloadFiles = (container, name) => ({
  ...applicationFiles(container, name, applications[name]),
  [`${name}.ts`]: workload(container, name, applications[name]),
});

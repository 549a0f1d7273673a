// Plans the wiring of one tree of components. This is the way in to the folder.
import type { Graph, GraphNode } from "../../graph/graph.js";
import type { Catalog } from "../../model/catalog.js";
import { bindingMethods } from "./binding-methods.js";
import { arrow, builtIn, callMethod, named, returns, throwError } from "./build.js";
import { type ChunkPlan, planChunks } from "./chunks.js";
import type { ClassPlan, Expression, Method } from "./code.js";
import { componentClass, createMethod } from "./component-class.js";
import { entryMethod } from "./entry-methods.js";
import type { FileNames } from "./names.js";
import { type Layout, TreeLayout } from "./tree-layout.js";

export interface WiringPlan {
  /** One for each component of the tree, the root first. A broken graph has none. */
  readonly classes: readonly ClassPlan[];
  /** What takes the place of the `component()` call. */
  readonly value: Expression;
  /** The parts of `classes` that are loaded on demand. */
  readonly chunks: readonly ChunkPlan[];
}

export function planWiring(
  graph: Graph,
  catalog: Catalog,
  file: FileNames,
  layout: Layout = "fast",
): WiringPlan {
  if (graph.broken) return { classes: [], value: refusingFactory(graph), chunks: [] };
  const tree = new TreeLayout(graph, catalog, file, layout);
  const entries = graph.components.map((component) =>
    component.entries.map((entry) => entryMethod(tree, entry)),
  );
  const create = createMethod(tree);

  // Planning one method adds those that it calls to the set, and the loop goes on to them.
  const planned = new Map<GraphNode, Method[]>();
  for (const node of tree.called) planned.set(node, bindingMethods(tree, node));

  const classes = graph.components.map((component, index) => {
    const behind = [...component.nodes.values()].flatMap((node) => planned.get(node) ?? []);
    const methods = [...entries[index], ...behind];
    return componentClass(tree, component, component.parent ? undefined : create, methods);
  });
  return { classes, value: named(classes[0].name), chunks: planChunks(graph, classes) };
}

function refusingFactory({ root }: Graph): Expression {
  const refusal = throwError(`${root.name} has no wiring, because its build had Quillon errors`);
  return { kind: "object", properties: [{ name: "create", value: arrow([], [refusal]) }] };
}

/** What takes the place of `subcomponent()` or `defineModule()`, which mean nothing at run time. */
export const emptyValue: Expression = { kind: "object", properties: [] };

/** All that is left of a `scope()` at run time, written out so that the file need not load Quillon. */
export function scopeValue(): Expression {
  const entry: Expression = {
    kind: "object",
    properties: [{ name: "scoped", value: named("scoped") }],
  };
  const of = arrow([{ name: "scoped" }], [returns(entry)]);
  const members: Expression = { kind: "object", properties: [{ name: "of", value: of }] };
  return callMethod(builtIn("Object"), "assign", [arrow([], []), members]);
}

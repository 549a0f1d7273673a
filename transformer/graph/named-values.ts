import type { Declaration } from "../model/keys/key.js";
import { concatenated } from "../model/maps.js";
import { type Binding, importedFor } from "./binding.js";
import { type Edge, type EntryPointNode, type Graph, type GraphNode, isNode } from "./graph.js";

/** A class or function that the wiring names, and the request that it is named for. */
export interface NamedValue {
  readonly declaration: Declaration;
  readonly edge: Edge;
}

export function namedValuesOf(graph: Pick<Graph, "components" | "nodes">): NamedValue[] {
  const entries = graph.components.flatMap((component) => component.entries);
  return concatenated([...graph.nodes, ...entries], valuesNamedBy);
}

/** What the code of one binding or entry point names. */
export function valuesNamedBy(user: GraphNode | EntryPointNode): NamedValue[] {
  const named: NamedValue[] = [];
  const add = (declaration: Declaration | undefined, edge: Edge): void => {
    if (declaration) named.push({ declaration, edge });
  };
  if (isNode(user)) {
    const { binding, disposal, edges, reachedBy } = user;
    add(calledFor(binding), reachedBy);
    add(disposal && importedFor(disposal.disposer.callee), reachedBy);
    for (const { contribution } of edges) {
      const mapKey = contribution?.kind === "entry" ? contribution.mapKey : undefined;
      if (mapKey?.kind === "class") add(mapKey.value, reachedBy);
    }
  }
  // An injector tests its argument with `instanceof`.
  for (const { instance, edge, isDefault } of user.targets) {
    if (!isDefault) add(instance.model.declaration, edge);
  }
  return named;
}

function calledFor(binding: Binding): Declaration | undefined {
  switch (binding.kind) {
    case "class":
    case "factory":
      return binding.instance.model.declaration;
    case "module":
      return binding.module.input ? undefined : binding.module.instance.model.declaration;
    case "provider":
    case "function-factory":
      return importedFor(binding.callee);
    case "listed":
    case "alias":
    case "bind":
    case "input":
    case "dependency":
    case "self":
    case "members":
    case "injector":
    case "collection":
    case "subcomponent":
      return undefined;
  }
}

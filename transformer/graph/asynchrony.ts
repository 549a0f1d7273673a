import { type Edge, type Entry, type GraphNode, isDeferred, isNode, isPending } from "./graph.js";

/** Whether the request makes its own binding wait. */
export function waitsFor({ wrappers, target }: Edge): boolean {
  return wrappers.length === 0 && target !== undefined && isPending(target);
}

/** Marks what has to be awaited, and what `asyncComponent` makes first. `ordered` has each node after all that it needs. */
export function markAsynchronous(ordered: readonly GraphNode[]): void {
  for (const node of ordered) {
    const { binding, owner } = node;
    node.awaited = binding.asynchronous === true || node.edges.some(waitsFor);
    node.eager =
      node.awaited &&
      owner.model.kind === "asyncComponent" &&
      binding.scope !== undefined &&
      binding.scope === owner.scope;
  }
}

/** What may run while an asynchronous component is starting: its eager nodes, and all that they can call. */
export function startupNodes(nodes: readonly GraphNode[]): Set<GraphNode | Entry> {
  const found = new Set<GraphNode | Entry>(nodes.filter(({ eager }) => eager));
  for (const { edges } of found) {
    for (const { target } of edges) {
      if (!target) continue;
      const { binding } = target;
      const component =
        binding.kind === "subcomponent"
          ? binding.child
          : binding.kind === "self"
            ? binding.home
            : undefined;
      for (const reached of [target.sameAs ?? target, ...(component?.entries ?? [])]) {
        found.add(reached);
      }
    }
  }
  return found;
}

/** Whether the request can also be made once its component has started. */
export function outlastsStart(edge: Edge): boolean {
  return isDeferred(edge) || !isNode(edge.from) || !edge.from.eager;
}

/** The eager nodes that must be ready before a synchronous node can be made. */
export function prerequisitesOf(start: GraphNode): GraphNode[] {
  const seen = new Set([start]);
  for (const node of seen) {
    if (!node.eager) {
      for (const { target, wrappers } of node.edges) {
        if (target && wrappers.length === 0) seen.add(target);
      }
    }
  }
  return [...seen].filter(({ eager }) => eager);
}

/**
 * A node is awaited if it has a promise of its own, or asks directly for a node that is pending.
 * An `asyncComponent` makes the awaited nodes of its scope in `create()`. They are eager, and so not
 * pending: whatever needs them stays synchronous. With singletons Db and Repo, and Page unscoped:
 *
 *     Page -> Repo -> Db, from a provider of Promise<Db>
 *
 * Under `component`, all three are awaited. Under `asyncComponent`, Db is eager and the others are
 * synchronous. But while `create()` runs, an eager node may ask for Repo before Db is ready. Db is
 * then a prerequisite of that request, which has to wait for it.
 */
import {
  type Edge,
  type EntryPointNode,
  type GraphNode,
  isDeferred,
  isNode,
  isPending,
} from "./graph.js";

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
export function startupNodes(nodes: readonly GraphNode[]): Set<GraphNode | EntryPointNode> {
  const found = new Set<GraphNode | EntryPointNode>(nodes.filter(({ eager }) => eager));
  for (const { edges } of found) {
    for (const { target } of edges) {
      if (!target) continue;
      found.add(target.sameAs ?? target);
      for (const entryPoint of entryPointsGivenBy(target)) found.add(entryPoint);
    }
  }
  return found;
}

/** Whoever is given a component can call its entry points. */
function entryPointsGivenBy({ binding }: GraphNode): readonly EntryPointNode[] {
  if (binding.kind === "subcomponent") return binding.child.entries;
  return binding.kind === "self" ? binding.home.entries : [];
}

/** Whether the request can also be made once its component has started. */
export function outlastsStart(edge: Edge): boolean {
  return isDeferred(edge) || !isNode(edge.from) || !edge.from.eager;
}

/** The eager nodes that must be ready before a synchronous node can be made. */
export function prerequisitesOf(start: GraphNode): GraphNode[] {
  const seen = new Set([start]);
  for (const node of seen) {
    if (node.eager) continue;
    for (const { target, wrappers } of node.edges) {
      if (target && wrappers.length === 0) seen.add(target);
    }
  }
  return [...seen].filter(({ eager }) => eager);
}

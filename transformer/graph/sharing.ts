/**
 * An unscoped binding has a node in each component that asks for it. Where a child's node does just
 * what an ancestor's does, the child calls the ancestor's, so that the output stays linear.
 *
 * Two nodes of one binding are the same if each of their requests leads to the same node. Say that
 * Root and Child both ask for Page, which needs Log and `Plugin[]`, and that Child adds a plugin.
 * Log is shared. `Plugin[]` is not, and so Page is not either.
 *
 * Each node is first assumed to be the same, and that is taken back where a request differs. This
 * way a cycle through providers is shared too, where each node waits on the verdict for the next.
 */
import { addTo } from "../model/maps.js";
import { type Component, type Edge, type GraphNode, isCached } from "./graph.js";

/** Sets `sameAs`. `components` has parents before their children. */
export function shareWithAncestors(components: readonly Component[]): void {
  for (const { chain, nodes } of components.slice(1)) {
    const ancestors = chain.slice(0, -1);
    const unchecked = [...nodes.values()];
    const consumers = new Map<GraphNode | undefined, GraphNode[]>();
    for (const node of unchecked) {
      if (!isCached(node)) {
        const nearest = ancestors.findLast((ancestor) => ancestor.nodes.has(node.binding));
        node.sameAs = inEffect(nearest?.nodes.get(node.binding));
      }
      for (const { target } of node.edges) addTo(consumers, target, node);
    }

    for (let node = unchecked.pop(); node; node = unchecked.pop()) {
      if (!node.sameAs || haveSameRequests(node, node.sameAs)) continue;
      node.sameAs = undefined;
      for (const consumer of consumers.get(node) ?? []) unchecked.push(consumer);
    }
  }
}

function inEffect(node: GraphNode | undefined): GraphNode | undefined {
  return node?.sameAs ?? node;
}

function haveSameRequests(ours: GraphNode, theirs: GraphNode): boolean {
  if (ours.edges.length !== theirs.edges.length) return false;
  return ours.edges.every((edge, index) => isSameRequest(edge, theirs.edges[index]));
}

/** Two maps with the same values may still differ in their keys. */
function isSameRequest(a: Edge, b: Edge): boolean {
  return (
    inEffect(a.target) === inEffect(b.target) &&
    a.key === b.key &&
    a.wrappers.join() === b.wrappers.join() &&
    (a.contribution?.kind !== "entry" || a.contribution === b.contribution)
  );
}

import { addTo } from "../model/maps.js";
import { type Component, type GraphNode, isCached } from "./graph.js";

/** Points each unscoped node at an ancestor's that resolves the same way, so that the child needs no method for it. */
export function shareWithAncestors(components: readonly Component[]): void {
  const final = (node: GraphNode | undefined): GraphNode | undefined => node?.sameAs ?? node;
  for (const { chain, nodes } of components.slice(1)) {
    const own = [...nodes.values()];
    const consumers = new Map<GraphNode | undefined, GraphNode[]>();
    // Assumes that all are the same, and takes that back where a request differs; so cycles through providers are shared too.
    for (const node of own) {
      if (!isCached(node)) {
        node.sameAs = final(
          chain
            .slice(0, -1)
            .findLast((ancestor) => ancestor.nodes.has(node.binding))
            ?.nodes.get(node.binding),
        );
      }
      for (const { target } of node.edges) addTo(consumers, target, node);
    }
    for (let node; (node = own.pop());) {
      const theirs = node.sameAs?.edges;
      const agrees =
        theirs?.length === node.edges.length &&
        node.edges.every(
          (edge, index) =>
            final(edge.target) === final(theirs[index].target) &&
            edge.wrappers.join() === theirs[index].wrappers.join(),
        );
      if (!theirs || agrees) continue;
      node.sameAs = undefined;
      for (const consumer of consumers.get(node) ?? []) own.push(consumer);
    }
  }
}

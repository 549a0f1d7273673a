import { type Edge, type GraphNode, isDeferred } from "./graph.js";

const isDirect = (edge: Edge): boolean => edge.target !== undefined && !isDeferred(edge);

export function directEdges({ edges }: GraphNode): readonly Edge[] {
  return edges.every(isDirect) ? edges : edges.filter(isDirect);
}

/** The strongly connected groups of nodes under direct requests, each after all that it needs. Tarjan's method, without recursion. */
export function dependencyOrder(nodes: readonly GraphNode[]): GraphNode[][] {
  const groups: GraphNode[][] = [];
  const indexes = new Map<GraphNode, number>();
  const open: GraphNode[] = [];
  const visit = (
    node: GraphNode,
  ): { node: GraphNode; edges: readonly Edge[]; next: number; low: number } => {
    indexes.set(node, open.length);
    return { node, edges: directEdges(node), next: 0, low: open.push(node) - 1 };
  };
  for (const start of nodes) {
    const frames = indexes.has(start) ? [] : [visit(start)];
    for (let frame; (frame = frames.at(-1));) {
      const target = frame.edges[frame.next++]?.target;
      if (target && indexes.has(target)) frame.low = Math.min(frame.low, indexes.get(target)!);
      else if (target) frames.push(visit(target));
      else {
        frames.pop();
        if (frame.low < indexes.get(frame.node)!) {
          frames.at(-1)!.low = Math.min(frames.at(-1)!.low, frame.low);
        } else {
          const group = open.splice(frame.low);
          for (const member of group) indexes.set(member, Infinity);
          groups.push(group);
        }
      }
    }
  }
  return groups;
}

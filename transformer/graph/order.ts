import { type Edge, type GraphNode, isDeferred } from "./graph.js";

const isDirect = (edge: Edge): boolean => edge.target !== undefined && !isDeferred(edge);

export function directEdges({ edges }: GraphNode): readonly Edge[] {
  return edges.every(isDirect) ? edges : edges.filter(isDirect);
}

/** A node whose requests are being walked. */
interface Frame {
  readonly node: GraphNode;
  readonly edges: readonly Edge[];
  /** The index of the next edge to follow. */
  next: number;
  /** The lowest position on the stack that it is known to reach. */
  lowest: number;
}

/**
 * The strongly connected groups of nodes under direct requests, each after all that it needs.
 * This is Tarjan's method, without recursion.
 */
export function dependencyOrder(nodes: readonly GraphNode[]): GraphNode[][] {
  const groups: GraphNode[][] = [];
  /** The nodes that are met, and not yet in a group. */
  const stack: GraphNode[] = [];
  /** Where each node stands on the stack. It is infinite once the node is in a group. */
  const positions = new Map<GraphNode, number>();
  const frames: Frame[] = [];

  function enter(node: GraphNode): void {
    positions.set(node, stack.length);
    frames.push({ node, edges: directEdges(node), next: 0, lowest: stack.length });
    stack.push(node);
  }

  function leave({ node, lowest }: Frame): void {
    frames.pop();
    if (lowest < positions.get(node)!) {
      const caller = frames.at(-1)!;
      caller.lowest = Math.min(caller.lowest, lowest);
      return;
    }
    const group = stack.splice(lowest);
    for (const member of group) positions.set(member, Infinity);
    groups.push(group);
  }

  for (const start of nodes) {
    if (!positions.has(start)) enter(start);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const target = frame.edges[frame.next]?.target;
      frame.next++;
      if (!target) leave(frame);
      else if (!positions.has(target)) enter(target);
      else frame.lowest = Math.min(frame.lowest, positions.get(target)!);
    }
  }
  return groups;
}

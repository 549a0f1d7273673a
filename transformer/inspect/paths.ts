import {
  type Edge,
  edgesOf,
  type Entry,
  type Graph,
  type GraphNode,
  isNode,
} from "../graph/graph.js";
import { addTo, getOrAdd } from "../model/maps.js";

/** A path, from its first request onward. Paths share their tails, so that a long one costs no copying. */
interface Trail {
  readonly edge: Edge;
  readonly rest?: Trail;
}

export interface Paths {
  /** Each runs from an entry point to one of the requests. */
  readonly paths: readonly (readonly Edge[])[];
  /** Whether that is all of them. */
  readonly complete: boolean;
}

/**
 * At most `limit` paths without loops that end in one of `requests`: the shortest from each entry point, then the next
 * shortest. Each binding is passed at most `limit` times, since diamonds have exponentially many paths.
 */
export function findPaths(graph: Graph, requests: readonly Edge[], limit: number): Paths {
  const consumers = new Map<GraphNode | undefined, Edge[]>();
  for (const edge of edgesOf(graph)) addTo(consumers, edge.target, edge);
  const visits = new Map<GraphNode, number>();
  const firsts = new Map<Entry, Trail>();
  const others: Trail[] = [];
  let complete = true;
  const queue = requests.map((edge): Trail => ({ edge }));
  for (const trail of queue) {
    const { from } = trail.edge;
    if (!isNode(from)) {
      if (getOrAdd(firsts, from, () => trail) !== trail) others.push(trail);
      continue;
    }
    const count = visits.get(from) ?? 0;
    if (count >= limit) complete = false;
    else if (!edgesIn(trail).some(({ target }) => target === from)) {
      visits.set(from, count + 1);
      for (const edge of consumers.get(from) ?? []) queue.push({ edge, rest: trail });
    }
  }
  const found = [...firsts.values(), ...others];
  return { paths: found.slice(0, limit).map(edgesIn), complete: complete && found.length <= limit };
}

function edgesIn(trail: Trail): Edge[] {
  const edges: Edge[] = [];
  for (let step: Trail | undefined = trail; step; step = step.rest) edges.push(step.edge);
  return edges;
}

import {
  type Edge,
  edgesOf,
  type EntryPointNode,
  type Graph,
  type GraphNode,
  isNode,
} from "../graph/graph.js";
import { addTo } from "../model/maps.js";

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
 * Finds at most `limit` paths without loops that end in one of `requests`.
 *
 * The search is breadth first and runs backwards, so paths reach the entry points in order of
 * length. The shortest from each entry point is listed first, and then the rest. Each binding is
 * passed at most `limit` times, because a chain of diamonds has exponentially many paths.
 */
export function findPaths(graph: Graph, requests: readonly Edge[], limit: number): Paths {
  const edgesInto = new Map<GraphNode | undefined, Edge[]>();
  for (const edge of edgesOf(graph)) addTo(edgesInto, edge.target, edge);

  const visits = new Map<GraphNode, number>();
  const shortest = new Map<EntryPointNode, Trail>();
  const longer: Trail[] = [];
  let complete = true;

  // The loop also visits the trails that it appends.
  const queue = requests.map((edge): Trail => ({ edge }));
  for (const trail of queue) {
    const { from } = trail.edge;
    if (!isNode(from)) {
      if (shortest.has(from)) longer.push(trail);
      else shortest.set(from, trail);
      continue;
    }
    const visitCount = visits.get(from) ?? 0;
    if (visitCount >= limit) {
      complete = false;
      continue;
    }
    const isLoop = edgesIn(trail).some(({ target }) => target === from);
    if (isLoop) continue;

    visits.set(from, visitCount + 1);
    for (const edge of edgesInto.get(from) ?? []) queue.push({ edge, rest: trail });
  }

  const found = [...shortest.values(), ...longer];
  return { paths: found.slice(0, limit).map(edgesIn), complete: complete && found.length <= limit };
}

function edgesIn(trail: Trail): Edge[] {
  const edges: Edge[] = [];
  for (let step: Trail | undefined = trail; step; step = step.rest) edges.push(step.edge);
  return edges;
}

import { keyText } from "../../model/keys/text.js";
import { type Edge, type GraphNode, isNode } from "../graph.js";
import { directEdges } from "../order.js";
import { edgesTo, stepOf } from "../problems.js";
import type { RuleContext } from "./rule.js";

const mostNamed = 8;

export function checkCycles({ groups, nodes, problems }: RuleContext): void {
  const cyclic = groups.filter(
    (group) => group.length > 1 || directEdges(group[0]).some(({ target }) => target === group[0]),
  );
  const groupOf = new Map(cyclic.flatMap((group) => group.map((node) => [node, group] as const)));
  const reported = new Set<unknown>();
  for (const start of nodes) {
    const group = groupOf.get(start);
    if (!group || reported.has(group)) continue;
    reported.add(group);
    const cycle = shortestCycle(start, new Set(group));
    const closing = cycle.findLast(isWritten) ?? cycle.at(-1)!;
    const labels = cycle.map(({ target }) => target!.binding.label);
    const named =
      labels.length > mostNamed
        ? [...labels.slice(0, mostNamed - 1), "...", labels.at(-1)]
        : labels;
    problems.add({
      name: "dependency-cycle",
      location: closing.request.location,
      edge: closing,
      identity: cycle
        .map(({ request: { location } }) => `${location.file}:${location.start}`)
        .sort()
        .join(),
      path: [...edgesTo(start.reachedBy), ...cycle].map(stepOf),
      headline: `${start.binding.label} needs itself, so it can never be made: ${[start.binding.label, ...named].join(" -> ")}.`,
      fix: isWritten(closing)
        ? `Ask for Lazy<${keyText(closing.request.key)}> here: it is a function that gives the object, to be called from a method and not from the constructor. Or move what these share into a class of its own.`
        : "Give one of these entries a class or a function as its source.",
    });
  }
}

/** Whether the request is a parameter or field, whose type the user can change. */
function isWritten({ from, contribution }: Edge): boolean {
  if (contribution || !isNode(from)) return false;
  return from.binding.kind !== "bind" && from.binding.kind !== "alias";
}

function shortestCycle(start: GraphNode, group: ReadonlySet<GraphNode>): Edge[] {
  const arrivals = new Map<GraphNode, Edge>();
  const queue = [start];
  for (const node of queue) {
    for (const edge of directEdges(node)) {
      if (group.has(edge.target!) && !arrivals.has(edge.target!)) {
        arrivals.set(edge.target!, edge);
        queue.push(edge.target!);
      }
    }
  }
  const cycle = [arrivals.get(start)!];
  while (cycle.at(-1)!.from !== start) cycle.push(arrivals.get(cycle.at(-1)!.from as GraphNode)!);
  return cycle.reverse();
}

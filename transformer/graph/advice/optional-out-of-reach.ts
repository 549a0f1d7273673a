import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Catalog } from "../../model/catalog.js";
import { keyFault } from "../../model/keys/forms.js";
import { getOrAdd } from "../../model/maps.js";
import { isExplicit } from "../binding.js";
import { edgesOf, type Graph } from "../graph.js";
import { effectiveScope } from "../makers.js";
import { edgesTo, stepOf } from "../problems.js";
import { Consumers, descendantThatHas } from "../rules/captive-dependency.js";
import { labelOf, wantedText } from "../wording.js";

/** One piece of advice for each request, in however many components it is out of reach. */
export function findOutOfReach(catalog: Catalog, graphs: readonly Graph[]): Diagnostic[] {
  const byRequest = new Map<unknown, Diagnostic>();
  for (const advice of graphs.flatMap((graph) => findInGraph(catalog, graph))) {
    getOrAdd(byRequest, advice.location, () => advice);
  }
  return [...byRequest.values()];
}

function findInGraph(catalog: Catalog, graph: Graph): Diagnostic[] {
  const consumers = new Consumers(graph);
  return edgesOf(graph).flatMap((edge): Diagnostic[] => {
    if (edge.target || keyFault(edge.key)) return [];
    // With a binding and no target, it is the binding's scope that is out of reach.
    const { binding } = edge;
    const scope =
      binding && isExplicit(binding) ? effectiveScope(catalog, binding) : binding?.scope;
    const descendant = descendantThatHas(catalog, {
      edge,
      scoped: binding && { ...binding, scope },
    });
    const chain = descendant && consumers.chainFrom("scoped", edge);
    if (!chain) return [];
    const holder = chain[0].from;
    return [
      {
        name: "optional-out-of-reach",
        location: edge.request.location,
        path: [...edgesTo(chain[0]), ...chain.slice(1)].map(stepOf),
        headline: `${edge.request.name} is always undefined here: only ${descendant.name} has ${wantedText(edge)}, and ${labelOf(holder)} belongs to ${holder.owner.name}, above it.`,
        fix: `Give ${labelOf(holder)} ${descendant.scope ? `the scope ${descendant.scope.name}` : "no scope"}, or remove ${edge.request.name}.`,
      },
    ];
  });
}

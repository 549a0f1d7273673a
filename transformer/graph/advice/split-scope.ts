import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { keyText } from "../../model/keys/text.js";
import { getOrAdd } from "../../model/maps.js";
import { type Binding, isExplicit, owningScope } from "../binding.js";
import type { Graph, GraphNode } from "../graph.js";
import { stepOf } from "../problems.js";

export function findSplitScopes(graphs: readonly Graph[]): Diagnostic[] {
  const first = new Map<unknown, Map<unknown, GraphNode>>();
  const cached = graphs
    .filter(({ root }) => !root.model.basedOn)
    .flatMap(({ root }) => [...root.nodes.values()].filter(({ binding }) => owningScope(binding)));
  return cached.flatMap((node): Diagnostic[] => {
    const { binding, owner } = node;
    const byKey = getOrAdd(first, sourceOf(binding), () => new Map<unknown, GraphNode>());
    const other = getOrAdd(byKey, binding.key, () => node);
    if (other.owner.model.key === owner.model.key) return [];
    return [
      {
        name: "split-scope",
        location: binding.location,
        headline: `${other.owner.name} and ${owner.name} each keep their own ${binding.label}, so there are two: a scope means one object per component instance.`,
        notes: [stepOf(other.reachedBy), stepOf(node.reachedBy)],
        fix: `To share one, add a method that returns ${keyText(binding.key)} to ${other.owner.name}, and give ${owner.name} the input DependsOn<${other.owner.name}> and a different scope, or none; or make ${owner.name} its subcomponent. If two are meant, ignore this.`,
      },
    ];
  });
}

/** What the user wrote, which is the same in every tree. A class is told by its key alone. */
function sourceOf(binding: Binding): unknown {
  if (binding.kind === "provider" && binding.callee.kind === "function") {
    return binding.callee.declaration;
  }
  return isExplicit(binding) ? binding.origin : "class";
}

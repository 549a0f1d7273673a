import { type Catalog, instanceOf } from "../../model/catalog.js";
import { collectionOf, unwrap } from "../../model/keys/forms.js";
import { keyText } from "../../model/keys/text.js";
import { addTo } from "../../model/maps.js";
import { owningScope } from "../binding.js";
import {
  type Component,
  descendantsOf,
  type Edge,
  edgesOf,
  type Graph,
  type GraphNode,
  isNode,
} from "../graph.js";
import { edgesTo, type Problem, stepOf } from "../problems.js";
import type { Unmet } from "../resolver.js";

/** The first descendant that could meet a request. */
export function descendantThatHas(
  catalog: Catalog,
  { edge, scoped }: Unmet,
): Component | undefined {
  const below = descendantsOf(edge.from.owner);
  if (scoped) return below.find(({ scope }) => scope === scoped.scope);
  const result = catalog.signatureOf(edge.key)?.result;
  const made = result && unwrap(catalog.keys, result).key;
  const collection = collectionOf(edge.key);
  const element = collection && unwrap(catalog.keys, collection.element).key;
  const keys = [
    edge.key,
    catalog.mutableForm(edge.key),
    made && instanceOf(catalog, made) ? made : undefined,
  ].filter((key) => key !== undefined);
  return below.find(
    ({ table, children }) =>
      keys.some((key) => table.bindings(key).length > 0) ||
      (element && table.contributions(element, collection.kind).length > 0) ||
      children.some(({ model }) => model.key === made),
  );
}

/** Walks back from requests through the unscoped bindings that lead to them. */
export class Consumers {
  private readonly edges = new Map<GraphNode | undefined, Edge[]>();

  constructor(graph: Pick<Graph, "components" | "nodes">) {
    for (const edge of edgesOf(graph)) addTo(this.edges, edge.target, edge);
  }

  /** The shortest chain of requests that starts at a scoped binding, or at an entry point, and ends with `last`. */
  chainFrom(start: "scoped" | "entry", last: Edge): Edge[] | undefined {
    const next = new Map<Edge, Edge | undefined>([[last, undefined]]);
    for (const edge of next.keys()) {
      const { from } = edge;
      const kind = !isNode(from) ? "entry" : owningScope(from.binding) ? "scoped" : undefined;
      if (kind === start) {
        const chain = [edge];
        for (let step; (step = next.get(chain.at(-1)!));) chain.push(step);
        return chain;
      }
      if (!kind) {
        for (const consumer of this.edges.get(from as GraphNode) ?? []) {
          if (!next.has(consumer)) next.set(consumer, edge);
        }
      }
    }
    return undefined;
  }
}

export function captiveDependency(chain: readonly Edge[], descendant: Component): Problem {
  const holder = chain[0].from as GraphNode;
  const edge = chain.at(-1)!;
  const [{ label, scope }, wanted] = [holder.binding, keyText(edge.key)];
  return {
    name: "captive-dependency",
    location: edge.request.location,
    edge,
    subject: edge.key,
    path: [...edgesTo(holder.reachedBy), ...chain].map(stepOf),
    headline: `${label} has the scope ${scope!.name}, so it lives as long as ${holder.owner.name}, and it needs ${wanted}, which only the shorter-lived ${descendant.name} has.`,
    notes: [
      {
        text: `${descendant.name} is declared here`,
        location: descendant.model.declaration.location,
      },
    ],
    fix: `${descendant.scope ? `Give ${label} the scope ${descendant.scope.name} in place of ${scope!.name}, or no scope, and ask for it from ${descendant.name}` : `Remove the scope of ${label}`}; or pass ${wanted} to its methods when it is needed.`,
  };
}

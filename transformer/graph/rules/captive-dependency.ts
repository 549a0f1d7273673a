import type { Repair } from "../../diagnostics/repair.js";
import { type Catalog, instanceOf } from "../../model/catalog.js";
import { collectionOf, unwrap } from "../../model/keys/forms.js";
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
import { wantedText } from "../wording.js";
import { elementReadings } from "../wrappers.js";
import { rescope } from "./rescope.js";
import type { RuleContext } from "./rule.js";

/** The first descendant that could meet a request. */
export function descendantThatHas(
  catalog: Catalog,
  { edge, scoped }: Unmet,
): Component | undefined {
  const below = descendantsOf(edge.from.owner);
  if (scoped) return below.find(({ scope }) => scope === scoped.scope);

  const result = catalog.signatureOf(edge.key)?.result;
  const product = result && unwrap(catalog.keys, result).key;
  // An optional callback is filled only where it returns a class.
  const isMade = product && (!edge.optional || instanceOf(catalog, product));
  const keys = [edge.key, catalog.mutableForm(edge.key), isMade ? product : undefined];
  const elements = elementReadings(catalog, edge.key);
  const kind = collectionOf(edge.key)?.kind;
  return below.find(
    ({ table, children }) =>
      keys.some((key) => key && table.bindings(key).length > 0) ||
      elements.some(({ key }) => table.contributions(key, kind!).length > 0) ||
      children.some(({ model }) => model.key === product),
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
    // For each request, the one after it on the way to `last`. The map grows as it is walked.
    const next = new Map<Edge, Edge | undefined>([[last, undefined]]);
    for (const edge of next.keys()) {
      const kind = startKindOf(edge);
      if (kind === start) return followChain(edge, next);
      if (kind) continue;
      for (const consumer of this.edges.get(edge.from as GraphNode) ?? []) {
        if (!next.has(consumer)) next.set(consumer, edge);
      }
    }
    return undefined;
  }
}

/** A walk back ends at an entry point or a scoped binding, since those decide where requests are resolved. */
function startKindOf({ from }: Edge): "scoped" | "entry" | undefined {
  if (!isNode(from)) return "entry";
  return owningScope(from.binding) ? "scoped" : undefined;
}

function followChain(first: Edge, next: ReadonlyMap<Edge, Edge | undefined>): Edge[] {
  const chain: Edge[] = [];
  for (let edge: Edge | undefined = first; edge; edge = next.get(edge)) chain.push(edge);
  return chain;
}

export function captiveDependency(
  context: RuleContext,
  chain: readonly Edge[],
  descendant: Component,
): Problem {
  const holder = chain[0].from as GraphNode;
  const edge = chain.at(-1)!;
  const { label, scope } = holder.binding;
  const wanted = wantedText(edge);
  const shorten = descendant.scope
    ? `Give ${label} the scope ${descendant.scope.name} in place of ${scope!.name}, or no scope, and ask for it from ${descendant.name}`
    : `Remove the scope of ${label}`;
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
    fix: `${shorten}; or pass ${wanted} to its methods when it is needed.`,
    repairs: repairsFor(context, holder, descendant),
  };
}

/** A shorter scope is enough where only the descendant asks for the holder. */
function repairsFor(context: RuleContext, holder: GraphNode, descendant: Component): Repair[] {
  const { binding } = holder;
  const askers = edgesOf(context).filter(({ target }) => target === holder);
  if (!askers.every(({ from }) => from.owner.chain.includes(descendant))) return [];
  // A scoped provider would also have to move, into the component that has its new scope.
  const keepsScope = descendant.scope && binding.kind !== "provider";
  return rescope(context, binding, keepsScope ? descendant.scope : undefined);
}

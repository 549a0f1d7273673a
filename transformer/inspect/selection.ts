import type { Diagnostic } from "../diagnostics/diagnostic.js";
import {
  type Component,
  descendantsOf,
  type EntryPointNode,
  type Graph,
  type GraphNode,
} from "../graph/graph.js";

/** The part of one tree that a command was asked about. */
export interface Selection {
  readonly graph: Graph;
  /** The components whose entry points count. Their ancestors only hold what those reach. */
  readonly chosen: readonly Component[];
}

/** Every tree, or the components of one name with all that is below them. */
export function select(
  graphs: readonly Graph[],
  accepts: (component: Component) => boolean = ({ parent }) => !parent,
): Selection[] {
  return graphs.flatMap((graph) => {
    const chosen = new Set(
      graph.components
        .filter(accepts)
        .flatMap((component) => [component, ...descendantsOf(component)]),
    );
    return chosen.size > 0 ? [{ graph, chosen: [...chosen] }] : [];
  });
}

/** A child that makes a binding just as its ancestor does has no node of its own to show. */
export function shown(node: GraphNode): GraphNode {
  return node.sameAs ?? node;
}

/** The module instances that making and disposing a node call methods on. */
export function receiversOf({ receiver, disposal }: GraphNode): GraphNode[] {
  return [...new Set([receiver, disposal?.receiver])].filter((node) => node !== undefined);
}

/** The nodes that the entry points need, directly or not, the nearest first. */
export function reachedFrom(entries: readonly EntryPointNode[]): GraphNode[] {
  const reached = new Set<GraphNode>();
  const follow = ({ edges }: EntryPointNode | GraphNode): void => {
    for (const { target } of edges) if (target) reached.add(shown(target));
  };
  entries.forEach(follow);
  for (const node of reached) {
    follow(node);
    for (const receiver of receiversOf(node)) reached.add(shown(receiver));
  }
  return [...reached];
}

/** The errors of the selected trees, and those that belong to no tree, such as a misplaced decorator. */
export function errorsOf(
  selections: readonly Selection[],
  graphs: readonly Graph[],
  errors: readonly Diagnostic[],
): Diagnostic[] {
  const identities = new Map<string, string>();
  for (const error of graphs.flatMap((graph) => graph.errors)) {
    identities.set(fingerprint(error), error.identity);
  }
  const selectedErrors = selections.flatMap(({ graph }) => graph.errors);
  const selectedIdentities = new Set(selectedErrors.map(({ identity }) => identity));

  const distinct = new Map(errors.map((error) => [fingerprint(error), error]));
  return [...distinct.values()].filter((error) => {
    const identity = identities.get(fingerprint(error));
    return identity === undefined || selectedIdentities.has(identity);
  });
}

/** An analysis gives copies of its graphs' errors, so they are matched by content. */
export function fingerprint({ name, location, headline }: Diagnostic): string {
  return `${name} ${location?.file}:${location?.start} ${headline}`;
}

// Finds the subcomponents that always make their objects in one order. Their disposal is written
// out (`written-disposal.ts`), so they keep no list.
//
// A way in is a request that code outside the wiring can start: an entry point, a function that was
// handed out, or a descendant's request. Each makes a sequence of objects, less those that exist.
// If every such sequence is the start of the longest, the objects that exist are always the start of
// it too, whatever throws and whatever calls back in. With `Handler(Session, Db)`, all scoped:
//
//     handler()    Session, Db, Handler
//     session()    Session                 fits
//     db()         Db                      does not fit: Db could come before or after Session
import { isBorrowed } from "../../graph/borrowing.js";
import {
  type Component,
  type Edge,
  type Graph,
  type GraphNode,
  descendantsOf,
  edgesOf,
  isDisposable,
  isNode,
} from "../../graph/graph.js";
import type { Catalog } from "../../model/catalog.js";
import { writtenDisposalMembers } from "./class-layout.js";
import { givesElements, isDisposed } from "./ownership.js";
import { actual } from "./usage.js";

/** Keeps the method that disposes them short. */
const mostObjects = 32;

type Sequence = readonly GraphNode[];

/** `neededFirst` has each node after those that it needs. A sequence has the oldest object first. */
export function fixedOrders(
  graph: Graph,
  catalog: Catalog,
  neededFirst: readonly GraphNode[],
): Map<Component, Sequence> {
  const candidates = graph.components.filter((component) => isCandidate(catalog, component));
  const orders = new Map<Component, Sequence>(candidates.map((component) => [component, []]));
  if (orders.size === 0) return orders;

  const sequences = new Map<GraphNode, Sequence>();
  for (const node of neededFirst) {
    if (node.sameAs || !orders.has(node.owner)) continue;
    const below = node.edges.filter(isInner).flatMap(({ target }) => sequences.get(target!)!);
    sequences.set(node, [...new Set(isDisposed(node) ? [...below, node] : below)]);
  }

  for (const edge of edgesOf(graph)) {
    if (!edge.target || isInner(edge)) continue;
    const target = actual(edge.target);
    const order = orders.get(target.owner);
    if (!order) continue;
    const merged = longerOf(order, sequences.get(target)!);
    if (merged) orders.set(target.owner, merged);
    else orders.delete(target.owner);
  }
  return orders;
}

/** A root is made once, so it gains nothing. Whatever has to wait, or has children, needs a lifetime. */
function isCandidate(catalog: Catalog, component: Component): boolean {
  if (!component.parent || !component.model.disposable || component.model.asyncDisposable) {
    return false;
  }
  const names = new Set(component.entries.map(({ point }) => point.name));
  if (writtenDisposalMembers.some((member) => names.has(`$${member}`))) return false;
  const descendants = descendantsOf(component);
  const waits = ({ nodes }: Component): boolean => [...nodes.values()].some((node) => node.awaited);
  if (descendants.some(isDisposable) || [component, ...descendants].some(waits)) return false;
  const objects = [...component.nodes.values()].filter(isDisposed);
  const isOneObject = (node: GraphNode): boolean =>
    !givesElements(node) && !isBorrowed(catalog, node);
  return objects.length <= mostObjects && objects.every(isOneObject);
}

/** Whether a binding of the target's own component meets the request each time that it is made. */
function isInner({ from, target, wrappers }: Edge): boolean {
  if (!target || target.sameAs || wrappers.length > 0 || !isNode(from)) return false;
  // An injector picks one of its requests by the class of its object.
  return from.owner === target.owner && from.binding.kind !== "injector";
}

/** Nothing unless one is the start of the other. */
function longerOf(first: Sequence, second: Sequence): Sequence | undefined {
  const [shorter, longer] = first.length < second.length ? [first, second] : [second, first];
  return shorter.every((node, index) => node === longer[index]) ? longer : undefined;
}

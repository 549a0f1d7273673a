import type { Catalog } from "../model/catalog.js";
import type { MapKey } from "../model/class.js";
import { collectionOf } from "../model/keys/forms.js";
import type { Key } from "../model/keys/key.js";
import type { ExplicitBinding } from "./binding.js";
import { membersOfCollection } from "./collection-members.js";
import type { Edge, GraphNode } from "./graph.js";
import type { Resolver } from "./resolver.js";

/** Returns false if the key is not a collection, or nothing contributes to it. */
export function resolveCollection(resolver: Resolver, edge: Edge): boolean {
  const { key } = edge;
  const found = membersOfCollection(resolver, edge.from.owner, key);
  if (!found) return false;
  const { form } = collectionOf(key)!;
  return resolver.bind(edge, resolver.implicit.collection(key, form, found.members[0].location));
}

export function addElements(resolver: Resolver, node: GraphNode): void {
  const { key } = node.binding;
  const { element } = collectionOf(key)!;
  const { members, repeats, wanted } = membersOfCollection(resolver, node.owner, key)!;
  for (const repeat of repeats) resolver.markUsed(repeat);
  for (const member of members) {
    const { contribution, location } = member;
    const request = { key: element, optional: false, name: "element", location };
    const edge = Object.assign(resolver.edge(node, request, { contribution }), wanted);
    resolver.bind(edge, member);
    checkElement(resolver, node, edge, member);
  }
}

function checkElement(
  { catalog, problems }: Resolver,
  { binding: { key }, reachedBy }: GraphNode,
  edge: Edge,
  { contribution, label, location }: ExplicitBinding,
): void {
  const text = (type: Key): string => catalog.source.typeText(type, reachedBy.request.location);
  const reject = (headline: string, fix: string): void =>
    problems.add({
      name: "invalid-declaration",
      location: reachedBy.request.location,
      edge: reachedBy,
      notes: [{ text: `It is contributed by ${label}`, location }],
      headline,
      fix,
    });
  if (contribution?.kind === "elements" && edge.wrappers.length > 0) {
    reject(
      `${text(key)} cannot wrap its elements one by one, since ${label} makes several at once.`,
      `Ask for Provider<${text(edge.key)}[]>, or contribute with @IntoSet.`,
    );
  }
  const { mapKey } = collectionOf(key)!;
  if (contribution?.kind === "entry" && !fitsMap(catalog, contribution.mapKey, mapKey!)) {
    reject(
      `The map key ${text(contribution.mapKey.type)} of ${label} does not fit ${text(key)}.`,
      `Give @IntoMap a ${text(mapKey!)}, or widen the map's key type. Maps are told apart by their value type alone.`,
    );
  }
}

/** A member of an enum that its library does not export is known only by its value. */
function fitsMap(catalog: Catalog, key: MapKey, wanted: Key): boolean | undefined {
  const byType = catalog.isAssignable(key.type, wanted);
  if (byType !== undefined) return byType;
  return key.kind === "constant" && catalog.isAssignable(catalog.keys.literal(key.value), wanted);
}

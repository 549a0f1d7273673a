import type { Catalog } from "../model/catalog.js";
import type { MapKey } from "../model/class.js";
import type { Key } from "../model/keys/key.js";
import { collectionOf, unwrap } from "../model/keys/forms.js";
import { keyText } from "../model/keys/text.js";
import type { ExplicitBinding } from "./binding.js";
import type { Component, Edge, GraphNode } from "./graph.js";
import type { Resolver } from "./resolver.js";
import { visibleContributions } from "./table.js";

function contributionsTo(
  { catalog }: Resolver,
  component: Component,
  key: Key,
): readonly ExplicitBinding[] {
  const collection = collectionOf(key);
  return collection
    ? visibleContributions(component, unwrap(catalog.keys, collection.element).key, collection.kind)
    : [];
}

/** Returns false if the key is no collection, or nothing contributes to it. */
export function resolveCollection(resolver: Resolver, edge: Edge, key: Key): boolean {
  const [first] = contributionsTo(resolver, edge.from.owner, key);
  return (
    first !== undefined &&
    resolver.bind(edge, resolver.implicit.collection(key, collectionOf(key)!.form, first.location))
  );
}

export function addElements(resolver: Resolver, node: GraphNode): void {
  const { catalog, problems } = resolver;
  const { key } = node.binding;
  const { element, mapKey } = collectionOf(key)!;
  for (const binding of contributionsTo(resolver, node.owner, key)) {
    const { contribution, label, location } = binding;
    const edge = resolver.edge(
      node,
      { key: element, optional: false, name: "element", location },
      { contribution },
    );
    resolver.bind(edge, binding);
    const asked = {
      name: "invalid-declaration",
      location: node.reachedBy.request.location,
      edge: node.reachedBy,
      notes: [{ text: `It is contributed by ${label}`, location }],
    } as const;
    if (contribution?.kind === "elements" && edge.wrappers.length > 0) {
      problems.add({
        ...asked,
        headline: `${keyText(key)} cannot wrap its elements one by one, since ${label} makes several at once.`,
        fix: `Ask for Provider<${keyText(edge.key)}[]>, or contribute with @IntoSet.`,
      });
    }
    if (contribution?.kind === "entry" && !fitsMap(catalog, contribution.mapKey, mapKey!)) {
      problems.add({
        ...asked,
        headline: `The map key ${keyText(contribution.mapKey.type)} of ${label} does not fit ${keyText(key)}.`,
        fix: `Give @IntoMap a ${keyText(mapKey!)}, or widen the map's key type. Maps are told apart by their value type alone.`,
      });
    }
  }
}

/** A member of an enum that its library does not export is known only by its value. */
function fitsMap(catalog: Catalog, key: MapKey, wanted: Key): boolean | undefined {
  return (
    catalog.isAssignable(key.type, wanted) ??
    (key.kind === "constant" && catalog.isAssignable(catalog.keys.literal(key.value), wanted))
  );
}

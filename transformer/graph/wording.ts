// How messages name types and bindings. Each of these reads the source, so call it only for a message.
import type { Catalog } from "../model/catalog.js";
import type { ListedBinding, Request } from "../model/class.js";
import { type Key, partsOf } from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import { type Binding, provisionText } from "./binding.js";
import { type Edge, isNode } from "./graph.js";

export function catalogOf({ from }: Edge): Catalog {
  return from.owner.table.catalog;
}

/** What an edge wants, without its wrappers, as its request writes that. */
export function wantedText(edge: Edge): string {
  return catalogOf(edge).source.typeText(edge.key, edge.request.location);
}

/** The whole type of a request. */
export function requestText({ source }: Catalog, { key, location }: Request): string {
  return source.typeText(key, location);
}

/** `db: Db, id: string`. */
export function parametersText(catalog: Catalog, requests: readonly Request[]): string {
  return requests.map((request) => `${request.name}: ${requestText(catalog, request)}`).join(", ");
}

/** The declaration whose annotation has a binding's type. For a function, that is not its entry. */
export function annotationOf(binding: Binding): Location {
  const callee = "callee" in binding ? binding.callee : undefined;
  return callee?.kind === "function" ? callee.declaration.location : binding.location;
}

export function boundText({ source }: Catalog, binding: Binding): string {
  return source.typeText(binding.key, annotationOf(binding));
}

/** A binding's label, with the types in it as the user wrote them. */
export function labelText(catalog: Catalog, binding: Binding): string {
  const { source } = catalog;
  if (binding.kind === "bind") {
    const text = (key: Key): string => source.typeText(key, binding.location);
    return provisionText(binding.origin as ListedBinding, text);
  }
  const isItsType = "instance" in binding || binding.kind === "collection";
  const hasParts = partsOf(binding.key).length > 0;
  return isItsType && hasParts ? source.typeText(binding.key) : binding.label;
}

/** The same at the start of a sentence. Most labels are names, which keep their case. */
export function capitalizedLabel(catalog: Catalog, binding: Binding): string {
  const label = labelText(catalog, binding);
  const isPhrase = binding.kind === "input" || binding.kind === "self";
  return isPhrase ? label[0].toUpperCase() + label.slice(1) : label;
}

export function labelOf(from: Edge["from"]): string {
  return isNode(from) ? labelText(from.owner.table.catalog, from.binding) : from.label;
}

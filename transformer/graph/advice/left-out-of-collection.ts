// A collection holds what is bound to its very element type. With `interface AdminRoute extends
// Route`, a listed class that implements only AdminRoute is not in `Route[]`.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { type Catalog, instanceOf } from "../../model/catalog.js";
import { collectionOf } from "../../model/keys/forms.js";
import type { Key } from "../../model/keys/key.js";
import { isExplicit, type ExplicitBinding } from "../binding.js";
import { boundTypesOf } from "../bound-types.js";
import { type Edge, edgesOf, type Graph } from "../graph.js";
import { makerOf } from "../makers.js";
import { stepOf } from "../problems.js";
import { rebind } from "../rules/near/other-type.js";
import { contributesTo, visibleContributions } from "../table.js";
import { boundText, labelText, wantedText } from "../wording.js";
import { elementReadings } from "../wrappers.js";
import type { ProjectFiles } from "./project-files.js";

/** By the list entry or provider that is left out. */
export function findLeftOut(
  catalog: Catalog,
  files: ProjectFiles,
  graphs: readonly Graph[],
): Map<object, Diagnostic> {
  const advice = new Map<object, Diagnostic>();
  const isUsed = ({ origin }: ExplicitBinding): boolean =>
    graphs.some(({ used }) => used.has(origin));
  for (const edge of graphs.flatMap(collectionRequests)) {
    const element = edge.target?.edges[0]?.key ?? elementReadings(catalog, edge.key).at(-1)!.key;
    for (const binding of outsiders(catalog, edge, element)) {
      if (advice.has(binding.origin) || !files.isOwn(binding.location.file)) continue;
      // A type that only has the right shape may fit by chance, unless it has no other use.
      const fits =
        isDeclaredSubtype(catalog, binding.key, element) ||
        (!isUsed(binding) && hasShapeOf(catalog, binding.key, element));
      if (!fits || isBoundTo(catalog, binding, element) || asksForIt(binding, edge)) continue;
      advice.set(binding.origin, adviceFor(catalog, binding, edge, element));
    }
  }
  return advice;
}

/** The first request for each collection that is put together from contributions, or is empty. */
function collectionRequests(graph: Graph): Edge[] {
  const seen = new Set<unknown>();
  return edgesOf(graph).filter(({ key, binding, target }) => {
    if (!collectionOf(key) || (binding && isExplicit(binding))) return false;
    return !seen.has(target ?? key) && seen.add(target ?? key);
  });
}

/** The contributions in reach whose objects are not in this collection. */
function outsiders(catalog: Catalog, edge: Edge, element: Key): ExplicitBinding[] {
  const { owner } = edge.target ?? edge.from;
  const { kind } = collectionOf(edge.key)!;
  const inside = visibleContributions(owner, element, kind);
  // Overrides replace a collection's members on purpose.
  if (inside.some(({ override }) => override)) return [];
  const origins = new Set([...inside, ...heldThrough(edge)].map(({ origin }) => origin));
  const makers = new Set(inside.map((binding) => makerOf(catalog, owner, binding)));
  return owner.chain
    .flatMap(({ table }) => table.all)
    .filter((binding) => contributesTo(binding) === kind && !origins.has(binding.origin))
    .filter((binding) => binding.key !== element && !makers.has(makerOf(catalog, owner, binding)));
}

/** What a collection holds, with what its `@ElementsIntoSet` providers take, and so may pass on. */
function heldThrough(request: Edge): ExplicitBinding[] {
  const edges = new Set([request]);
  for (const { target, contribution } of edges) {
    const isList = target?.binding.kind === "collection" || contribution?.kind === "elements";
    if (target && isList) target.edges.forEach((edge) => edges.add(edge));
  }
  return [...edges].flatMap(({ binding }) => (binding && isExplicit(binding) ? [binding] : []));
}

function isDeclaredSubtype(catalog: Catalog, key: Key, element: Key): boolean {
  if (catalog.supertypesOf(key).has(element)) return true;
  const instance = instanceOf(catalog, key);
  return instance !== undefined && boundTypesOf(catalog, instance).keys.includes(element);
}

/** A listed class that implements the element type is out only because it was replaced. */
function isBoundTo(catalog: Catalog, binding: ExplicitBinding, element: Key): boolean {
  const instance = binding.kind === "alias" ? instanceOf(catalog, binding.target) : undefined;
  return instance !== undefined && boundTypesOf(catalog, instance).keys.includes(element);
}

function hasShapeOf(catalog: Catalog, key: Key, element: Key): boolean {
  // A name keeps a contribution apart on purpose.
  if (key.hasTypeParameters || key.kind === "named" || element.kind === "named") return false;
  const acceptsAnything =
    element.kind === "declared" &&
    !catalog.signatureOf(element) &&
    catalog.source.memberNames(element).every(({ optional }) => optional);
  return !acceptsAnything && catalog.isAssignable(key, element) === true;
}

/** A composite takes the collection, and so cannot be in it. */
function asksForIt(binding: ExplicitBinding, { key, from }: Edge): boolean {
  const made = binding.kind === "alias" ? binding.target : undefined;
  return from.owner.chain
    .flatMap(({ nodes }) => [...nodes.values()])
    .filter((node) => node.binding === binding || node.binding.key === made)
    .some(({ edges }) => edges.some((edge) => edge.key === key));
}

function adviceFor(
  catalog: Catalog,
  binding: ExplicitBinding,
  edge: Edge,
  element: Key,
): Diagnostic {
  const label = labelText(catalog, binding);
  const wanted = catalog.source.typeText(element, edge.request.location);
  const reason =
    binding.kind === "alias"
      ? `it does not say that it implements ${wanted}`
      : `it contributes to the collection of ${boundText(catalog, binding)}`;
  const rebound = rebind(catalog, { ...edge, key: element }, binding);
  const added = `Add intoSet<${wanted}>(${label}) to provides`;
  return {
    name: "left-out-of-collection",
    location: binding.location,
    headline: `${label} fits ${wantedText(edge)}, but is not in it: ${reason}.`,
    notes: [stepOf(edge)],
    fix: `${rebound?.title ?? added}. If it should stay out, ignore this.`,
    repairs: rebound ? [rebound] : [],
  };
}

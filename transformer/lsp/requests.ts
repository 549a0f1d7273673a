// Which bindings serve the request at a place in the source, and which requests a binding serves.
import type { Binding } from "../graph/binding.js";
import { type Edge, edgesOf, type Graph, type GraphNode, isNode } from "../graph/graph.js";
import { shown } from "../inspect/selection.js";
import type { Location } from "../model/location.js";

/** Tells whether a location is the one that the editor asks about. */
export type IsHere = (location: Location) => boolean;

/** One edge for each component in which the request is resolved. */
export function requestsAt(graphs: readonly Graph[], isHere: IsHere): Edge[] {
  return graphs
    .flatMap((graph) => edgesOf(graph))
    .filter((edge) => isWritten(edge) && isHere(edge.request.location));
}

/** The requests that a binding serves, whether directly, through a `bind`, or as a part of a collection. */
export function requestsServedBy(graphs: readonly Graph[], isHere: IsHere): Edge[] {
  const isBinding = (binding: Binding | undefined): boolean =>
    binding !== undefined && placesOf(binding).some(isHere);
  return graphs
    .flatMap((graph) => edgesOf(graph))
    .filter(isWritten)
    .filter((edge) =>
      stepsOf(edge).some(({ binding, target }) => isBinding(binding) || isBinding(target?.binding)),
    );
}

/** The edges that end at what does the work: one, or for a collection one for each contribution. */
export function lastStepsOf(edge: Edge): Edge[] {
  const steps = stepsOf(edge);
  const last = steps.filter(({ target }) => !target || !handsOn(target));
  // A ring of binds has no end.
  return last.length > 0 ? last : [edge];
}

/** The class, provider method, function or input that a binding stands for. */
export function definitionOf(binding: Binding): Location {
  const isCall = binding.kind === "provider" || binding.kind === "function-factory";
  if (isCall && binding.callee.kind === "function") return binding.callee.declaration.location;
  return binding.location;
}

/** A function is declared in one place and listed in another. A collection has no place of its own. */
function placesOf(binding: Binding): Location[] {
  return binding.kind === "collection" ? [] : [binding.location, definitionOf(binding)];
}

/** The edge, and those that follow it through nodes that only hand on what others make. */
function stepsOf(edge: Edge): Edge[] {
  // The loop also visits the edges that it adds.
  const steps = new Set([edge]);
  for (const { target } of steps) {
    if (!target || !handsOn(target)) continue;
    for (const next of shown(target).edges) steps.add(next);
  }
  return [...steps];
}

function handsOn({ binding: { kind } }: GraphNode): boolean {
  return kind === "collection" || kind === "bind" || kind === "alias";
}

/** Whether the user wrote it, as a parameter, a field or an entry point. */
function isWritten({ from }: Edge): boolean {
  return !isNode(from) || !handsOn(from);
}

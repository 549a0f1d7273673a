import { keyText } from "../../model/keys/text.js";
import type { Binding } from "../binding.js";
import type { Edge } from "../graph.js";
import { labelOf, type Problem } from "../problems.js";

/** The error for a request that cannot take the `undefined` that its binding may give. */
export function nullableBinding(edge: Edge, { label, location }: Binding): Problem {
  const wanted = keyText(edge.key);
  const place = edge.wrappers.length > 0 ? `in place of ${wanted} here` : "here";
  return {
    name: "nullable-binding",
    location: edge.request.location,
    edge,
    subject: location,
    headline: `${labelOf(edge.from)} needs ${wanted}, and ${label} may give undefined.`,
    notes: [{ text: `It is bound by ${label}`, location }],
    fix: `Write ${wanted} | undefined ${place} and handle the undefined, or remove undefined from the type of ${label}.`,
  };
}

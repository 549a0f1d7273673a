import { code, repair, typeOf } from "../../diagnostics/repair.js";
import type { Binding } from "../binding.js";
import type { Edge } from "../graph.js";
import type { Problem } from "../problems.js";
import { catalogOf, labelOf, labelText, wantedText } from "../wording.js";
import { isWritten, retypeRequest } from "./fix.js";

/** The error for a request that cannot take the `undefined` that its binding may give. */
export function nullableBinding(edge: Edge, binding: Binding): Problem {
  const { location } = binding;
  const label = labelText(catalogOf(edge), binding);
  const wanted = wantedText(edge);
  const place = edge.wrappers.length > 0 ? `in place of ${wanted} here` : "here";
  const to = code`${typeOf(edge.key, edge.request.location)} | undefined`;
  const allow = repair(`Write ${wanted} | undefined`, retypeRequest(edge, to, "broken"));
  return {
    name: "nullable-binding",
    location: edge.request.location,
    edge,
    subject: location,
    headline: `${labelOf(edge.from)} needs ${wanted}, and ${label} may give undefined.`,
    notes: [{ text: `It is bound by ${label}`, location }],
    fix: isWritten(edge)
      ? `${allow.title} ${place} and handle the undefined, or remove undefined from the type of ${label}.`
      : `Remove undefined from the type of ${label}.`,
    repairs: isWritten(edge) ? [allow] : [],
  };
}

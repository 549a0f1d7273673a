import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Catalog } from "../../model/catalog.js";
import type { Graph } from "../graph.js";
import { findOutOfReach } from "./optional-out-of-reach.js";
import { findSplitScopes } from "./split-scope.js";
import { findUninjectedSubclasses } from "./uninjected-subclass.js";
import { findUnusedBindings } from "./unused-binding.js";

/** What is allowed, and probably not meant. `graphs` are the project's roots. */
export function findAdvice(catalog: Catalog, graphs: readonly Graph[]): Diagnostic[] {
  const whole = graphs.filter(({ broken }) => !broken);
  // What a broken graph would reach is not known.
  const aboutReach =
    whole.length === graphs.length && graphs.length > 0
      ? [...findUninjectedSubclasses(catalog, graphs), ...findUnusedBindings(catalog, graphs)]
      : [];
  return [
    ...findSplitScopes(whole),
    ...whole.flatMap((graph) => findOutOfReach(catalog, graph)),
    ...aboutReach,
  ];
}

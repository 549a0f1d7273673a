import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Catalog } from "../../model/catalog.js";
import type { Graph } from "../graph.js";
import { findForeignInjection } from "./foreign-injection.js";
import { findLeftOut } from "./left-out-of-collection.js";
import { findOutOfReach } from "./optional-out-of-reach.js";
import type { ProjectFiles } from "./project-files.js";
import { findSplitScopes } from "./split-scope.js";
import { findUninjectedSubclasses } from "./uninjected-subclass.js";
import { findUnusedBindings } from "./unused-binding.js";

/** What is allowed, and probably not meant. `graphs` are the project's roots. */
export function findAdvice(
  catalog: Catalog,
  files: ProjectFiles,
  graphs: readonly Graph[],
): Diagnostic[] {
  const whole = graphs.filter(({ broken }) => !broken);
  const leftOut = findLeftOut(catalog, files, whole);
  const advice = [
    ...findSplitScopes(catalog, files, whole),
    ...findOutOfReach(catalog, whole),
    ...findForeignInjection(catalog, files, whole),
    ...leftOut.values(),
  ];
  // What a broken graph would reach is not known.
  if (whole.length < graphs.length || graphs.length === 0) return advice;
  return [
    ...advice,
    ...findUninjectedSubclasses(catalog, graphs),
    ...findUnusedBindings(catalog, files, graphs, new Set(leftOut.keys())),
  ];
}

import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { api, type Change, code, repair } from "../../diagnostics/repair.js";
import { listOf } from "../../diagnostics/words.js";
import { type Catalog, lineageOf } from "../../model/catalog.js";
import type { ClassModel } from "../../model/class.js";
import { getOrAdd } from "../../model/maps.js";
import type { ForeignMember } from "../../model/source-facts.js";
import type { Graph, GraphNode } from "../graph.js";
import { labelOf } from "../wording.js";
import type { ProjectFiles } from "./project-files.js";

/** One piece of advice for each class that declares such members, however many classes extend it. */
export function findForeignInjection(
  catalog: Catalog,
  files: ProjectFiles,
  graphs: readonly Graph[],
): Diagnostic[] {
  const unset = new Map<ClassModel, { node: GraphNode; members: readonly ForeignMember[] }>();
  const declared = new Map<ClassModel, readonly ForeignMember[]>();
  for (const node of graphs.flatMap(({ nodes }) => nodes)) {
    const { binding } = node;
    if (binding.kind !== "class" && binding.kind !== "factory") continue;
    for (const { model } of lineageOf(catalog, binding.instance)) {
      const all = getOrAdd(declared, model, () => catalog.source.foreignMembers(model.declaration));
      // A subclass may declare the member again, with Quillon's @Inject.
      const members = all.filter(({ name }) => !binding.members.some((one) => one.name === name));
      if (members.length > 0 && !unset.has(model)) unset.set(model, { node, members });
    }
  }
  return [...unset]
    .filter(([{ declaration }]) => files.isOwn(declaration.location.file))
    .map(([model, { node, members }]) => adviceFor(model, node, members));
}

function adviceFor(
  model: ClassModel,
  node: GraphNode,
  members: readonly ForeignMember[],
): Diagnostic {
  const [{ mark, location }] = members;
  const made = labelOf(node);
  const names = listOf(members.map(({ name }) => name));
  const changes = members.flatMap(({ replaceable: at }): Change[] =>
    at ? [{ kind: "replace", at, code: code`${api("Inject")}` }] : [],
  );
  const isMechanical = changes.length === members.length;
  return {
    name: "foreign-injection",
    location,
    headline: `Quillon makes ${made}, so nothing injects ${names}, which ${model.declaration.name} leaves to another container's ${mark}.`,
    fix: `Use Quillon's @Inject on ${names}, or a constructor parameter. Or add a provider that gets ${made} from the other container.`,
    repairs: isMechanical ? [repair(`Use Quillon's @Inject on ${names}`, ...changes)] : [],
  };
}

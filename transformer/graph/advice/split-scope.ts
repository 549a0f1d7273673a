// One decision, to have several root components, splits every scoped binding that they share.
// So there is one piece of advice for each set of components, however many bindings that is.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { listOf } from "../../diagnostics/words.js";
import type { Catalog } from "../../model/catalog.js";
import type { Key } from "../../model/keys/key.js";
import { addTo, getOrAdd } from "../../model/maps.js";
import { type Binding, isExplicit, owningScope } from "../binding.js";
import type { Component, Graph, GraphNode } from "../graph.js";
import { stepOf } from "../problems.js";
import { boundText, labelOf } from "../wording.js";
import type { ProjectFiles } from "./project-files.js";

/** One binding, as a node in each of several components. */
type Copies = readonly GraphNode[];

export function findSplitScopes(
  catalog: Catalog,
  files: ProjectFiles,
  graphs: readonly Graph[],
): Diagnostic[] {
  const roots = graphs.map(({ root }) => root).filter(({ model }) => !model.basedOn);
  if (roots.length < 2) return [];
  const fileOf = ({ model }: Component): string => model.declaration.location.file;
  const areRivals = ({ owner: one }: GraphNode, { owner: other }: GraphNode): boolean =>
    one.model.key !== other.model.key && files.loadTogether(fileOf(one), fileOf(other));
  const splits = copiesIn(roots).flatMap((copies) => groupsOf(copies, areRivals));

  // What only some of a set of components share is told along with what all of them do.
  const causes: Copies[][] = [];
  for (const split of splits.sort((a, b) => b.length - a.length)) {
    const cause = causes.find(([first]) =>
      split.every(({ owner }) => first.some((node) => node.owner === owner)),
    );
    if (cause) cause.push(split);
    else causes.push([split]);
  }
  return causes.map((cause) => adviceFor(catalog, files, cause));
}

function copiesIn(roots: readonly Component[]): Copies[] {
  const bySource = new Map<unknown, Map<Key, GraphNode[]>>();
  for (const node of roots.flatMap(({ nodes }) => [...nodes.values()])) {
    const { binding } = node;
    if (!owningScope(binding)) continue;
    const byKey = getOrAdd(bySource, sourceOf(binding), () => new Map<Key, GraphNode[]>());
    addTo(byKey, binding.key, node);
  }
  return [...bySource.values()].flatMap((byKey) => [...byKey.values()]);
}

/** Groups of two or more, in which each node is a rival of every other. */
function groupsOf(copies: Copies, areRivals: (a: GraphNode, b: GraphNode) => boolean): Copies[] {
  const groups: GraphNode[][] = [];
  for (const node of copies) {
    const joined = groups.filter((group) => group.every((other) => areRivals(other, node)));
    for (const group of joined) group.push(node);
    if (joined.length === 0) groups.push([node]);
  }
  return groups.filter((group) => group.length > 1);
}

function adviceFor(catalog: Catalog, files: ProjectFiles, cause: readonly Copies[]): Diagnostic {
  const [copies] = cause;
  const [{ binding, owner: first }, { owner: second }] = copies;
  const labelsOf = (splits: readonly Copies[]): string =>
    listOf(splits.map(([node]) => labelOf(node)));
  const inAll = cause.filter((split) => split.length === copies.length);
  const inSome = cause.filter((split) => split.length < copies.length);
  const names = listOf(copies.map(({ owner }) => owner.name));
  const others =
    inSome.length > 0 ? [{ text: `Some of them also each keep ${labelsOf(inSome)}` }] : [];
  return {
    name: "split-scope",
    location: files.isOwn(binding.location.file) ? binding.location : second.attachedAt,
    headline: `${names} can run in one program, and each keeps its own ${labelsOf(inAll)}: a scope means one object per component instance.`,
    notes: [...copies.map(({ reachedBy }) => stepOf(reachedBy)), ...others],
    fix: `To share one, add a method that returns ${boundText(catalog, binding)} to ${first.name}, and give ${second.name} the input DependsOn<${first.name}> and a different scope, or none; or make ${second.name} its subcomponent. If each should have its own, ignore this.`,
  };
}

/** What the user wrote, which is the same in every tree. A class is told by its key alone. */
function sourceOf(binding: Binding): unknown {
  if (binding.kind === "provider" && binding.callee.kind === "function") {
    return binding.callee.declaration;
  }
  return isExplicit(binding) ? binding.origin : "class";
}

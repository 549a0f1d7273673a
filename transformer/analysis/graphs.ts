// Resolves every root component of a program, and checks what none of them reaches.
import type { Node } from "../compiler/syntax.js";
import type { Graph } from "../graph/graph.js";
import { resolveGraph, resolveModule } from "../graph/resolve.js";
import type { Catalog } from "../model/catalog.js";
import type { ClassModel } from "../model/class.js";
import type { ComponentModel } from "../model/component.js";
import type { Declaration } from "../model/keys/key.js";
import type { PluginOptions } from "../model/options.js";

export interface Resolved {
  /** By the `const` of each root. */
  readonly roots: ReadonlyMap<Node, Graph>;
  /** Subcomponents and modules that were resolved alone, for their errors. */
  readonly unattached: readonly Graph[];
}

export function resolveAll(
  catalog: Catalog,
  options: PluginOptions,
  components: ReadonlyMap<Node, ComponentModel>,
  classes: readonly ClassModel[],
): Resolved {
  const roots = new Map<Node, Graph>();
  for (const [node, model] of components) {
    if (model.kind !== "subcomponent") roots.set(node, resolveGraph(catalog, model, options));
  }
  const models = [...components.values()];
  return { roots, unattached: resolveRest(catalog, options, [...roots.values()], models, classes) };
}

/** Checks the subcomponents and modules that no root reaches. A generic module means nothing until it has type arguments. */
function resolveRest(
  catalog: Catalog,
  options: PluginOptions,
  roots: readonly Graph[],
  components: readonly ComponentModel[],
  classes: readonly ClassModel[],
): Graph[] {
  const reached = new Set<Declaration>();
  // A tree that a limit cut short leaves its parts unreached, and each would meet that limit again.
  let isCutShort = false;
  const note = (graph: Graph): Graph => {
    isCutShort ||= graph.errors.some(({ name }) => name === "limit-exceeded");
    for (const { model, table } of graph.components) {
      for (const declaration of [model.declaration, ...table.modules.keys()]) {
        reached.add(declaration);
      }
    }
    return graph;
  };
  roots.forEach(note);
  const modules = classes.filter(({ module, generic }) => module && !generic.hasTypeParameters);
  return [
    ...components.flatMap((model) =>
      isCutShort || reached.has(model.declaration)
        ? []
        : note(resolveGraph(catalog, model, options)),
    ),
    ...modules.flatMap((model) =>
      isCutShort || reached.has(model.declaration)
        ? []
        : note(resolveModule(catalog, model, options)),
    ),
    ...(catalog.definedModules?.() ?? []).flatMap((module) =>
      isCutShort || reached.has(module.declaration)
        ? []
        : note(resolveModule(catalog, module, options)),
    ),
  ];
}

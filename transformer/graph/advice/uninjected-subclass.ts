import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { type Catalog, lineageOf } from "../../model/catalog.js";
import type { ClassModel } from "../../model/class.js";
import { getOrAdd } from "../../model/maps.js";
import type { Component, Graph } from "../graph.js";
import { listIn, nearestEditable } from "../rules/fix.js";

export function findUninjectedSubclasses(catalog: Catalog, graphs: readonly Graph[]): Diagnostic[] {
  const bindings = graphs
    .flatMap(({ nodes }) => nodes.map(({ binding }) => binding))
    .filter((binding) => "instance" in binding);
  const targets = new Map<ClassModel, Component>();
  for (const { binding, owner } of graphs.flatMap(({ nodes }) => nodes)) {
    if (binding.kind === "members") getOrAdd(targets, binding.instance.model, () => owner);
  }
  if (targets.size === 0) return [];
  const injected = new Set(
    bindings.flatMap(({ instance }) => lineageOf(catalog, instance).map(({ model }) => model)),
  );
  return catalog.classes().flatMap((model): Diagnostic[] => {
    const [member] = model.injected;
    if (!member || injected.has(model)) return [];
    const lineage = lineageOf(catalog, { model, key: model.generic });
    const base = lineage.findLast((one) => targets.has(one.model))?.model;
    if (!base) return [];
    const { name, location } = model.declaration;
    return [
      {
        name: "uninjected-subclass",
        location,
        headline: `${name} is injected only as a ${base.declaration.name}, so its own @Inject members, such as ${member.name}, stay unset.`,
        fix: `Add injects: [${name}] to the component, or to one of its modules.`,
        repairs: [listIn(nearestEditable(targets.get(base)!), "injects", model.declaration)],
      },
    ];
  });
}

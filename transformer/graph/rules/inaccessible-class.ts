import type { Declaration } from "../../model/keys/key.js";
import type { Edge, GraphNode } from "../graph.js";
import { importedFor } from "../binding.js";
import type { RuleContext } from "./rule.js";

/** Every class that the wiring names must be importable from the root's file. */
export function checkAccess({ catalog, components, nodes, problems }: RuleContext): void {
  const [root] = components;
  const { file } = root.model.declaration.location;
  const check = (declaration: Declaration, edge: Edge): void => {
    const found = catalog.reference(declaration, file);
    if ("reason" in found) {
      problems.add({
        name: "inaccessible-class",
        location: declaration.location,
        edge,
        subject: declaration,
        identity: `${declaration.location.file} ${declaration.name}`,
        headline: `The wiring of ${root.name} cannot import ${declaration.name}: ${found.reason}.`,
        fix: found.fix,
      });
    }
  };
  for (const node of nodes) {
    for (const declaration of classesNamedBy(node)) check(declaration, node.reachedBy);
  }
  for (const { instance, edge, isDefault } of components.flatMap(({ entries }) =>
    entries.flatMap(({ targets }) => targets),
  )) {
    if (!isDefault) check(instance.model.declaration, edge);
  }
}

function* classesNamedBy({ binding, disposal, edges }: GraphNode): Generator<Declaration> {
  if (binding.kind === "class" || binding.kind === "factory") {
    yield binding.instance.model.declaration;
  }
  if (binding.kind === "module" && !binding.module.input) {
    yield binding.module.instance.model.declaration;
  }
  const provider = binding.kind === "provider" ? importedFor(binding.callee) : undefined;
  if (provider) yield provider;
  const disposer = disposal && importedFor(disposal.disposer.callee);
  if (disposer) yield disposer;
  for (const { contribution } of edges) {
    if (contribution?.kind === "entry" && contribution.mapKey.kind === "class") {
      yield contribution.mapKey.value;
    }
  }
}

import { keyText } from "../../model/keys/text.js";
import { type Binding, owningScope } from "../binding.js";
import type { Component, Edge } from "../graph.js";
import type { Problem } from "../problems.js";
import type { RuleContext } from "./rule.js";

const scopeText = ({ name, scope }: Component): string =>
  scope ? `${name} has the scope ${scope.name}` : `${name} has no scope`;

/** A scoped provider belongs to the component that installs it. */
export function checkProviderScopes({ components, problems }: RuleContext): void {
  for (const component of components) {
    for (const binding of component.table.all) {
      const scope =
        binding.kind === "provider" && !binding.override ? owningScope(binding) : undefined;
      if (!scope || scope === component.scope) continue;
      problems.add({
        name: "scope-mismatch",
        location: binding.location,
        edge: component.nodes.get(binding)?.reachedBy,
        identity: `${binding.location.file}:${binding.location.start}`,
        headline: `${binding.label} provides ${keyText(binding.key)} with the scope ${scope.name}, and is installed where ${scopeText(component)}.`,
        fix: component.scope
          ? `Install its module in a component whose scope is ${scope.name}, or change the method's scope to ${component.scope.name}.`
          : `Add scope: ${scope.name} to the options of ${component.name}.`,
      });
    }
  }
}

export function scopeMismatch(binding: Binding, edge: Edge): Problem {
  const { owner } = edge.from;
  const scope = binding.scope!.name;
  return {
    name: "scope-mismatch",
    location: edge.request.location,
    edge,
    subject: binding.key,
    headline: `${binding.label} has the scope ${scope}, and no component with that scope is there to keep it: ${owner.chain.map(scopeText).reverse().join(", and ")}.`,
    notes: [{ text: `${binding.label} is declared here`, location: binding.location }],
    fix: owner.scope
      ? `Ask for it from a subcomponent with scope: ${scope}, or change its scope to ${owner.scope.name}.`
      : `Add scope: ${scope} to the options of ${owner.name}, or remove the scope from ${binding.label}.`,
  };
}

import { keyText } from "../../model/keys/text.js";
import { type Binding, type BindingOf, type ExplicitBinding, owningScope } from "../binding.js";
import type { Component, Edge } from "../graph.js";
import type { Problem } from "../problems.js";
import type { RuleContext } from "./rule.js";

const scopeText = ({ name, scope }: Component): string =>
  scope ? `${name} has the scope ${scope.name}` : `${name} has no scope`;

/** A scoped provider belongs to the component that installs it. */
export function checkProviderScopes({ components, problems }: RuleContext): void {
  for (const installed of components.flatMap(({ table }) => table.all)) {
    const provider = providerIn(installed);
    if (!provider || provider.override) continue;
    const { home, label, location, key } = provider;
    const scope = owningScope(provider);
    if (!scope || scope === home.scope) continue;
    problems.add({
      name: "scope-mismatch",
      location,
      edge: home.nodes.get(provider)?.reachedBy,
      identity: `${location.file}:${location.start}`,
      headline: `${label} provides ${keyText(key)} with the scope ${scope.name}, and is installed where ${scopeText(home)}.`,
      fix: fixForProvider(provider, scope.name),
    });
  }
}

/** The provider that a binding is, or that it has as its source. */
function providerIn(binding: ExplicitBinding): BindingOf<"provider"> | undefined {
  if (binding.kind === "provider") return binding;
  if (binding.kind !== "bind" || binding.target.kind !== "function") return undefined;
  return binding.target.provider;
}

function fixForProvider({ home, callee, label }: BindingOf<"provider">, scope: string): string {
  if (!home.scope) return `Add scope: ${scope} to the options of ${home.name}.`;
  if (callee.kind === "function") {
    return `List it in a component whose scope is ${scope}, or write ${home.scope.name}.of(${label}).`;
  }
  return `Install its module in a component whose scope is ${scope}, or change the method's scope to ${home.scope.name}.`;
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

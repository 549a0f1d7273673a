import type { Repair } from "../../diagnostics/repair.js";
import type { Scope } from "../../model/class.js";
import { type Binding, type BindingOf, type ExplicitBinding, owningScope } from "../binding.js";
import type { Component, Edge } from "../graph.js";
import type { Problem } from "../problems.js";
import { boundText } from "../wording.js";
import { type Fix, giveScope } from "./fix.js";
import { rescope } from "./rescope.js";
import type { RuleContext } from "./rule.js";

const scopeText = ({ name, scope }: Component): string =>
  scope ? `${name} has the scope ${scope.name}` : `${name} has no scope`;

/** A scoped provider belongs to the component that installs it. */
export function checkProviderScopes(context: RuleContext): void {
  const { catalog, components, problems } = context;
  for (const installed of components.flatMap(({ table }) => table.all)) {
    const provider = providerIn(installed);
    if (!provider || provider.override) continue;
    const { home, label, location } = provider;
    const scope = owningScope(provider);
    if (!scope || scope === home.scope) continue;
    problems.add({
      name: "scope-mismatch",
      location,
      edge: home.nodes.get(provider)?.reachedBy,
      identity: `${location.file}:${location.start}`,
      headline: `${label} provides ${boundText(catalog, provider)} with the scope ${scope.name}, and is installed where ${scopeText(home)}.`,
      fix: fixForProvider(provider, scope.name),
      repairs: repairsForProvider(context, provider, scope),
    });
  }
}

function repairsForProvider(
  context: RuleContext,
  provider: BindingOf<"provider">,
  scope: Scope,
): Repair[] {
  const { home, origin } = provider;
  if (!home.scope && home.chain.every((one) => one.scope !== scope)) return giveScope(home, scope);
  const isAlsoElsewhere = context.components.some(
    ({ model, table }) => model !== home.model && table.all.some((one) => one.origin === origin),
  );
  return isAlsoElsewhere ? [] : rescope(context, provider, home.scope);
}

/** The provider that a binding is, or that it has as its source. */
function providerIn(binding: ExplicitBinding): BindingOf<"provider"> | undefined {
  if (binding.kind === "provider") return binding;
  if (binding.kind !== "bind" || binding.target.kind !== "function") return undefined;
  return binding.target.provider;
}

function fixForProvider({ home, callee, label }: BindingOf<"provider">, scope: string): string {
  const keeper = home.chain.find((one) => one.scope?.name === scope);
  if (keeper && !home.scope) {
    return `Install it in ${keeper.name}, which has that scope, or remove the scope from ${label}.`;
  }
  if (!home.scope) return `Add scope: ${scope} to the options of ${home.name}.`;
  if (callee.kind === "function") {
    return `List it in a component whose scope is ${scope}, or write ${home.scope.name}.of(${label}).`;
  }
  return `Install its module in a component whose scope is ${scope}, or change the method's scope to ${home.scope.name}.`;
}

export function scopeMismatch(context: RuleContext, binding: Binding, edge: Edge): Problem {
  const { owner } = edge.from;
  const scope = binding.scope!.name;
  // A subcomponent cannot be a Singleton.
  const keeper = binding.scope!.builtIn === "Singleton" ? owner.chain[0] : owner;
  return {
    name: "scope-mismatch",
    location: edge.request.location,
    edge,
    subject: binding.key,
    headline: `${binding.label} has the scope ${scope}, and no component with that scope is there to keep it: ${owner.chain.map(scopeText).reverse().join(", and ")}.`,
    notes: [{ text: `${binding.label} is declared here`, location: binding.location }],
    ...fixForClass(context, binding, keeper),
  };
}

function fixForClass(context: RuleContext, binding: Binding, keeper: Component): Fix {
  const { label, scope } = binding;
  const { name, builtIn } = scope!;
  if (!keeper.scope) {
    return {
      fix: `Add scope: ${name} to the options of ${keeper.name}, or remove the scope from ${label}.`,
      repairs: giveScope(keeper, scope!),
    };
  }
  const isKeptElsewhere = context.components.some((one) => one.scope === scope);
  const where = builtIn ? "a root component" : "a subcomponent";
  return {
    fix: `Ask for it from ${where} with scope: ${name}, or change its scope to ${keeper.scope.name}.`,
    repairs: isKeptElsewhere ? [] : rescope(context, binding, keeper.scope),
  };
}

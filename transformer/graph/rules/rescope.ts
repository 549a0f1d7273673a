// Fixes that change the scope of a binding.
import { code, type Repair, repair, valueOf } from "../../diagnostics/repair.js";
import type { Scope } from "../../model/class.js";
import type { Binding } from "../binding.js";
import type { Component } from "../graph.js";
import type { Fix } from "./fix.js";
import type { RuleContext } from "./rule.js";

/** Another root may use the same class or module, and rely on its scope. A variant shares the fault. */
function isOnlyTree({ catalog, layers }: RuleContext): boolean {
  return catalog.source.roots().every((root) => root.basedOn ?? layers.includes(root));
}

/** With no `to`, the scope is removed. */
export function rescope(context: RuleContext, binding: Binding, to: Scope | undefined): Repair[] {
  const { label, location, scope } = binding;
  if (!scope || !isOnlyTree(context)) return [];
  const title = to ? `Give ${label} the scope ${to.name}` : `Remove the scope of ${label}`;
  return [
    repair(title, { kind: "rescope", at: location, from: scope, to: to && code`${valueOf(to)}` }),
  ];
}

export function ownScopeFix(context: RuleContext, component: Component): Fix {
  const { name, model, scope } = component;
  const fresh = `Per${name}`;
  const fix = `Give ${name} a scope of its own: declare const ${fresh} = scope(), write scope: ${fresh} in its options, and mark what it keeps @${fresh}.`;
  const keptBy = ({ nodes, table }: Component): Binding[] =>
    [...nodes.keys(), ...table.all].filter((binding) => binding.scope === scope);
  const placeOf = ({ location }: Binding): string => `${location.file}:${location.start}`;
  const kept = new Map(keptBy(component).map((binding) => [placeOf(binding), binding.location]));

  // What another component keeps too cannot have the new scope there.
  const others = context.components.filter((other) => other.model !== model);
  const isShared = others.flatMap(keptBy).some((binding) => kept.has(placeOf(binding)));
  if (isShared || (kept.size > 0 && !isOnlyTree(context))) return { fix };
  const change = {
    kind: "new-scope",
    component: model.declaration,
    name: fresh,
    from: scope!,
    kept: [...kept.values()],
  } as const;
  return { fix, repairs: [repair(`Give ${name} the new scope ${fresh}`, change)] };
}

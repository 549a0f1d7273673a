import { dependenciesOf } from "./dependencies.js";
import type { RuleContext } from "./rule.js";

export function checkScopeReuse({ catalog, components, problems }: RuleContext): void {
  for (const component of components) {
    const { name, scope, chain, attachedAt } = component;
    if (!scope || scope.builtIn === "Singleton") continue;
    const ancestor = chain.find((other) => other !== component && other.scope === scope);
    const dependency = chain
      .flatMap((holder) => dependenciesOf(catalog, holder.model).map((one) => ({ ...one, holder })))
      .find((one) => one.scope === scope);
    const other = ancestor?.model ?? dependency?.model;
    if (other) {
      problems.add({
        name: "scope-reused",
        location:
          !ancestor && dependency?.holder === component ? dependency.input.location : attachedAt,
        headline: `${name} and its ${ancestor ? "ancestor" : "dependency"} ${other.declaration.name} both have the scope ${scope.name}, so an object of that scope could belong to either.`,
        notes: [
          {
            text: `${other.declaration.name} is declared here`,
            location: other.declaration.location,
          },
        ],
        fix: ownScopeFix(name),
      });
    }
  }
}

export function ownScopeFix(name: string): string {
  return `Give ${name} a scope of its own: declare const Per${name} = scope(), write scope: Per${name} in its options, and mark what it keeps @Per${name}.`;
}

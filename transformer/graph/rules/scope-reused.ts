import { dependenciesOf } from "./dependencies.js";
import { ownScopeFix } from "./rescope.js";
import type { RuleContext } from "./rule.js";

export function checkScopeReuse(context: RuleContext): void {
  const { catalog, components, problems } = context;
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
        ...ownScopeFix(context, component),
      });
    }
  }
}

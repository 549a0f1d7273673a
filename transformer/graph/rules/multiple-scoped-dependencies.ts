import { dependenciesOf } from "./dependencies.js";
import type { RuleContext } from "./rule.js";

export function checkScopedDependencies({
  catalog,
  components,
  options,
  problems,
}: RuleContext): void {
  if (options.allowMultipleScopedDependencies) return;
  for (const { model, scope, name } of components) {
    // A Singleton component may have none at all, which is another error.
    const scoped =
      scope && scope.builtIn !== "Singleton"
        ? dependenciesOf(catalog, model).filter((one) => one.isDirect && one.scope)
        : [];
    if (scoped.length > 1) {
      problems.add({
        name: "multiple-scoped-dependencies",
        location: scoped[1].input.location,
        headline: `${name} is scoped and depends on several scoped components, ${scoped.map((one) => one.model.declaration.name).join(" and ")}, so it could outlive one of them while the other lives on.`,
        fix: 'Depend on only one, and make it expose what is needed of the other. If you make sure that all of them outlive this component, set "allowMultipleScopedDependencies": true in the tsconfig plugin entry.',
      });
    }
  }
}

import { dependenciesOf } from "./dependencies.js";
import type { RuleContext } from "./rule.js";

export function checkSingletonIsRoot({ catalog, components, problems }: RuleContext): void {
  for (const { model, scope, name } of components) {
    if (scope?.builtIn !== "Singleton") continue;
    const fix = `Give ${name} a scope of its own: declare const Per${name} = scope(), write scope: Per${name} in its options, and mark what it keeps @Per${name}.`;
    const scoped = dependenciesOf(catalog, model).find((dependency) => dependency.scope);
    if (model.kind === "subcomponent") {
      problems.add({
        name: "singleton-not-root",
        location: model.declaration.location,
        headline: `The subcomponent ${name} has the scope Singleton, which only a root can have.`,
        fix,
      });
    } else if (scoped) {
      problems.add({
        name: "singleton-not-root",
        location: scoped.input.location,
        headline: `${name} has the scope Singleton, the longest-lived, and depends on ${scoped.model.declaration.name}, which has the scope ${scoped.scope!.name}.`,
        fix,
      });
    }
  }
}

import { dependenciesOf } from "./dependencies.js";
import type { RuleContext } from "./rule.js";
import { ownScopeFix } from "./scope-reused.js";

export function checkSingletonIsRoot({ catalog, components, problems }: RuleContext): void {
  for (const { model, scope, name } of components) {
    if (scope?.builtIn !== "Singleton") continue;
    const scoped = dependenciesOf(catalog, model).find((dependency) => dependency.scope);
    if (model.kind === "subcomponent") {
      problems.add({
        name: "singleton-not-root",
        location: model.declaration.location,
        headline: `The subcomponent ${name} has the scope Singleton, which only a root can have.`,
        fix: ownScopeFix(name),
      });
    } else if (scoped) {
      problems.add({
        name: "singleton-not-root",
        location: scoped.input.location,
        headline: `${name} has the scope Singleton, the longest-lived, and depends on ${scoped.model.declaration.name}, which has the scope ${scoped.scope!.name}.`,
        fix: ownScopeFix(name),
      });
    }
  }
}

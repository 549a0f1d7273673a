import { dependenciesOf } from "./dependencies.js";
import { ownScopeFix } from "./rescope.js";
import type { RuleContext } from "./rule.js";

export function checkSingletonIsRoot(context: RuleContext): void {
  const { catalog, components, problems } = context;
  for (const component of components) {
    const { model, scope, name } = component;
    if (scope?.builtIn !== "Singleton") continue;
    const scoped = dependenciesOf(catalog, model).find((dependency) => dependency.scope);
    if (model.kind === "subcomponent") {
      problems.add({
        name: "singleton-not-root",
        location: model.declaration.location,
        headline: `The subcomponent ${name} has the scope Singleton, which only a root can have.`,
        ...ownScopeFix(context, component),
      });
    } else if (scoped) {
      problems.add({
        name: "singleton-not-root",
        location: scoped.input.location,
        headline: `${name} has the scope Singleton, the longest-lived, and depends on ${scoped.model.declaration.name}, which has the scope ${scoped.scope!.name}.`,
        ...ownScopeFix(context, component),
      });
    }
  }
}

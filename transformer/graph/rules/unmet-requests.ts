import { captiveDependency, Consumers, descendantThatHas } from "./captive-dependency.js";
import { missingBinding } from "./missing-binding.js";
import type { RuleContext } from "./rule.js";
import { scopeMismatch } from "./scope-mismatch.js";

/** Decides which error an unmet request is, if any: a captive dependency, a scope mismatch or a missing binding. */
export function checkUnmetRequests(context: RuleContext): void {
  const { catalog, problems, unmet } = context;
  let consumers: Consumers | undefined;
  const remaining = unmet.filter((request) => {
    const { edge, scoped } = request;
    if (edge.optional && !scoped) return false;
    const descendant = descendantThatHas(catalog, request);
    if (!descendant) return true;
    consumers ??= new Consumers(context);
    // Under a scoped binding an optional request gets undefined; asked for directly, it is a binding that cannot be built.
    if (edge.optional) return consumers.chainFrom("entry", edge) !== undefined;
    const chain = consumers.chainFrom("scoped", edge);
    if (chain) problems.add(captiveDependency(context, chain, descendant));
    return !chain;
  });

  for (const { edge, scoped } of remaining) {
    if (problems.incomplete || problems.has("captive-dependency", edge.key)) continue;
    if (!scoped && problems.explainedKeys.has(edge.key)) continue;
    if (scoped) problems.add(scopeMismatch(context, scoped, edge));
    else problems.add(missingBinding(context, edge));
  }
}

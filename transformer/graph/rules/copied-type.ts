import { wantedText } from "../wording.js";
import type { RuleContext } from "./rule.js";

/**
 * Reports a request that misses a binding only because a library's declaration files may have
 * written one type out twice. Left alone, an optional request would get `undefined`.
 */
export function checkCopiedTypes({ catalog, problems, unmet }: RuleContext): void {
  for (const { edge, scoped } of unmet) {
    const { key, request, from } = edge;
    if (scoped || !catalog.mayBeCopies?.(key, key)) continue;
    const bindings = from.owner.chain.flatMap(({ table }) => table.all);
    const twin = bindings.find(
      (binding) =>
        !binding.contribution &&
        catalog.mayBeCopies?.(binding.key, key) &&
        catalog.isAssignable(binding.key, key) !== false &&
        catalog.isAssignable(key, binding.key) !== false,
    );
    if (!twin) continue;
    problems.explainedKeys.add(key);
    problems.add({
      name: "invalid-key",
      location: request.location,
      edge,
      headline: `${twin.label} binds a type with the shape of ${wantedText(edge)}, and their library's declaration files do not show whether the two are one type.`,
      fix: "Export an alias of the type from the library, and write that alias in both places.",
    });
  }
}

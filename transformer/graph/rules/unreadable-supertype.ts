import { collectionOf, unwrap } from "../../model/keys/forms.js";
import { keyText } from "../../model/keys/text.js";
import { ranksAsProvider } from "../binding.js";
import { edgesOf } from "../graph.js";
import { mayBe } from "../vague-keys.js";
import type { RuleContext } from "./rule.js";

/** A listed class cannot be bound to a type that has no key, so a request that may mean that type would lose it without a word. */
export function checkUnreadableSupertypes({
  catalog,
  components,
  nodes,
  problems,
}: RuleContext): void {
  if (components.every(({ table }) => table.unreadable.length === 0)) return;
  for (const edge of edgesOf({ components, nodes })) {
    if (edge.contribution) continue;
    // With no binding at all there is an error already, and a provider wins over a listed class.
    const isSettled = edge.binding ? ranksAsProvider(edge.binding) : !edge.optional;
    if (isSettled) continue;
    const wanted = unwrap(catalog.keys, collectionOf(edge.key)?.element ?? edge.key).key;
    const lost = edge.from.owner.chain
      .flatMap(({ table }) => table.unreadable)
      .find(({ type }) => mayBe(type, wanted));
    if (lost) {
      problems.add({
        name: "invalid-key",
        location: lost.listed.location,
        edge,
        subject: lost,
        headline: `${lost.listed.declaration.name} is a ${keyText(lost.type)}, and whether that is ${catalog.source.typeText(wanted, edge.request.location)} cannot be worked out at compile time.`,
        fix: `Write the plain type where ${lost.listed.declaration.name} or its base class says implements, or use a @Provides method in place of this entry.`,
      });
    }
  }
}

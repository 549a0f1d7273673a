import { instanceOf } from "../../model/catalog.js";
import type { Key } from "../../model/keys/key.js";
import { keyText } from "../../model/keys/text.js";
import { getOrAdd } from "../../model/maps.js";
import type { Disposer } from "../binding.js";
import { isDisposable } from "../graph.js";
import type { RuleContext } from "./rule.js";

/** Scopes, entries of `injects` and `@Disposes` methods, that would be passed over without a word. */
export function checkStrayEntries({
  catalog,
  components,
  layers,
  nodes,
  problems,
  used,
}: RuleContext): void {
  for (const { binding, reachedBy } of nodes) {
    const model =
      binding.kind === "provider" && !binding.scope && !binding.override && !binding.contribution
        ? instanceOf(catalog, binding.key)?.model
        : undefined;
    if (model?.scope && !model.injectable) {
      problems.add({
        name: "invalid-declaration",
        location: binding.location,
        edge: reachedBy,
        headline: `${model.declaration.name} has the scope ${model.scope.name}, which does nothing here: ${binding.label} makes a new one each time.`,
        fix: `Move @${model.scope.name} from the class to ${binding.label}.`,
      });
    }
  }

  for (const { table, name, chain } of components) {
    for (const listed of problems.incomplete || layers.length > 1 ? [] : table.injects) {
      if (!used.has(listed)) {
        problems.add({
          name: "invalid-declaration",
          location: listed.location,
          headline: `${listed.declaration.name} is listed in injects, and no inject method of ${name} or its subcomponents takes a base class of it.`,
          fix: `Add inject(target: ${listed.declaration.name}): void to the interface of ${name}, or remove the entry.`,
        });
      }
    }

    const seen = new Map<Key, Disposer>();
    for (const disposer of chain.flatMap((component) => component.table.disposers)) {
      const first = getOrAdd(seen, disposer.key, () => disposer);
      if (first !== disposer) {
        problems.add({
          name: "invalid-declaration",
          location: disposer.location,
          headline: `${first.label} and ${disposer.label} both dispose ${keyText(disposer.key)}.`,
          fix: "Keep one: an object is disposed once.",
        });
      }
    }
    for (const disposer of table.disposers) {
      const above = nodes.find(
        ({ binding, owner, disposal }) =>
          binding.key === disposer.key &&
          binding.scope &&
          !disposal &&
          isDisposable(owner) &&
          chain.slice(0, -1).includes(owner),
      );
      if (above && !nodes.some(({ disposal }) => disposal?.disposer === disposer)) {
        problems.add({
          name: "invalid-declaration",
          location: disposer.location,
          headline: `${disposer.label} is installed in ${name}, and the ${keyText(disposer.key)} that it would dispose belongs to ${above.owner.name}.`,
          fix: `Move the method to a module of ${above.owner.name}.`,
        });
      }
    }
  }
}

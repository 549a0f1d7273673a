import type { Catalog } from "../../model/catalog.js";
import { collectionOf, supplied } from "../../model/keys/forms.js";
import { isKnown, type Key, partsOf, unionMembers } from "../../model/keys/key.js";
import { keyText } from "../../model/keys/text.js";
import type { ExplicitBinding } from "../binding.js";
import { type Edge, edgesOf } from "../graph.js";
import type { Problem } from "../problems.js";
import { contributesTo } from "../table.js";
import { elementReadings } from "../wrappers.js";
import type { RuleContext } from "./rule.js";

/** A contribution that nothing reaches, and that was plainly meant for a collection that is asked for. */
export function checkLostContributions(context: RuleContext): void {
  const { catalog, components, problems, used } = context;
  if (problems.incomplete) return;
  const unreached = components
    .flatMap(({ table }) => table.all)
    .filter(
      ({ contribution, kind, origin }) => contribution && kind !== "alias" && !used.has(origin),
    );
  if (unreached.length === 0) return;

  const requests = edgesOf(context).filter(({ key }) => collectionOf(key));
  for (const binding of unreached) {
    const inReach = requests.filter(
      ({ key, from }) =>
        collectionOf(key)!.kind === contributesTo(binding) &&
        from.owner.chain.includes(binding.home),
    );
    for (const edge of inReach) {
      const problem = elementReadings(catalog, edge.key)
        .map((element) => lostContribution(catalog, binding, edge, element.key))
        .find(Boolean);
      if (!problem) continue;
      problems.add(problem);
      // If this was its only contribution, the collection is missing for the same reason.
      problems.explainedKeys.add(edge.key);
    }
  }
}

function lostContribution(
  catalog: Catalog,
  binding: ExplicitBinding,
  edge: Edge,
  element: Key,
): Problem | undefined {
  const { key, label, location, contribution } = binding;
  if (key === element) return undefined;
  const [given, wanted] = [keyText(key), keyText(element)];
  const common = {
    name: "lost-contribution",
    location,
    edge,
    identity: `${location.file}:${location.start} ${label}`,
  } as const;

  if (unionMembers(key).some((member) => isListOf(catalog, member, element))) {
    return {
      ...common,
      headline: `${label} contributes ${given} as one element, so it is not in ${keyText(edge.key)}.`,
      fix: fixForList(binding, wanted),
    };
  }

  const isInferred = binding.kind === "provider" && binding.body?.infersResult;
  if (!isInferred || !catalog.isAssignable(key, element)) return undefined;
  const result = contribution?.kind === "elements" ? `${wanted}[]` : wanted;
  return {
    ...common,
    headline: `${label} has no return type, so it contributes to the collection of ${given}, and is not in ${keyText(edge.key)}.`,
    fix: `Write ${binding.asynchronous ? `Promise<${result}>` : result} as the return type of ${label}.`,
  };
}

/** Whether a type is an array, set, tuple or iterable of such elements, or of promises of them. */
function isListOf(catalog: Catalog, key: Key, element: Key): boolean {
  const isIterable = isKnown(key, "Container") && key.declaration.name === "Iterable";
  if (key.kind !== "tuple" && !isIterable && collectionOf(key)?.kind !== "set") return false;
  const items = (key.kind === "tuple" ? key.elements : partsOf(key).slice(0, 1)).flatMap(
    unionMembers,
  );
  const fits = (item: Key): boolean =>
    [item, supplied(catalog.keys, item).key].some((one) => catalog.isAssignable(one, element));
  return items.length > 0 && items.every(fits);
}

function fixForList({ kind, contribution, label }: ExplicitBinding, wanted: string): string {
  if (contribution?.kind === "entry") {
    return `Contribute each ${wanted} under a key of its own: a map takes one value for each key.`;
  }
  if (kind === "bind") {
    return `Write an intoSet<${wanted}> for each element, or contribute them together from a module's @Provides @ElementsIntoSet method.`;
  }
  const mark =
    contribution?.kind === "elements"
      ? "Flatten the result of"
      : "Write @ElementsIntoSet in place of @IntoSet on";
  return `${mark} ${label}, with the return type ${wanted}[].`;
}

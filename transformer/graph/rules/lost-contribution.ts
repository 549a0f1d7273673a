import { api, code, type Repair, repair, typeOf } from "../../diagnostics/repair.js";
import type { Catalog } from "../../model/catalog.js";
import { collectionOf, supplied } from "../../model/keys/forms.js";
import { isKnown, type Key, partsOf, unionMembers } from "../../model/keys/key.js";
import type { ExplicitBinding } from "../binding.js";
import { type Edge, edgesOf } from "../graph.js";
import type { Problem } from "../problems.js";
import { contributesTo } from "../table.js";
import { boundText, wantedText } from "../wording.js";
import { elementReadings } from "../wrappers.js";
import { returnType } from "./fix.js";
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
  const { key, label, location } = binding;
  if (key === element) return undefined;
  const wanted = (): string => catalog.source.typeText(element, edge.request.location);
  const common = {
    name: "lost-contribution",
    location,
    edge,
    identity: `${location.file}:${location.start} ${label}`,
  } as const;

  if (unionMembers(key).some((member) => isListOf(catalog, member, element))) {
    return {
      ...common,
      headline: `${label} contributes ${boundText(catalog, binding)} as one element, so it is not in ${wantedText(edge)}.`,
      fix: fixForList(binding, wanted()),
      repairs: spreadList(binding, element),
    };
  }

  if (binding.kind !== "provider" || !binding.body?.infersResult) return undefined;
  if (!catalog.isAssignable(key, element)) return undefined;
  const annotate = returnType(binding, wanted(), code`${typeOf(element, edge.request.location)}`);
  return {
    ...common,
    headline: `${label} has no return type, so it contributes to the collection of ${boundText(catalog, binding)}, and is not in ${wantedText(edge)}.`,
    fix: `${annotate.title}.`,
    repairs: [annotate],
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

/** Changing the decorator is enough where the list has the very element type. */
function spreadList(binding: ExplicitBinding, element: Key): Repair[] {
  const { kind, contribution, key, nullable, location: at } = binding;
  const isPlain = kind === "provider" && contribution?.kind === "element" && !nullable;
  if (!isPlain || collectionOf(key)?.element !== element) return [];
  const to = code`${api("ElementsIntoSet")}`;
  const change = { kind: "replace-decorator", at, from: "@IntoSet", to } as const;
  return [repair("Write @ElementsIntoSet in place of @IntoSet", change)];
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

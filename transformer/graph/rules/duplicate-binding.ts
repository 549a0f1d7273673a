import type { Key } from "../../model/keys/key.js";
import { collectionOf, unwrap } from "../../model/keys/forms.js";
import { keyText } from "../../model/keys/text.js";
import { addTo } from "../../model/maps.js";
import { type ExplicitBinding, conflictsWhenUnused } from "../binding.js";
import { type Component, type Edge, edgesOf } from "../graph.js";
import type { Problem } from "../problems.js";
import { visibleBindings, visibleContributions } from "../table.js";
import type { RuleContext } from "./rule.js";

export function duplicateBinding(bindings: readonly ExplicitBinding[], edge?: Edge): Problem {
  const [first, second] = bindings;
  const key = keyText(first.key);
  const spansTree = bindings.some(({ home }) => home !== first.home);
  const areClasses = bindings.every(({ kind }) => kind === "alias");
  return {
    name: "duplicate-binding",
    location: second.location,
    edge,
    subject:
      second.origin === first.origin || !conflictsWhenUnused(second) ? first.key : second.origin,
    identity: `${second.location.file}:${second.location.start} ${key}`,
    headline: `${key} is bound ${bindings.length === 2 ? "twice" : `${bindings.length} times`}${spansTree ? `, in ${first.home.name} and again below it` : ` in ${first.home.name}`}.`,
    notes: bindings.map(({ label, location, home, kind }) => ({
      text: `${kind === "listed" ? "Listed as" : "Bound by"} ${label}${spansTree ? `, in ${home.name}` : ""}`,
      location,
    })),
    fix: spansTree
      ? `Remove one, or write one as Named<"name", ${key}> where it is provided and where it is needed. A subcomponent cannot change what a type means above it; a test can, with basedOn and overrides.`
      : areClasses
        ? `Choose one with a provider, as in @Provides static choose(one: ${first.label}): ${key} { return one; }, or ask for all of them as ${key}[].`
        : `Remove one. To keep both, write one as Named<"name", ${key}> where it is provided and where it is needed; or mark each provider @IntoSet and ask for ${key}[].`,
  };
}

export function checkDuplicateBindings(context: RuleContext): void {
  const { components, problems } = context;
  for (const component of components) {
    for (const binding of component.table.all) {
      if (!conflictsWhenUnused(binding)) continue;
      const rivals = binding.key.hasTypeParameters
        ? component.chain
            .flatMap(({ table }) => table.exactly(binding.key))
            .filter(conflictsWhenUnused)
        : visibleBindings(component, binding.key).filter(conflictsWhenUnused);
      if (rivals.length > 1) problems.add(duplicateBinding(rivals));
    }
  }
  checkCollections(context);
  if (components.length > 1) checkAgainstAncestors(context);
}

/** A binding of a whole collection, beside methods that contribute to it. */
function checkCollections({ catalog, components, problems, used }: RuleContext): void {
  for (const component of components) {
    for (const whole of component.chain.flatMap(({ table }) => table.all)) {
      const collection =
        whole.contribution || (whole.kind === "dependency" && !used.has(whole.origin))
          ? undefined
          : collectionOf(whole.key);
      const element = collection && unwrap(catalog.keys, collection.element).key;
      const part =
        element &&
        visibleContributions(component, element, collection.kind).find(
          ({ kind }) => kind === "provider",
        );
      if (part) {
        problems.add({
          ...duplicateBinding([whole, part]),
          subject: whole.origin,
          headline: `${keyText(whole.key)} is bound as a whole by ${whole.label}, and ${part.label} contributes to it.`,
          fix:
            collection.form === "map"
              ? `Remove ${whole.label} and add each of its entries with @IntoMap, or remove ${part.label}.`
              : `Mark ${whole.label} with @ElementsIntoSet, or remove the contribution.`,
        });
      }
    }
  }
}

/** A binding in a child, of a key that an ancestor makes with no binding: through `@Inject`, or as a collection. */
function checkAgainstAncestors({ catalog, components, nodes, problems }: RuleContext): void {
  const edges = edgesOf({ components, nodes });
  const implicit = new Map<unknown, Edge[]>();
  // A collection is one thing in all its forms.
  const meaningOf = (key: Key): unknown => {
    const collection = collectionOf(key);
    return collection
      ? `${collection.form === "map"} ${unwrap(catalog.keys, collection.element).key.id}`
      : key;
  };
  const reached = new Set<unknown>(edges.map(({ binding }) => binding));
  for (const edge of edges) {
    if (edge.binding && ["class", "factory", "collection"].includes(edge.binding.kind)) {
      addTo(implicit, meaningOf(edge.binding.key), edge);
    }
  }
  const makerOf = (edge: Edge): Component => (edge.target ?? edge.from).owner;
  const isAbove = (edge: Edge, component: Component): boolean =>
    makerOf(edge) !== component && component.chain.includes(makerOf(edge));

  for (const component of components.slice(1)) {
    for (const binding of component.table.all) {
      const counts =
        !binding.contribution &&
        !binding.override &&
        (conflictsWhenUnused(binding) || reached.has(binding));
      const edge = counts
        ? implicit.get(meaningOf(binding.key))?.find((one) => isAbove(one, component))
        : undefined;
      if (edge) {
        problems.add({
          name: "duplicate-binding",
          location: binding.location,
          edge,
          subject: binding.origin,
          headline: `${component.name} binds ${keyText(binding.key)}, which ${makerOf(edge).name} above it already makes${edge.binding!.kind === "collection" ? " from contributions" : " through @Inject"}.`,
          notes: [{ text: `Bound by ${binding.label}`, location: binding.location }],
          fix: `Move ${binding.label} to ${makerOf(edge).name}, or write its type as Named<"name", ${keyText(binding.key)}> there and where it is needed. A subcomponent cannot change what a type means above it.`,
        });
      }
    }
  }
}

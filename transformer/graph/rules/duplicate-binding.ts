import { api, code, type Repair, repair, typeOf, valueOf } from "../../diagnostics/repair.js";
import type { Catalog } from "../../model/catalog.js";
import { collectionOf, unwrap } from "../../model/keys/forms.js";
import type { Key } from "../../model/keys/key.js";
import { keyText } from "../../model/keys/text.js";
import { addTo } from "../../model/maps.js";
import { type Binding, conflictsWhenUnused, type ExplicitBinding } from "../binding.js";
import { type Component, type Edge, edgesOf } from "../graph.js";
import { injectableScope } from "../makers.js";
import type { Problem } from "../problems.js";
import { visibleBindings, visibleContributions } from "../table.js";
import { boundText, labelText } from "../wording.js";
import { addEntry, type Fix, suggestedName } from "./fix.js";
import type { RuleContext } from "./rule.js";

export function duplicateBinding(
  catalog: Catalog,
  bindings: readonly ExplicitBinding[],
  edge?: Edge,
): Problem {
  const [first, second] = bindings;
  const key = boundText(catalog, first);
  const spansTree = bindings.some(({ home }) => home !== first.home);
  const times = bindings.length === 2 ? "twice" : `${bindings.length} times`;
  const where = spansTree ? `, in ${first.home.name} and again below it` : ` in ${first.home.name}`;
  const blamesKey = second.origin === first.origin || !conflictsWhenUnused(second);
  return {
    name: "duplicate-binding",
    location: second.location,
    edge,
    subject: blamesKey ? first.key : second.origin,
    identity: `${second.location.file}:${second.location.start} ${first.key.id}`,
    headline: `${key} is bound ${times}${where}.`,
    notes: bindings.map((binding) => {
      const { location, home, kind } = binding;
      const label = labelText(catalog, binding);
      const text = kind === "listed" ? `Listed as ${label}` : `Bound by ${label}`;
      return { text: spansTree && kind !== "input" ? `${text}, in ${home.name}` : text, location };
    }),
    fix: fixForDuplicates(catalog, bindings, key, spansTree),
    repairs: spansTree ? [] : choicesAmong(bindings, key),
  };
}

function fixForDuplicates(
  catalog: Catalog,
  bindings: readonly ExplicitBinding[],
  key: string,
  spansTree: boolean,
): string {
  const named = renaming(catalog, bindings[1], key);
  const source = bindings.find((one) => one.kind === "listed" && one.isSource && one.scope);
  if (source) {
    return `Remove ${source.scope!.name}.of from ${source.label} in provides, and give the scope to the other binding. A source is asked for by its own key, so that binding makes it.`;
  }
  if (spansTree) {
    return `Remove one, or ${named}. A subcomponent cannot change what a type means above it; a test can, with basedOn and overrides.`;
  }
  if (bindings.every(({ kind }) => kind === "alias")) {
    return `Choose one with provides: [bind<${key}>(${bindings[0].label})], or ask for all of them as ${key}[].`;
  }
  if (bindings.some(({ kind }) => kind !== "provider" && kind !== "bind")) {
    return `Remove one. To keep both, ${named}.`;
  }
  const areMethods = bindings.every((one) => one.kind !== "bind" && !isFunction(one));
  const contribute = areMethods ? "mark each provider @IntoSet" : `list each with intoSet<${key}>`;
  return `Remove one. To keep both, ${named}; or ${contribute} and ask for ${key}[].`;
}

/** How to give a binding a key of its own. One `Named` cannot stand inside another. */
function renaming({ source }: Catalog, binding: ExplicitBinding, text: string): string {
  const { key } = binding;
  const places = "both where it is provided and where it is needed";
  const suggestion = JSON.stringify(suggestedName(binding));
  if (key.kind !== "named") return `write one as Named<${suggestion}, ${text}>, ${places}`;
  const old = keyText(key.name);
  const fresh = suggestion === old ? '"other"' : suggestion;
  return `change ${old} in one of them, as in Named<${fresh}, ${source.typeText(key.of)}>, ${places}`;
}

/** Where listed classes compete, a `bind` picks one. */
function choicesAmong(bindings: readonly ExplicitBinding[], text: string): Repair[] {
  if (!bindings.every((binding) => binding.kind === "alias")) return [];
  return bindings.flatMap(({ key, target, label, home, override }) => {
    if (override || target.kind !== "declared" || target.args.length > 0) return [];
    const entry = code`${api("bind")}<${typeOf(key)}>(${valueOf(target.declaration)})`;
    return repair(`Bind ${text} to ${label}`, addEntry(home, "provides", entry));
  });
}

function isFunction(binding: ExplicitBinding): boolean {
  return binding.kind === "provider" && binding.callee.kind === "function";
}

export function checkDuplicateBindings(context: RuleContext): void {
  const { catalog, components, problems } = context;
  for (const component of components) {
    for (const { key } of component.table.all.filter(conflictsWhenUnused)) {
      const others = key.hasTypeParameters
        ? component.chain.flatMap(({ table }) => table.exactly(key))
        : visibleBindings(component, key);
      const rivals = others.filter(conflictsWhenUnused);
      if (rivals.length > 1) problems.add(duplicateBinding(catalog, rivals));
    }
  }
  for (const component of components) checkCollections(context, component);
  if (components.length > 1) checkAgainstAncestors(context);
}

/** A binding of a whole collection, beside explicit contributions to it. */
function checkCollections({ catalog, problems, used }: RuleContext, component: Component): void {
  for (const whole of component.chain.flatMap(({ table }) => table.all)) {
    const collection = collectionOf(whole.key);
    if (!collection || whole.contribution) continue;
    if (whole.kind === "dependency" && !used.has(whole.origin)) continue;
    const element = unwrap(catalog.keys, collection.element).key;
    const parts = visibleContributions(component, element, collection.kind);
    const part = parts.find(({ kind }) => kind !== "alias");
    if (!part) continue;
    problems.add({
      ...duplicateBinding(catalog, [whole, part]),
      subject: whole.origin,
      headline: `${boundText(catalog, whole)} is bound as a whole by ${whole.label}, and ${part.label} contributes to it.`,
      ...fixForWhole(whole, part),
    });
  }
}

function fixForWhole(whole: ExplicitBinding, part: ExplicitBinding): Fix {
  const { label, location: at } = whole;
  if (part.contribution?.kind === "entry") {
    return {
      fix: `Remove ${label} and add each of its entries with @IntoMap, or remove ${part.label}.`,
    };
  }
  if (whole.kind !== "provider" || isFunction(whole)) {
    return {
      fix: `Remove ${label} and add each of its elements with intoSet, or remove the contribution.`,
    };
  }
  const decorator = code`${api("ElementsIntoSet")}`;
  const mark = repair(`Mark ${label} with @ElementsIntoSet`, { kind: "decorate", at, decorator });
  return { fix: `${mark.title}, or remove the contribution.`, repairs: [mark] };
}

/** A binding in a child, of a key that an ancestor makes with no binding: through `@Inject`, or as a collection. */
function checkAgainstAncestors(context: RuleContext): void {
  const { catalog, components, problems } = context;
  const edges = edgesOf(context);
  const reached = new Set(edges.map(({ binding }) => binding));
  const implicit = new Map<unknown, Edge[]>();
  for (const edge of edges) {
    const key = keyMadeImplicitly(edge);
    if (key) addTo(implicit, meaningOf(catalog, key), edge);
  }
  const ownerOf = (edge: Edge): Component => (edge.target ?? edge.from).owner;

  for (const component of components.slice(1)) {
    const ancestors = component.chain.slice(0, -1);
    for (const binding of component.table.all) {
      if (binding.contribution || binding.override || changesNothing(catalog, binding)) continue;
      if (!conflictsWhenUnused(binding) && !reached.has(binding)) continue;
      const rivals = implicit.get(meaningOf(catalog, binding.key));
      const edge = rivals?.find((one) => ancestors.includes(ownerOf(one)));
      if (!edge) continue;
      const { label, location } = binding;
      const [key, above] = [boundText(catalog, binding), ownerOf(edge).name];
      const how = edge.binding!.kind === "collection" ? "from contributions" : "through @Inject";
      problems.add({
        name: "duplicate-binding",
        location,
        edge,
        subject: binding.origin,
        headline: `${component.name} binds ${key}, which ${above} above it already makes ${how}.`,
        notes: [{ text: `Bound by ${label}`, location }],
        fix: `Move ${label} to ${above}, or ${renaming(catalog, binding, key)}. A subcomponent cannot change what a type means above it.`,
      });
    }
  }
}

function keyMadeImplicitly({ binding, target, from }: Edge): Key | undefined {
  if (binding?.kind !== "bind") return isMadeImplicitly(binding) ? binding.key : undefined;
  // `bind<Store, Disk>()` may lead to a class that has nothing but `@Inject`.
  const made = target?.binding;
  if (made?.kind !== "class" || visibleBindings(from.owner, made.key).length > 0) return undefined;
  return made.key;
}

function isMadeImplicitly(binding: Binding | undefined): binding is Binding {
  return binding?.kind === "class" || binding?.kind === "factory" || binding?.kind === "collection";
}

/** An `@Inject` class that is only named as a source is made just as it would be without that. */
function changesNothing(catalog: Catalog, binding: ExplicitBinding): boolean {
  if (binding.kind !== "listed" || !binding.isSource) return false;
  return binding.scope === injectableScope(catalog, binding.key);
}

/** A collection is one thing in all its forms. */
function meaningOf({ keys }: Catalog, key: Key): unknown {
  const collection = collectionOf(key);
  return collection ? `${collection.kind} ${unwrap(keys, collection.element).key.id}` : key;
}

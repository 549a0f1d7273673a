import type { Catalog } from "../model/catalog.js";
import type { Listed } from "../model/class.js";
import type { Declaration, DeclaredKey, Key } from "../model/keys/key.js";
import { collectionOf, unwrap } from "../model/keys/forms.js";
import { addTo, getOrAdd } from "../model/maps.js";
import type { Disposer, ExplicitBinding, InstalledModule } from "./binding.js";
import type { Component } from "./graph.js";

const layerOf = ({ override }: ExplicitBinding): number => override?.layer ?? -1;

/** What one component installs itself. */
export class BindingTable {
  readonly modules = new Map<Declaration, InstalledModule>();
  readonly injects: Listed[] = [];
  /** Entries that list a class again, and the entry that stands for them. */
  readonly repeats = new Map<Listed, object>();
  /** What listed classes implement and cannot be bound to, since it has no key. */
  readonly unreadable: { readonly listed: Listed; readonly type: Key }[] = [];
  disposers: Disposer[] = [];
  /** In the order of collections. */
  readonly all: ExplicitBinding[] = [];
  private readonly byKey = new Map<Key, ExplicitBinding[]>();
  private readonly byElement = new Map<Key, ExplicitBinding[]>();
  /** Those of generic classes, which bind every key that fits their pattern. */
  private readonly patterns: ExplicitBinding[] = [];
  private readonly matches = new Map<Key, readonly ExplicitBinding[]>();

  constructor(private readonly catalog: Catalog) {}

  add(binding: ExplicitBinding): void {
    this.all.push(binding);
    if (this.matches.size > 0) this.matches.clear();
    if (binding.key.hasTypeParameters) this.patterns.push(binding);
    addTo(this.byKey, binding.key, binding);
    const collection = binding.contribution ? undefined : collectionOf(binding.key);
    if (collection) {
      addTo(this.byElement, unwrap(this.catalog.keys, collection.element).key, binding);
    }
  }

  remove(bindings: readonly ExplicitBinding[]): void {
    if (bindings.length === 0) return;
    const kept = this.all.filter((binding) => !bindings.includes(binding));
    this.all.length = this.patterns.length = 0;
    for (const index of [this.byKey, this.byElement, this.matches]) index.clear();
    for (const binding of kept) this.add(binding);
  }

  /** The bindings of a key. A provider wins over a listed class's other types, and over a generic class. */
  bindings(key: Key): readonly ExplicitBinding[] {
    const found = this.matching(key).filter((binding) => !binding.contribution);
    if (found.length < 2 || !found.some((binding) => binding.kind === "provider")) return found;
    const provider = found.findLast(({ kind }) => kind === "provider")!;
    return found.filter(
      (binding) =>
        layerOf(binding) > layerOf(provider) ||
        (binding.kind !== "alias" && this.exactly(key).includes(binding)),
    );
  }

  contributions(key: Key, to: "set" | "map"): readonly ExplicitBinding[] {
    return this.matching(key).filter(
      ({ contribution }) => contribution && (contribution.kind === "entry") === (to === "map"),
    );
  }

  /** The bindings of a whole collection of `element`, in any form. */
  wholeCollections(element: Key, to: "set" | "map"): readonly ExplicitBinding[] {
    return (this.byElement.get(element) ?? []).filter(({ key }) => collectionOf(key)!.kind === to);
  }

  exactly(key: Key): readonly ExplicitBinding[] {
    return this.byKey.get(key) ?? [];
  }

  private matching(key: Key): readonly ExplicitBinding[] {
    if (this.patterns.length === 0) return this.exactly(key);
    return getOrAdd(this.matches, key, () => {
      const instances = new Map(
        this.patterns.map((pattern) => [pattern, this.instantiate(pattern, key)]),
      );
      if (![...instances.values()].some(Boolean)) return this.exactly(key);
      return this.all.flatMap((binding) =>
        binding.key === key ? binding : (instances.get(binding) ?? []),
      );
    });
  }

  private instantiate(pattern: ExplicitBinding, key: Key): ExplicitBinding | undefined {
    const generic = (pattern.kind === "alias" ? pattern.target : pattern.key) as DeclaredKey;
    const target = this.catalog.keys.infer(
      pattern.key,
      key,
      generic,
      this.catalog.classOf(generic.declaration)!.typeDefaults(),
    );
    return target && (pattern.kind === "alias" ? { ...pattern, key, target } : { ...pattern, key });
  }
}

/** The bindings of a key that a component sees, root first. More than one is an error. */
export function visibleBindings(component: Component, key: Key): readonly ExplicitBinding[] {
  const found = component.parent
    ? component.chain.flatMap(({ table }) => table.bindings(key))
    : component.table.bindings(key);
  if (found.length < 2) return found;
  const top = found.reduce((highest, binding) => Math.max(highest, layerOf(binding)), -1);
  return found.filter((binding) => layerOf(binding) === top);
}

/** What makes up a collection in a component, in order. A binding of the whole collection turns listed classes off. */
export function visibleContributions(
  { chain }: Component,
  element: Key,
  to: "set" | "map",
): readonly ExplicitBinding[] {
  const found = chain.flatMap(({ table }) => table.contributions(element, to));
  const isBoundWhole = chain.some(({ table }) =>
    table.wholeCollections(element, to).some(({ kind }) => kind !== "dependency"),
  );
  return isBoundWhole ? found.filter(({ kind }) => kind !== "alias") : found;
}

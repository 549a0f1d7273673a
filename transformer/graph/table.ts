import type { Catalog } from "../model/catalog.js";
import type { Listed } from "../model/class.js";
import { type Collection, collectionOf, unwrap } from "../model/keys/forms.js";
import type { Declaration, DeclaredKey, Key } from "../model/keys/key.js";
import { addTo, getOrAdd } from "../model/maps.js";
import {
  type BindingOf,
  type Disposer,
  type ExplicitBinding,
  type InstalledModule,
  ranksAsProvider,
} from "./binding.js";
import type { Component } from "./graph.js";

type CollectionKind = Collection["kind"];

/** What one component installs itself. */
export class BindingTable {
  /** A module from `defineModule` has no class, and so no value here. */
  readonly modules = new Map<Declaration, InstalledModule | undefined>();
  /** The one binding of each function that entries of `provides` name. */
  readonly functions: Map<Key, BindingOf<"provider">> = new Map();
  readonly injects: Listed[] = [];
  /** Entries that say again what another has said, and that other entry. */
  readonly repeats = new Map<object, object>();
  /** What listed classes implement and cannot be bound to, since it has no key. */
  readonly unreadable: { readonly listed: Listed; readonly type: Key }[] = [];
  disposers: Disposer[] = [];
  /** In the order of collections. */
  readonly all: ExplicitBinding[] = [];

  private readonly byKey = new Map<Key, ExplicitBinding[]>();
  /** Bindings of whole collections, by their element. */
  private readonly byElement = new Map<Key, ExplicitBinding[]>();
  /** Bindings of generic classes. Each stands for a binding of every key that fits it. */
  private readonly patterns: ExplicitBinding[] = [];
  private readonly patternOf = new Map<ExplicitBinding, ExplicitBinding>();
  /** The keys for which a pattern has been replaced. */
  private readonly exceptions = new Map<ExplicitBinding, Key[]>();
  private readonly matches = new Map<Key, readonly ExplicitBinding[]>();

  constructor(readonly catalog: Catalog) {}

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
    this.replace(new Map(bindings.map((binding) => [binding, undefined])));
  }

  /** Puts each successor in the place of the binding that it is mapped from. */
  replace(successors: ReadonlyMap<ExplicitBinding, ExplicitBinding | undefined>): void {
    if (successors.size === 0) return;
    const places = new Map(this.all.map((binding) => [binding, [binding]]));
    for (const [old, successor] of successors) {
      const pattern = this.patternOf.get(old);
      if (pattern) addTo(this.exceptions, pattern, old.key);
      else places.get(old)?.shift();
      if (successor) places.get(pattern ?? old)?.push(successor);
    }
    this.all.length = 0;
    this.patterns.length = 0;
    this.byKey.clear();
    this.byElement.clear();
    this.matches.clear();
    for (const binding of [...places.values()].flat()) this.add(binding);
  }

  /** The bindings of a key. A provider wins over a listed class's other types, and over a generic class. */
  bindings(key: Key): readonly ExplicitBinding[] {
    const found = this.matching(key).filter((binding) => !binding.contribution);
    const provider = found.length > 1 ? found.findLast(ranksAsProvider) : undefined;
    if (!provider) return found;
    return found.filter((binding) => {
      const yields = binding.kind === "alias" || this.patternOf.has(binding);
      return !yields || layerOf(binding) > layerOf(provider);
    });
  }

  contributions(element: Key, kind: CollectionKind): readonly ExplicitBinding[] {
    return this.matching(element).filter((binding) => contributesTo(binding) === kind);
  }

  /** The bindings of a whole collection of `element`, in any form. */
  wholeCollections(element: Key, kind: CollectionKind): readonly ExplicitBinding[] {
    const found = this.byElement.get(element) ?? [];
    return found.filter(({ key }) => collectionOf(key)!.kind === kind);
  }

  /** The bindings and contributions that have this very key, without those of patterns that fit it. */
  exactly(key: Key): readonly ExplicitBinding[] {
    return this.byKey.get(key) ?? [];
  }

  private matching(key: Key): readonly ExplicitBinding[] {
    if (this.patterns.length === 0) return this.exactly(key);
    return getOrAdd(this.matches, key, () => {
      const instances = new Map<ExplicitBinding, ExplicitBinding>();
      for (const pattern of this.patterns) {
        const instance = this.instantiate(pattern, key);
        if (!instance) continue;
        instances.set(pattern, instance);
        this.patternOf.set(instance, pattern);
      }
      if (instances.size === 0) return this.exactly(key);
      return this.all.flatMap((binding) =>
        binding.key === key ? binding : (instances.get(binding) ?? []),
      );
    });
  }

  private instantiate(pattern: ExplicitBinding, key: Key): ExplicitBinding | undefined {
    if (this.exceptions.get(pattern)?.includes(key)) return undefined;
    const generic = (pattern.kind === "alias" ? pattern.target : pattern.key) as DeclaredKey;
    const defaults = this.catalog.classOf(generic.declaration)!.typeDefaults();
    const target = this.catalog.keys.infer(pattern.key, key, generic, defaults);
    if (!target) return undefined;
    return pattern.kind === "alias" ? { ...pattern, key, target } : { ...pattern, key };
  }
}

/** A binding that is not an override is below every layer. */
function layerOf({ override }: ExplicitBinding): number {
  return override?.layer ?? -1;
}

/** The kind of collection that a binding adds to, if any. */
export function contributesTo({ contribution }: ExplicitBinding): CollectionKind | undefined {
  if (!contribution) return undefined;
  return contribution.kind === "entry" ? "map" : "set";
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

/** The contributions that a component sees, in order. A binding of the whole collection turns listed classes off. */
export function visibleContributions(
  { chain }: Component,
  element: Key,
  kind: CollectionKind,
): readonly ExplicitBinding[] {
  const found = chain.flatMap(({ table }) => table.contributions(element, kind));
  const isBoundWhole = chain.some(({ table }) =>
    table.wholeCollections(element, kind).some((binding) => binding.kind !== "dependency"),
  );
  return isBoundWhole ? found.filter((binding) => binding.kind !== "alias") : found;
}

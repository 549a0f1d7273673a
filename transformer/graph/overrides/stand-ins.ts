/**
 * A class in `overrides` contributes to the collection of each of its types, and overriding
 * contributions replace a whole collection. But a stand-in, a class that replaces another through a
 * single key, only takes that one's place:
 *
 *     classes: [Metrics, DiskStore]    overrides: [MemoryStore]
 *
 * All three are Starters, and the last two are Stores. If Store is asked for, MemoryStore stands in
 * for DiskStore, and `Starter[]` is Metrics and MemoryStore. A FakeStarter that is nothing but a
 * Starter would replace both. Which it is depends on what is asked for, so a survey finds that out.
 */
import { instanceOf } from "../../model/catalog.js";
import type { Scope } from "../../model/class.js";
import type { Key } from "../../model/keys/key.js";
import { addTo } from "../../model/maps.js";
import type { BindingOf, ExplicitBinding } from "../binding.js";
import { isKey, type Maker, makerOf } from "../makers.js";
import type { OverriddenTree } from "./overrides.js";

/** What a tree asks for. */
export interface Demand {
  readonly singleKeys: ReadonlySet<Key>;
  /** The elements of the collections. */
  readonly elements: ReadonlySet<Key>;
}

/** Resolves a copy of the tree in which overriding classes remove nothing from collections. */
export type Survey = () => Demand;

export interface StandIn {
  /** The single keys through which it replaces something. */
  readonly keys: ReadonlySet<Key>;
  /** The contributions whose place it takes, each with its own contribution of that type. */
  readonly places: ReadonlyMap<ExplicitBinding, BindingOf<"alias">>;
}

/** The stand-ins among the classes that `bindings` come from, by their origin. */
export function findStandIns(
  tree: OverriddenTree,
  layer: number,
  bindings: readonly ExplicitBinding[],
): Map<object, StandIn> {
  const byClass = new Map<object, ExplicitBinding[]>();
  for (const binding of bindings) {
    const isOfListedClass =
      binding.kind === "alias" || (binding.kind === "listed" && !binding.isSource);
    if (isOfListedClass) addTo(byClass, binding.origin, binding);
  }
  const standIns = new Map<object, StandIn>();
  for (const [origin, own] of byClass) {
    const standIn = tree.survey && asStandIn(tree, layer, own, tree.survey());
    if (standIn) standIns.set(origin, standIn);
  }
  return standIns;
}

export function takePlaces({ places }: StandIn, targetScope: Scope | undefined): void {
  for (const [old, alias] of places) {
    const { home, contribution } = old;
    home.table.replace(new Map([[old, { ...alias, home, contribution, targetScope }]]));
  }
}

function asStandIn(
  tree: OverriddenTree,
  layer: number,
  own: readonly ExplicitBinding[],
  { singleKeys, elements }: Demand,
): StandIn | undefined {
  const singles = own
    .filter(({ contribution }) => !contribution)
    .map((binding) => ({ key: binding.key, makers: makersReplacedBy(tree, layer, binding) }));
  let through = singles.filter(({ key, makers }) => makers.length > 0 && singleKeys.has(key));
  if (through.length === 0) {
    // A type that only one class has picks that class out, even if nothing asks for it.
    through = singles.filter(
      ({ key, makers }) => makers.length === 1 && isKey(makers[0]) && !elements.has(key),
    );
  }
  if (through.length === 0) return undefined;

  const replaced = new Set(through.flatMap(({ makers }) => makers));
  const places = new Map<ExplicitBinding, BindingOf<"alias">>();
  for (const alias of own) {
    if (alias.kind !== "alias" || !alias.contribution) continue;
    const members = tree.components.flatMap(({ table }) => [
      ...table.contributions(alias.key, "set"),
      ...table.contributions(alias.key, "map"),
    ]);
    for (const member of members) {
      if (replaced.has(makerOf(tree.catalog, member.home, member))) places.set(member, alias);
    }
  }
  return { keys: new Set(through.map(({ key }) => key)), places };
}

/** What makes the key of an overriding binding so far, anywhere in the tree. */
function makersReplacedBy(
  { catalog, components }: OverriddenTree,
  layer: number,
  { key, kind }: ExplicitBinding,
): Maker[] {
  const makers = components
    .flatMap(({ table }) => table.bindings(key))
    .filter(({ override }) => override?.layer !== layer)
    .map((binding) => makerOf(catalog, binding.home, binding));
  if (makers.length > 0) return [...new Set(makers)];
  return kind === "alias" && instanceOf(catalog, key)?.model.injectable ? [key] : [];
}

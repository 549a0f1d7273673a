/**
 * Which contributions a collection holds. An array or set holds each maker once, in its first place,
 * and never a listed class that asks for that very collection:
 *
 *     classes: [Disk, AllStarters]    @IntoSet starter(store: Store): Starter { return store; }
 *
 * Both classes are Starters, Disk is the Store, and AllStarters takes `Starter[]`. That collection
 * is Disk alone. A map holds every entry, since each has a key of its own.
 */
import { type ClassInstance, instanceOf, substituteSignature } from "../model/catalog.js";
import type { Request } from "../model/class.js";
import { collectionOf } from "../model/keys/forms.js";
import type { Key } from "../model/keys/key.js";
import { getOrAdd } from "../model/maps.js";
import { type ExplicitBinding, owningScope } from "./binding.js";
import type { Component } from "./graph.js";
import { isKey, type Maker, makerOf } from "./makers.js";
import type { Resolver } from "./resolver.js";
import { visibleContributions } from "./table.js";
import { elementReadings, type Wanted, wantedBy } from "./wrappers.js";

export interface CollectionMembers {
  /** What the collection wants of each. */
  readonly wanted: Wanted;
  /** At least one. */
  readonly members: readonly ExplicitBinding[];
  /** Contributions that bring nothing new. */
  readonly repeats: readonly ExplicitBinding[];
}

/** Nothing if the key is not a collection, or if that would be empty. */
export function membersOfCollection(
  resolver: Resolver,
  asker: Component,
  key: Key,
): CollectionMembers | undefined {
  if (!collectionOf(key)) return undefined;
  const known = getOrAdd(resolver.collections, asker, () => new Map());
  return getOrAdd(known, key, () => findMembers(resolver, asker, key));
}

function findMembers(
  resolver: Resolver,
  asker: Component,
  key: Key,
): CollectionMembers | undefined {
  for (const wanted of elementReadings(resolver.catalog, key)) {
    const isMap = collectionOf(key)!.kind === "map";
    const found = isMap
      ? { members: visibleContributions(asker, wanted.key, "map"), repeats: [] }
      : withoutRepeats(resolver, asker, contributionsToSet(resolver, asker, wanted.key));
    if (found.members.length > 0) return { ...found, wanted };
  }
  return undefined;
}

function contributionsToSet(resolver: Resolver, asker: Component, element: Key): ExplicitBinding[] {
  return visibleContributions(asker, element, "set").filter((binding) => {
    if (binding.kind !== "alias") return true;
    const maker = makerOf(resolver.catalog, asker, binding);
    const instance = isKey(maker) ? instanceOf(resolver.catalog, maker) : undefined;
    return !instance || !asksForAll(resolver, instance, element);
  });
}

function withoutRepeats(
  resolver: Resolver,
  asker: Component,
  contributions: readonly ExplicitBinding[],
): Omit<CollectionMembers, "wanted"> {
  const routes = contributions.map((binding) => ({
    binding,
    parts: partsOf(resolver, asker, binding, new Set()),
  }));
  const routeCounts = new Map<Maker, number>();
  for (const { maker } of routes.flatMap(({ parts }) => parts)) {
    routeCounts.set(maker, (routeCounts.get(maker) ?? 0) + 1);
  }

  const held = new Set<Maker>();
  const members: ExplicitBinding[] = [];
  const repeats: ExplicitBinding[] = [];
  for (const { binding, parts } of routes) {
    if (parts.every(({ maker }) => routeCounts.get(maker) === 1)) {
      members.push(binding);
      continue;
    }
    if (binding.scope && parts[0].binding !== binding) rejectScopedRepeat(resolver, binding);
    repeats.push(binding, ...parts.map((part) => part.binding));
    for (const part of parts) {
      if (!held.has(part.maker)) members.push(part.binding);
      held.add(part.maker);
    }
  }
  return { members, repeats };
}

/** The list that it keeps is made as a whole, so the repeats cannot be taken out of it. */
function rejectScopedRepeat({ catalog, problems }: Resolver, binding: ExplicitBinding): void {
  const { label, location, key } = binding;
  problems.invalid(
    location,
    `${label} has a scope and returns another collection, and some of its members are in ${catalog.source.typeText(key, location)}[] in another way too.`,
    `Remove the scope from ${label}, and give it to the members that need it.`,
  );
}

interface Part {
  readonly binding: ExplicitBinding;
  readonly maker: Maker;
}

/** A contribution is one part, unless it is an `@ElementsIntoSet` that only hands on another collection. */
function partsOf(
  resolver: Resolver,
  asker: Component,
  binding: ExplicitBinding,
  opened: ReadonlySet<Key>,
): Part[] {
  const maker = makerOf(resolver.catalog, asker, binding);
  const handsOn = binding.contribution?.kind === "elements" && isKey(maker);
  const element = handsOn ? elementReadings(resolver.catalog, maker)[0]?.key : undefined;
  if (!element || element === binding.key || opened.has(element)) return [{ binding, maker }];
  const owner = owningScope(binding) ? binding.home : asker;
  const inner = contributionsToSet(resolver, owner, element);
  if (inner.length === 0) return [{ binding, maker }];
  return inner.flatMap((one) => partsOf(resolver, owner, one, new Set([...opened, element])));
}

/** Whether making the class means first making an array or set of `element`, with no `Provider` or `Lazy` between. */
function asksForAll(
  { catalog, implicit }: Resolver,
  instance: ClassInstance,
  element: Key,
): boolean {
  const { keys } = catalog;
  const isDirect = ({ wrappers }: Wanted): boolean => wrappers.every((one) => one === "promise");
  const isForAll = (request: Request): boolean => {
    const wanted = wantedBy(keys, request);
    if (!isDirect(wanted) || collectionOf(wanted.key)?.kind !== "set") return false;
    const [reading] = elementReadings(catalog, wanted.key);
    return reading.key === element && isDirect(reading);
  };

  const parameters = instance.model
    .constructors()
    .flatMap((signature) => substituteSignature(keys, signature, instance.key).parameters);
  const memberRequests = implicit.membersOf(instance).flatMap(({ requests }) => requests);
  return [...parameters, ...memberRequests].some(
    (request) => isForAll(request) || (!request.optional && request.properties?.()?.some(isForAll)),
  );
}

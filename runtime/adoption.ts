// What a provider returns may be someone else's: an input, or an object of an ancestor, of a live
// descendant or of another binding. A lifetime lists such an object, but does not dispose it.
import { ignore } from "./decorator.js";
import type { ComponentLifetime, Made } from "./lifetime.js";
import type { Disposer } from "./release.js";

type Index = Map<unknown, Made>;

/** A longer list gets an index at its first search. */
const longestScan = 16;

/** Takes charge of what a provider returned, unless it is held already. */
export function adopt<T>(
  lifetime: ComponentLifetime,
  object: T,
  disposer?: Disposer<NonNullable<T>>,
): T {
  addUnlessHeld(lifetime, object, disposer, findInTree(lifetime, object));
  lifetime.check();
  return object;
}

/** Adopts each element. Those of someone else's collection, `source`, are theirs too. */
export function adoptAll<T>(
  lifetime: ComponentLifetime,
  elements: Iterable<T>,
  disposer?: Disposer<NonNullable<T>>,
  source: unknown = elements,
): T[] {
  const all = Array.from(elements);
  if (lifetime.component.$holds!(source)) return all;
  const below: Index = new Map();
  indexDescendants(lifetime, below);
  for (const each of all) {
    addUnlessHeld(lifetime, each, disposer, find(lifetime, each) ?? below.get(each));
  }
  lifetime.check();
  return all;
}

/** The entry for an object that the lifetime's component has cached. */
export function find(lifetime: ComponentLifetime, object: unknown): Made | undefined {
  if (lifetime.index) return lifetime.index.get(object);
  let steps = 0;
  let made = lifetime.newest;
  for (; made && made.object !== object; made = made.older) steps++;
  if (steps > longestScan) lifetime.index = indexObjects(lifetime, new Map());
  return made;
}

function addUnlessHeld(
  lifetime: ComponentLifetime,
  object: unknown,
  disposer: Disposer | undefined,
  earlier: Made | undefined,
): void {
  // Two equal primitives, such as file descriptors, are still two things to dispose.
  const isHeld = Object(object) === object && (earlier || lifetime.component.$holds!(object));
  if (!isHeld) return lifetime.add(object, disposer);
  if (earlier) earlier.disposer ??= disposer;
  if (!find(lifetime, object)) lifetime.add(object, ignore);
}

function findInTree(lifetime: ComponentLifetime, object: unknown): Made | undefined {
  let found = find(lifetime, object);
  for (let child = lifetime.newestChild; child && !found; child = child.$older) {
    found = findInTree(child.$toLifetime(), object);
  }
  return found;
}

function indexObjects(lifetime: ComponentLifetime, index: Index): Index {
  for (let made = lifetime.newest; made; made = made.older) index.set(made.object, made);
  return index;
}

function indexDescendants(lifetime: ComponentLifetime, index: Index): void {
  for (let child = lifetime.newestChild; child; child = child.$older) {
    const below = child.$toLifetime();
    indexDescendants(below, indexObjects(below, index));
  }
}

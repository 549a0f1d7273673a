export function getOrAdd<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  const existing = map.get(key);
  if (existing !== undefined || map.has(key)) return existing as V;
  const made = make();
  map.set(key, made);
  return made;
}

export function addTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** As `flatMap`, which takes ten times as long in V8. For code that runs once for each file or class. */
export function concatenated<Item, Part>(
  items: Iterable<Item>,
  partsOf: (item: Item) => readonly Part[],
): Part[] {
  const all: Part[] = [];
  for (const item of items) for (const part of partsOf(item)) all.push(part);
  return all;
}

/**
 * As `{ ...base, ...more }`. V8 gives each object that starts with a spread and adds to it a hidden
 * class of its own, so all code that reads one is slow, or is optimized again for each analysis.
 */
export function extended<Base extends object, More extends object>(
  base: Base,
  more: More,
): Base & More {
  return Object.assign({}, base, more);
}

/** The same order on every machine, unlike `localeCompare`. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

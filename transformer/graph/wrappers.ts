// How the type that a request writes becomes an edge's key, wrappers and rules for `undefined`.
import type { Catalog } from "../model/catalog.js";
import type { Request } from "../model/class.js";
import { collectionOf, type Supplied, supplied, unwrap } from "../model/keys/forms.js";
import { isKnown, type Key, unionMembers } from "../model/keys/key.js";
import type { Keys } from "../model/keys/keys.js";
import { limits } from "../model/limits.js";
import type { Edge } from "./graph.js";

export type Wanted = Pick<
  Edge,
  "key" | "wrappers" | "optional" | "acceptsUndefined" | "wrappersWhenAbsent"
>;

export function wantedBy(keys: Keys, request: Pick<Request, "key" | "optional">): Wanted {
  const { key, wrappers, undefinedAt } = unwrap(keys, request.key);
  const optional = request.optional || undefinedAt >= 0;
  return {
    key,
    wrappers,
    optional,
    // `ant?: Provider<Ant>` may lack the provider, but a provider that is there has to give an Ant.
    acceptsUndefined: wrappers.length === 0 ? optional : innermostHasUndefined(keys, request.key),
    wrappersWhenAbsent: request.optional ? 0 : Math.max(undefinedAt, 0),
  };
}

/** What is wanted if the key, a function type `() => result`, is taken for `Provider<result>`. */
export function asProviderOf(keys: Keys, outer: Wanted, result: Key): Wanted {
  const inner = wantedBy(keys, { key: result, optional: false });
  const before = [...outer.wrappers, "provider" as const];
  return {
    ...inner,
    wrappers: [...before, ...inner.wrappers],
    wrappersWhenAbsent: before.length + inner.wrappersWhenAbsent,
  };
}

/** The `T` of a function type `() => T`. */
export function plainResultOf(catalog: Catalog, { key, wrappers }: Wanted): Key | undefined {
  // `type Next = () => Next` has no end.
  if (wrappers.length > limits.typeArgumentDepth) return undefined;
  const signature = catalog.signatureOf(key);
  return signature?.parameters.length === 0 ? signature.result : undefined;
}

/** What a collection may want of each element, the plainest reading first: for `(() => T)[]`, the function type and then `T`. */
export function elementReadings(catalog: Catalog, key: Key): Wanted[] {
  const collection = collectionOf(key);
  if (!collection) return [];
  const readings = [wantedBy(catalog.keys, { key: collection.element, optional: false })];
  for (const reading of readings) {
    const result = plainResultOf(catalog, reading);
    if (result) readings.push(asProviderOf(catalog.keys, reading, result));
  }
  return readings;
}

function innermostHasUndefined(keys: Keys, type: Key): boolean {
  let inner = keys.defined(type);
  while (isKnown(inner.key, "Provider", "Lazy", "Promise")) inner = keys.defined(inner.key.args[0]);
  return inner.optional;
}

export function withoutPromise(key: Key): Key {
  return isKnown(key, "Promise") ? key.args[0] : key;
}

export function withoutName(key: Key): Key {
  return key.kind === "named" ? key.of : key;
}

/** As `supplied`, and `T | Promise<T>` is also a `T` that has to be awaited. */
export function suppliedOnceAwaited(keys: Keys, type: Key): Supplied {
  const whole = supplied(keys, type);
  const alternatives = unionMembers(whole.key).map((member) => supplied(keys, member));
  if (!alternatives.some(({ asynchronous }) => asynchronous)) return whole;
  return {
    key: keys.union(alternatives.map(({ key }) => key)),
    asynchronous: true,
    nullable: whole.nullable || alternatives.some(({ nullable }) => nullable),
  };
}

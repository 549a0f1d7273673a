import { type Catalog, type ClassInstance, lineageOf } from "../model/catalog.js";
import type { Key } from "../model/keys/key.js";

/** What listing a class binds. */
export interface BoundTypes {
  /** Its own key, then its abstract base classes and what it or a base class implements. */
  readonly keys: readonly Key[];
  /** Those of these types that cannot be worked out, so that they have no key. */
  readonly unreadable: readonly Key[];
}

export function boundTypesOf(catalog: Catalog, instance: ClassInstance): BoundTypes {
  const types = new Set<Key>();
  for (const { model, key } of lineageOf(catalog, instance).reverse()) {
    if (model.isAbstract) types.add(key);
    for (const type of model.implemented()) types.add(catalog.keys.substitute(type, key));
  }
  const readable = [...types].filter((type) => !type.unreadablePart && type !== instance.key);
  const unreadable = [...types].filter((type) => type.unreadablePart && type.kind === "declared");
  return { keys: [instance.key, ...readable], unreadable };
}

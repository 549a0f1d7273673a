// A vague key has a part that could not be worked out, so it might be any of several keys.
import { type Catalog, instanceOf } from "../model/catalog.js";
import { collectionOf, keyFault, unwrap } from "../model/keys/forms.js";
import { type Key, partsOf } from "../model/keys/key.js";
import type { Component } from "./graph.js";

/** Whether the vague key could turn out to be `key`. `Repo<?>` may be `Repo<User>`, and is never `Db`. */
export function mayBe(vague: Key, key: Key): boolean {
  if (vague === key) return true;
  if (!isVague(vague)) return isVague(key) && mayBe(key, vague);
  if (vague.kind !== "declared") return true;
  if (key.kind !== "declared") return isVague(key);
  if (vague.declaration !== key.declaration) return false;
  return partsOf(vague).every((part, index) => mayBe(part, key.args[index]));
}

/** Whether an optional request for a type that is not a key may safely get `undefined`. */
export function isCertainlyUnbound(catalog: Catalog, asker: Component, key: Key): boolean {
  switch (keyFault(key)) {
    case "bare":
      return true;
    case "unreadable":
    case "generic":
      return !mayHaveBinding(catalog, asker, key);
    // These are mistakes in the request itself.
    case "unresolved":
    case "wrapper":
    case "named-wrapper":
    case "loose-name":
    case undefined:
      return false;
  }
}

function mayHaveBinding(catalog: Catalog, asker: Component, vague: Key): boolean {
  // An alias of a type that is written out may stand for anything, once its arguments are known.
  if (vague.kind !== "declared" || vague.declaration.anonymous) return true;
  if (vague.declaration.known === "Container" || catalog.signatureOf(vague)) return true;
  if (instanceOf(catalog, vague)?.model.injectable) return true;

  const collection = collectionOf(vague);
  if (collection) {
    return mayHaveBinding(catalog, asker, unwrap(catalog.keys, collection.element).key);
  }
  return asker.chain.some(({ table }) =>
    table.all.some(({ key }) => mayBe(vague, collectionOf(key)?.element ?? key)),
  );
}

function isVague(key: Key): boolean {
  return key.hasTypeParameters || key.unreadablePart !== undefined;
}

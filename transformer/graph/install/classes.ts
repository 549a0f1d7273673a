import { moveEntry } from "../../diagnostics/repair.js";
import type { ClassInstance } from "../../model/catalog.js";
import type { ClassModel, Listed, Scope } from "../../model/class.js";
import type { Key } from "../../model/keys/key.js";
import type { BindingOf } from "../binding.js";
import { boundTypesOf } from "../bound-types.js";
import type { BindingTable } from "../table.js";
import type { Installation } from "./installation.js";
import type { Sources } from "./sources.js";

/**
 * Installs an entry of `classes`. For `class Disk implements Store`, that is:
 * - a `listed` binding of Disk;
 * - an `alias` from Store to Disk;
 * - an `alias` that contributes Disk to `Disk[]`, and one that contributes it to `Store[]`.
 */
export function installClass(installation: Installation, sources: Sources, listed: Listed): void {
  const { home, table, ancestors } = installation;
  const model = constructibleClass(installation, listed);
  if (!model) return;
  // With no type arguments, a generic class binds every key that fits it.
  const key = listed.args ? installation.instantiate(model, listed.args) : model.generic;
  const scope = listed.scope ?? model.scope ?? sources.scopeOf(key);

  const earlier = listedIn(table, key);
  if (earlier && earlier.scope === scope) {
    table.repeats.set(listed, earlier.origin);
    return;
  }

  const above = ancestors.map((ancestor) => listedIn(ancestor.table, key)).find(Boolean);
  const sharesAncestors = above?.isSource && (scope === undefined || scope === above.scope);
  if (!sharesAncestors) {
    const { location, declaration } = listed;
    const label = declaration.name;
    table.add({ kind: "listed", key, scope, label, location, home, origin: listed });
    // This is a duplicate, which need not be reported again for each of its other types.
    if (earlier || above) return;
  }
  installAliases(installation, listed, { model, key }, scope);
}

/** The class that an entry names, if the wiring can construct it. Reports it otherwise. */
export function constructibleClass(
  installation: Installation,
  listed: Listed,
): ClassModel | undefined {
  const { problems } = installation;
  const { location, scope } = listed;
  const { name } = listed.declaration;
  const model = installation.classOf(listed);
  if (!model) return undefined;
  if (model.module) {
    return problems.invalid(
      location,
      `${name} is a module, and is listed as a class.`,
      "Move it to modules, or to a module's includes.",
      ...(scope ? [] : [moveEntry(location, "modules")]),
    );
  }
  if (model.isAbstract) {
    return problems.invalid(
      location,
      `${name} is abstract, and cannot be constructed.`,
      "List a class that extends it.",
    );
  }
  if (scope && model.scope && scope !== model.scope) {
    return problems.invalid(
      location,
      `${name} has two scopes: @${model.scope.name} on the class, and ${scope.name} here.`,
      "Keep one: an object belongs to one component.",
    );
  }
  return model;
}

function listedIn(table: BindingTable, key: Key): BindingOf<"listed"> | undefined {
  return table.exactly(key).find((binding) => binding.kind === "listed");
}

function installAliases(
  installation: Installation,
  listed: Listed,
  instance: ClassInstance,
  scope: Scope | undefined,
): void {
  const { catalog, home, table } = installation;
  const { keys, unreadable } = boundTypesOf(catalog, instance);
  for (const type of unreadable) table.unreadable.push({ listed, type });
  for (const type of keys) {
    // In `Cache<T> implements Store`, a request for Store says nothing of T, which gets its default.
    const needsDefaults = instance.key.hasTypeParameters && !type.hasTypeParameters;
    const alias: BindingOf<"alias"> = {
      kind: "alias",
      key: type,
      target: needsDefaults ? installation.instantiate(instance.model, []) : instance.key,
      targetScope: scope,
      label: listed.declaration.name,
      location: listed.location,
      home,
      origin: listed,
    };
    if (type !== instance.key) table.add(alias);
    table.add({ ...alias, contribution: { kind: "element" } });
  }
}

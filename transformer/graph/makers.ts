// Some bindings only lead to another. These functions find the one that makes the object.
import { type Catalog, instanceOf } from "../model/catalog.js";
import type { Scope } from "../model/class.js";
import { unwrap } from "../model/keys/forms.js";
import type { Key } from "../model/keys/key.js";
import {
  type BindingOf,
  conflictsWhenUnused,
  type ExplicitBinding,
  owningScope,
} from "./binding.js";
import type { Component } from "./graph.js";
import { visibleBindings } from "./table.js";

/** What makes an object: a binding, or, for a class and for all that is implicit, its key. Compare by identity. */
export type Maker = ExplicitBinding | Key;

export function isKey(maker: Maker): maker is Key {
  return !("origin" in maker);
}

/** The binding that serves a key, or the key itself if it has no explicit binding. */
export function lookUp(component: Component, key: Key): Maker {
  const found = visibleBindings(component, key);
  return found.find(conflictsWhenUnused) ?? found[0] ?? key;
}

/**
 * The maker at the end of the way. A provider that only returns its parameter counts as a step, so
 * with `classes: [Disk]`, the maker of `starter(store: Store): Starter { return store; }` is Disk.
 */
export function makerOf(catalog: Catalog, asker: Component, start: ExplicitBinding): Maker {
  const seen = new Set<Maker>();
  let component = asker;
  let maker: Maker = start;
  while (!isKey(maker) && !seen.has(maker)) {
    seen.add(maker);
    if (maker.kind === "provider" && owningScope(maker)) component = maker.home;
    const next: Maker | undefined =
      maker.kind === "provider"
        ? returnedBy(catalog, component, maker)
        : stepFrom(component, maker);
    maker = next ?? maker;
  }
  return maker;
}

/** The scope of the object that a binding gives, whether its own or that of what it leads to. */
export function effectiveScope(catalog: Catalog, start: ExplicitBinding): Scope | undefined {
  const seen = new Set<Maker>();
  let maker: Maker | undefined = start;
  while (maker && !seen.has(maker)) {
    seen.add(maker);
    if (isKey(maker)) return injectableScope(catalog, maker);
    if (maker.kind === "alias") return maker.scope ?? maker.targetScope;
    if (maker.scope || maker.kind !== "bind") return maker.scope;
    maker = stepFrom(start.home, maker);
  }
  return undefined;
}

/** The scope of a key that has no explicit binding. */
export function injectableScope(catalog: Catalog, key: Key): Scope | undefined {
  const model = instanceOf(catalog, key)?.model;
  return model?.injectable ? model.scope : undefined;
}

function stepFrom(component: Component, binding: ExplicitBinding): Maker | undefined {
  switch (binding.kind) {
    case "listed":
      return binding.key;
    case "alias":
      return lookUp(component, binding.target);
    case "bind": {
      const { target } = binding;
      return target.kind === "key" ? lookUp(component, target.key) : target.provider;
    }
    case "provider":
    case "input":
    case "dependency":
    case "self":
      return undefined;
  }
}

function returnedBy(
  catalog: Catalog,
  component: Component,
  { body, signature }: BindingOf<"provider">,
): Maker | undefined {
  const parameter = signature.parameters[body?.returnsParameter ?? -1];
  if (!parameter) return undefined;
  const { key, wrappers } = unwrap(catalog.keys, parameter.key);
  if (wrappers.some((wrapper) => wrapper !== "promise")) return undefined;

  const maker = lookUp(component, key);
  // With no binding, the provider gives its own default value.
  const mayBeDefault =
    parameter.optional && isKey(maker) && !instanceOf(catalog, key)?.model.injectable;
  return mayBeDefault ? undefined : maker;
}

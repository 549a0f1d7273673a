import type { Scope } from "../../model/class.js";
import { collectionOf, unwrap } from "../../model/keys/forms.js";
import type { ExplicitBinding } from "../binding.js";
import type { Component } from "../graph.js";
import { effectiveScope, injectableScope } from "../makers.js";
import { contributesTo } from "../table.js";
import type { OverriddenTree } from "./overrides.js";
import { findStandIns, takePlaces } from "./stand-ins.js";

/** One overriding binding, and what it replaces. */
interface Swap {
  readonly binding: ExplicitBinding;
  readonly replaced: readonly ExplicitBinding[];
  /** The scope of each of `replaced`, read while they are still in the tree. */
  readonly scopes: readonly (Scope | undefined)[];
}

/** Puts the bindings of one layer in the place of those with the same keys. */
export class Replacement {
  constructor(
    private readonly tree: OverriddenTree,
    private readonly layer: number,
  ) {}

  apply(bindings: readonly ExplicitBinding[]): void {
    const { tree } = this;
    // The contributions of a class that stands in for another do not replace whole collections.
    const standIns = findStandIns(tree, this.layer, bindings);
    const swaps = bindings
      .filter((binding) => !(binding.contribution && standIns.has(binding.origin)))
      .map((binding) => this.swapFor(binding));

    const classScopes = new Map<object, Scope | undefined>();
    for (const listed of bindings.filter(({ kind }) => kind === "listed")) {
      const keys = standIns.get(listed.origin)?.keys;
      const own = swaps.filter(
        ({ binding }) => leadsToClass(binding, listed) && (keys?.has(binding.key) ?? true),
      );
      classScopes.set(listed.origin, listed.scope ?? this.commonScope(own));
    }

    for (const [origin, standIn] of standIns) takePlaces(standIn, classScopes.get(origin));
    // A listed class that lost to a replaced provider stays, and loses to the override's layer.
    const gone = swaps.flatMap(({ replaced }) => replaced);
    for (const component of tree.components) {
      component.table.remove(gone.filter(({ home }) => home === component));
    }
    // Classes go in first, since a `bind` inherits a scope only if its class has none.
    const isClass = ({ binding }: Swap): boolean => binding.kind === "listed";
    for (const swap of [...swaps.filter(isClass), ...swaps.filter((one) => !isClass(one))]) {
      for (const home of this.homesOf(swap)) {
        home.table.add(this.placed(swap, home, classScopes.get(swap.binding.origin)));
      }
    }
  }

  private swapFor(binding: ExplicitBinding): Swap {
    const { catalog, survey } = this.tree;
    // A survey has to see the requests of every member that might stay.
    const keepsMembers = !survey && binding.kind === "alias" && binding.contribution;
    const replaced = keepsMembers ? [] : this.rivalsOf(binding).filter((one) => this.yields(one));
    const scopes = replaced.map((one) =>
      one.contribution ? undefined : effectiveScope(catalog, one),
    );
    return { binding, replaced, scopes };
  }

  /** The other bindings of its key. A collection is one thing, whether it is bound whole or in parts. */
  private rivalsOf(binding: ExplicitBinding): ExplicitBinding[] {
    const { catalog, components } = this.tree;
    const { key } = binding;
    const kind = contributesTo(binding);
    const whole = collectionOf(key);
    return components.flatMap(({ table }) => {
      if (kind) return [...table.wholeCollections(key, kind), ...table.contributions(key, kind)];
      if (!whole) return table.bindings(key);
      const element = unwrap(catalog.keys, whole.element).key;
      const readonlyForms = table
        .wholeCollections(element, whole.kind)
        .filter((other) => catalog.mutableForm(other.key) === key);
      return [
        ...table.bindings(key),
        ...readonlyForms,
        ...table.contributions(element, whole.kind),
      ];
    });
  }

  /** Overrides of one layer do not replace each other: two of one key are a duplicate, and contributions add up. */
  private yields({ override, kind, home }: ExplicitBinding): boolean {
    const isRootInput = kind === "input" && !home.parent;
    return override?.layer !== this.layer && kind !== "self" && !isRootInput;
  }

  /** The topmost components that had what it replaces. What replaces nothing serves the whole tree. */
  private homesOf({ binding, replaced }: Swap): Component[] {
    const [root] = this.tree.components;
    if (binding.kind === "input" || binding.kind === "listed" || replaced.length === 0) {
      return [root];
    }
    const homes = new Set(replaced.map(({ home }) => home));
    const isTopmost = ({ chain }: Component): boolean =>
      !chain.slice(0, -1).some((ancestor) => homes.has(ancestor));
    return [...homes].filter(isTopmost);
  }

  /** The binding as it stands in `home`. `classScope` is that of the listed class that it comes from, if any. */
  private placed(swap: Swap, home: Component, classScope: Scope | undefined): ExplicitBinding {
    const { binding } = swap;
    const inherited = this.inheritedScope(swap, home);
    switch (binding.kind) {
      case "listed":
        return { ...binding, home, scope: classScope };
      case "alias":
        return {
          ...binding,
          home,
          targetScope: classScope,
          scope: classScope ? undefined : inherited,
        };
      case "bind": {
        const hasScope = effectiveScope(this.tree.catalog, binding) !== undefined;
        return { ...binding, home, scope: hasScope ? undefined : inherited };
      }
      case "provider":
        return { ...binding, home, scope: binding.scope ?? inherited };
      case "input":
      case "dependency":
      case "self":
        return { ...binding, home };
    }
  }

  private inheritedScope({ binding, replaced, scopes }: Swap, home: Component): Scope | undefined {
    if (binding.contribution) return undefined;
    const index = replaced.findIndex((one) => one.home === home);
    return index < 0 ? injectableScope(this.tree.catalog, binding.key) : scopes[index];
  }

  /** The scope that all that a class replaces has. The class takes it, so that it is one object under each of its types. */
  private commonScope(swaps: readonly Swap[]): Scope | undefined {
    const found = new Set<Scope | undefined>();
    for (const { binding, replaced, scopes } of swaps) {
      if (binding.contribution) continue;
      for (const scope of scopes) found.add(scope);
      const implicit = replaced.length === 0 && injectableScope(this.tree.catalog, binding.key);
      if (implicit) found.add(implicit);
    }
    return found.size === 1 ? [...found][0] : undefined;
  }
}

function leadsToClass(binding: ExplicitBinding, listed: ExplicitBinding): boolean {
  if (binding.kind !== "bind") return binding.origin === listed.origin;
  return binding.target.kind === "key" && binding.target.key === listed.key;
}

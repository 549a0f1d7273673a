import { type Catalog, instanceOf } from "../model/catalog.js";
import type { Listed, Scope } from "../model/class.js";
import type { ComponentModel } from "../model/component.js";
import { collectionOf, unwrap } from "../model/keys/forms.js";
import { type ExplicitBinding, moduleOf, type Override } from "./binding.js";
import type { Component } from "./graph.js";
import { Installer } from "./install.js";
import type { Problems } from "./problems.js";
import { BindingTable } from "./table.js";

/** Replaces bindings throughout a variant's tree: by each layer's overrides in turn, and then by its inputs. */
export function applyOverrides(
  catalog: Catalog,
  problems: Problems,
  components: readonly Component[],
  layers: readonly ComponentModel[],
  attach: (listed: Listed) => void,
): void {
  const [root] = components;
  for (const [layer, { overrides }] of layers.entries()) {
    for (const entry of overrides) {
      const table = new BindingTable(catalog);
      const installer = new Installer(catalog, problems, root, table);
      const isModule = catalog.classOf(entry.declaration)?.module !== undefined && !entry.scope;
      if (isModule) {
        // A module that is an input is installed already, and moves here.
        root.table.remove(
          root.table.all.filter(
            (binding) =>
              binding.kind === "provider" &&
              moduleOf(binding.callee)?.instance.model.declaration === entry.declaration,
          ),
        );
        root.table.modules.delete(entry.declaration);
        installer.installModule(entry);
      } else installer.installClass(entry);
      installer.subcomponents.forEach(attach);
      for (const [declaration, module] of table.modules) {
        root.table.modules.set(declaration, module);
      }
      root.table.injects.push(...table.injects);
      for (const { table: other } of components) {
        other.disposers = other.disposers.filter(
          ({ key }) => !table.disposers.some((disposer) => disposer.key === key),
        );
      }
      root.table.disposers.push(...table.disposers);
      new Replacement(catalog, components, { entry, layer }).apply(table.all);
    }
  }

  const inputs = root.table.all.filter(({ kind }) => kind === "input");
  root.table.remove(inputs);
  new Replacement(catalog, components, { layer: layers.length }).apply(inputs);
}

class Replacement {
  constructor(
    private readonly catalog: Catalog,
    private readonly components: readonly Component[],
    private readonly override: Override,
  ) {}

  apply(bindings: readonly ExplicitBinding[]): void {
    const replaced = new Map(bindings.map((binding) => [binding, this.replacedBy(binding)]));
    const classScopes = new Map(
      bindings
        .filter(({ kind }) => kind === "listed")
        .map((listed) => [
          listed.origin,
          listed.scope ?? this.commonScope(bindings, listed, replaced),
        ]),
    );
    const gone = [...replaced.values()].flat();
    // A listed class that lost to the replaced provider stays, and loses to the override's layer.
    for (const { table } of this.components) {
      table.remove(gone.filter(({ home }) => home.table === table));
    }

    for (const binding of bindings) {
      for (const home of this.homesOf(binding, replaced.get(binding)!)) {
        const inherited = binding.contribution
          ? undefined
          : this.scopeReplaced(
              binding,
              replaced.get(binding)!.find((one) => one.home === home),
            );
        const classScope = classScopes.get(binding.origin);
        const placed = { ...binding, home, override: this.override };
        if (placed.kind === "alias") {
          home.table.add({
            ...placed,
            targetScope: classScope,
            scope: classScope ? undefined : inherited,
          });
        } else if (placed.kind === "listed") home.table.add({ ...placed, scope: classScope });
        else {
          home.table.add(
            placed.kind === "provider" ? { ...placed, scope: placed.scope ?? inherited } : placed,
          );
        }
      }
    }
  }

  /** Overrides of one layer do not replace each other: two of one key are a duplicate, and contributions add up. */
  private replacedBy({ key, contribution }: ExplicitBinding): ExplicitBinding[] {
    const { keys } = this.catalog;
    const whole = contribution ? undefined : collectionOf(key);
    const element = whole ? unwrap(keys, whole.element).key : key;
    const to = whole?.form === "map" || contribution?.kind === "entry" ? "map" : "set";
    const found = this.components.flatMap(({ table }) => [
      ...(contribution ? table.wholeCollections(element, to) : table.bindings(key)),
      ...(whole
        ? table
            .wholeCollections(element, to)
            .filter((binding) => this.catalog.mutableForm(binding.key) === key)
        : []),
      ...(contribution || whole ? table.contributions(element, to) : []),
    ]);
    return found.filter(
      (binding) =>
        binding.override?.layer !== this.override.layer &&
        binding.kind !== "self" &&
        !(binding.kind === "input" && !binding.home.parent),
    );
  }

  /** The topmost components that had what it replaces. What replaces nothing serves the whole tree. */
  private homesOf({ kind }: ExplicitBinding, replaced: readonly ExplicitBinding[]): Component[] {
    const homes = new Set(
      kind === "input" || kind === "listed" ? [] : replaced.map(({ home }) => home),
    );
    return homes.size === 0
      ? [this.components[0]]
      : [...homes].filter(
          ({ chain }) => !chain.slice(0, -1).some((ancestor) => homes.has(ancestor)),
        );
  }

  private scopeReplaced(
    { key }: ExplicitBinding,
    replaced: ExplicitBinding | undefined,
  ): Scope | undefined {
    if (!replaced) {
      const model = instanceOf(this.catalog, key)?.model;
      return model?.injectable ? model.scope : undefined;
    }
    const winner = replaced.contribution ? undefined : replaced;
    return winner?.scope ?? (winner?.kind === "alias" ? winner.targetScope : undefined);
  }

  /** A class takes the scope of what it replaces, so that it is one object under each of its types. */
  private commonScope(
    bindings: readonly ExplicitBinding[],
    listed: ExplicitBinding,
    replaced: ReadonlyMap<ExplicitBinding, readonly ExplicitBinding[]>,
  ): Scope | undefined {
    const own = bindings.filter(
      ({ origin, contribution }) => origin === listed.origin && !contribution,
    );
    const scopes = new Set(
      own.flatMap((binding) => {
        const gone = replaced.get(binding)!;
        const implicit = gone.length === 0 ? this.scopeReplaced(binding, undefined) : undefined;
        return implicit ? [implicit] : gone.map((one) => this.scopeReplaced(binding, one));
      }),
    );
    return scopes.size === 1 ? [...scopes][0] : undefined;
  }
}

/**
 * Overrides change the tables of a tree that is installed and not yet resolved. Afterwards nothing
 * is left of a replaced binding, so what only it needed is never asked for.
 *
 * Each component in a chain of `basedOn` is a layer, and a later layer wins. The root's inputs come
 * last. An override takes the place in the tree of what it replaces, and its scope:
 *
 *     Request = subcomponent({ scope: PerRequest, classes: [PerRequest.of(SqlCart)] })
 *     Test    = component({ basedOn: App, overrides: [FakeCart] })
 *
 * Both classes implement Cart. Request's alias of Cart now leads to FakeCart, which gets the scope
 * PerRequest. SqlCart is still bound to its own key, but no request for Cart reaches it.
 */
import type { Catalog } from "../../model/catalog.js";
import { type Contents, type Listed, noContents } from "../../model/class.js";
import type { ComponentModel, OverrideEntry } from "../../model/component.js";
import type { Declaration } from "../../model/keys/key.js";
import { moduleOf, type Override } from "../binding.js";
import type { Component } from "../graph.js";
import { installOverride } from "../install/install.js";
import { Installation } from "../install/installation.js";
import type { LeftOutModules } from "../install/without.js";
import type { Problems } from "../problems.js";
import type { BindingTable } from "../table.js";
import { Replacement } from "./replacement.js";
import type { Survey } from "./stand-ins.js";

/** A tree that overrides are applied to. */
export interface OverriddenTree {
  readonly catalog: Catalog;
  readonly problems: Problems;
  /** The root first. */
  readonly components: readonly Component[];
  readonly layers: readonly ComponentModel[];
  readonly leftOut: LeftOutModules;
  /** Absent in the tree that a survey builds. */
  readonly survey: Survey | undefined;
  attachListed(parent: Component, listed: Listed): void;
}

export function applyOverrides(tree: OverriddenTree): void {
  for (const [layer, { overrides }] of tree.layers.entries()) {
    for (const entry of overrides) {
      if (entry.kind === "function" || entry.kind === "binding") continue;
      applyContents(tree, layer, contentsOf(tree, entry), () => entry);
    }
    // These go in together, since several of them may name one source.
    const provides = overrides.filter(
      (entry) => entry.kind === "function" || entry.kind === "binding",
    );
    const entryOf = (origin: object): OverrideEntry | undefined =>
      provides.find((entry) => entry === origin);
    if (provides.length > 0) applyContents(tree, layer, { ...noContents, provides }, entryOf);
  }
  applyInputs(tree);
}

function contentsOf(
  { catalog, components }: OverriddenTree,
  entry: Listed & { kind: "class" | "module" },
): Contents {
  const isModuleClass = catalog.classOf(entry.declaration)?.module !== undefined && !entry.scope;
  if (entry.kind === "class" && !isModuleClass) return { ...noContents, classes: [entry] };
  uninstall(components[0].table, entry.declaration);
  return { ...noContents, modules: [entry] };
}

/** A module that is also an input is installed already. It moves to the overrides. */
function uninstall(table: BindingTable, module: Declaration): void {
  const providers = table.all.filter(
    (binding) =>
      binding.kind === "provider" &&
      moduleOf(binding.callee)?.instance.model.declaration === module,
  );
  table.remove(providers);
  table.modules.delete(module);
}

/** Installs contents apart from the tree, and then moves them in. `entryOf` gives the entry of `overrides` behind a binding's origin; a source has none of its own. */
function applyContents(
  tree: OverriddenTree,
  layer: number,
  contents: Contents,
  entryOf: (origin: object) => OverrideEntry | undefined,
): void {
  const { catalog, problems, components, leftOut } = tree;
  const [root] = components;
  const installation = new Installation(catalog, problems, root, leftOut, layer);
  installOverride(installation, contents);
  const { table } = installation;
  const overrideOf = (origin: object): Override => ({ entry: entryOf(origin), layer });

  for (const listed of installation.subcomponents) tree.attachListed(root, listed);
  for (const [declaration, module] of table.modules) root.table.modules.set(declaration, module);
  for (const [repeat, first] of table.repeats) root.table.repeats.set(repeat, first);
  root.table.injects.push(...table.injects);

  const disposedKeys = new Set(table.disposers.map(({ key }) => key));
  for (const { table: other } of components) {
    other.disposers = other.disposers.filter(({ key }) => !disposedKeys.has(key));
  }
  for (const disposer of table.disposers) {
    root.table.disposers.push({ ...disposer, override: overrideOf(disposer.origin) });
  }

  const bindings = table.all.map((binding) => ({
    ...binding,
    override: overrideOf(binding.origin),
  }));
  new Replacement(tree, layer).apply(bindings);

  // A later layer that names one of these functions gets the binding as it was placed.
  for (const [id, provider] of table.functions) {
    const placed = components
      .flatMap((component) => component.table.exactly(provider.key))
      .filter((binding) => binding.kind === "provider")
      .find(({ callee }) => callee === provider.callee);
    root.table.functions.set(id, placed ?? provider);
  }
}

/**
 * A variant's inputs replace whatever binds their types. With no `basedOn` they replace nothing
 * but an override, which is then reported as unused.
 */
function applyInputs(tree: OverriddenTree): void {
  const { table } = tree.components[0];
  const layer = tree.layers.length;
  const inputs = table.all.filter(
    ({ kind, key }) =>
      kind === "input" && (layer > 1 || table.exactly(key).some(({ override }) => override)),
  );
  table.remove(inputs);
  new Replacement(tree, layer).apply(inputs.map((input) => ({ ...input, override: { layer } })));
}

import type { Catalog } from "../model/catalog.js";
import type { Contents, Listed } from "../model/class.js";
import type { ComponentModel, EntryPoint } from "../model/component.js";
import { limits } from "../model/limits.js";
import type { Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import type { Component } from "./graph.js";
import { installComponent } from "./install/install.js";
import { Installation } from "./install/installation.js";
import { LeftOutModules } from "./install/without.js";
import { layersOf, mergedContents } from "./overrides/layers.js";
import { applyOverrides, type OverriddenTree } from "./overrides/overrides.js";
import type { Survey } from "./overrides/stand-ins.js";
import type { Problems } from "./problems.js";
import { BindingTable } from "./table.js";
import { withoutPromise } from "./wrappers.js";

/** Builds the tree of components under a root, each with its bindings installed and nothing resolved. */
export class TreeBuilder implements OverriddenTree {
  /** Parents before their children. */
  readonly components: Component[] = [];
  /** The root and what it is based on, the first base first. */
  readonly layers: readonly ComponentModel[];
  readonly leftOut: LeftOutModules;
  private bindingCount = 0;

  constructor(
    readonly catalog: Catalog,
    readonly problems: Problems,
    private readonly model: ComponentModel,
    readonly survey: Survey | undefined,
  ) {
    this.layers = layersOf(catalog, problems, model);
    this.leftOut = new LeftOutModules(this.layers);
  }

  /** Whether some of what the components declare may be replaced or left out. */
  get isVariant(): boolean {
    const { layers, model } = this;
    return layers.length > 1 || model.overrides.length > 0 || model.without.length > 0;
  }

  build(): Component {
    const { model, layers } = this;
    this.countPlaces();
    const root = this.place(model, undefined, model.declaration.location, mergedContents(layers));
    if (this.isVariant) applyOverrides(this);
    return root;
  }

  attachListed(parent: Component, { declaration, location }: Listed): void {
    const child = this.catalog.componentOf(declaration);
    if (child?.kind === "subcomponent") return this.attach(parent, child, location);
    this.problems.invalid(
      location,
      `${declaration.name} is listed in subcomponents, and is not an exported subcomponent.`,
      "Declare it with subcomponent(), and export it.",
    );
  }

  /** Subcomponents that attach each other multiply. Counting them first refuses that before it takes time and memory. */
  private countPlaces(): void {
    const { catalog, problems } = this;
    const root = this.model.declaration;
    const childrenByModel = new Map<ComponentModel, ReadonlySet<ComponentModel>>();
    const chain = new Set<ComponentModel>();
    let count = 0;
    const visit = (model: ComponentModel): void => {
      count++;
      if (count > limits.bindings) {
        problems.exceed({ location: root.location, ...tooManyBindings(root) });
      }
      const children = getOrAdd(childrenByModel, model, () => declaredChildren(catalog, model));
      chain.add(model);
      if (chain.size <= limits.subcomponentDepth) {
        for (const child of children) {
          if (!chain.has(child)) visit(child);
        }
      }
      chain.delete(model);
    };
    visit(this.model);
  }

  /** Adds a component and all that it attaches. */
  private place(
    model: ComponentModel,
    parent: Component | undefined,
    attachedAt: Location,
    contents: Contents,
  ): Component {
    const { catalog, problems } = this;
    if (parent && parent.chain.length > limits.subcomponentDepth) {
      problems.exceed({
        location: attachedAt,
        headline: `Subcomponents are nested more than ${limits.subcomponentDepth} deep at ${model.declaration.name}.`,
        fix: "Attach some of them nearer to the root.",
      });
    }
    const scope = parent ? model.scope : this.layers.find((layer) => layer.scope)?.scope;
    const component = bareComponent(catalog, model, parent, attachedAt, scope);
    parent?.children.push(component);
    this.components.push(component);
    if (model.faulty) problems.incomplete = true;

    const installation = new Installation(catalog, problems, component, this.leftOut);
    installComponent(installation, contents);
    this.bindSelf(component);
    this.countBindings(component);

    for (const point of model.entryPoints) {
      const child = attachedBy(catalog, component, point);
      if (child) this.attach(component, child, point.location);
    }
    for (const listed of installation.subcomponents) this.attachListed(component, listed);
    return component;
  }

  /** A variant also binds the interfaces of its bases, if it implements them. */
  private bindSelf(home: Component): void {
    const { model, name, parent, table } = home;
    const layerKeys = parent ? [] : this.layers.map(({ key }) => key);
    const implemented = layerKeys.filter((key) => this.catalog.isAssignable(model.key, key));
    for (const key of new Set([...implemented, model.key])) {
      const { location } = model.declaration;
      const label = `the component ${name}`;
      table.add({ kind: "self", key, label, location, home, origin: model });
    }
  }

  private countBindings({ table, attachedAt, chain: [root] }: Component): void {
    this.bindingCount += table.all.filter(({ kind }) => kind !== "alias").length;
    // The root's binding of itself is free.
    if (this.bindingCount > limits.bindings + 1) {
      this.problems.exceed({ location: attachedAt, ...tooManyBindings(root) });
    }
  }

  private attach(parent: Component, child: ComponentModel, location: Location): void {
    const isAttached = [...parent.chain, ...parent.children].some(({ model }) => model === child);
    if (!isAttached) this.place(child, parent, location, child.contents);
  }
}

export function bareComponent(
  catalog: Catalog,
  model: ComponentModel,
  parent?: Component,
  attachedAt = model.declaration.location,
  scope = model.scope,
): Component {
  const chain: Component[] = [...(parent?.chain ?? [])];
  const component = {
    model,
    name: model.declaration.name,
    scope,
    parent,
    chain,
    attachedAt,
    table: new BindingTable(catalog),
    children: [],
    entries: [],
    nodes: new Map(),
  };
  chain.push(component);
  return component;
}

/** The subcomponent that an entry point attaches, if any. */
export function attachedBy(
  catalog: Catalog,
  component: Component,
  point: EntryPoint,
): ComponentModel | undefined {
  const child = subcomponentOf(catalog, point);
  return component.chain.some(({ model }) => model === child) ? undefined : child;
}

function declaredChildren(catalog: Catalog, model: ComponentModel): Set<ComponentModel> {
  const children = [
    ...model.entryPoints.map((point) => subcomponentOf(catalog, point)),
    ...model.contents.subcomponents.map(({ declaration }) => catalog.componentOf(declaration)),
  ];
  return new Set(children.filter((child) => child !== undefined));
}

function subcomponentOf(catalog: Catalog, point: EntryPoint): ComponentModel | undefined {
  if (point.kind !== "method" || point.forwardedTo !== undefined) return undefined;
  if (point.overloads.length !== 1) return undefined;
  const { result } = point.overloads[0];
  const product = withoutPromise(result);
  const made = catalog.componentNamed(product);
  if (made?.kind !== "subcomponent") return undefined;
  // A promise of any other subcomponent is a request, which a provider may serve.
  return product === result || made.isLazy ? made : undefined;
}

export function tooManyBindings({ name }: { name: string }): { headline: string; fix: string } {
  return {
    headline: `${name} and its subcomponents have more than ${limits.bindings.toLocaleString("en")} bindings.`,
    fix: "Look for a generic class that asks for ever new types, or split the tree into components that depend on each other.",
  };
}

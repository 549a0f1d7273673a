import type { Catalog } from "../model/catalog.js";
import type { Contents, Listed } from "../model/class.js";
import type { ComponentModel, EntryPoint } from "../model/component.js";
import { limits } from "../model/limits.js";
import type { Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import type { Component } from "./graph.js";
import { Installer } from "./install.js";
import { applyOverrides } from "./overrides.js";
import type { Problems } from "./problems.js";
import { BindingTable } from "./table.js";

/** Builds the tree of components under a root, each with its bindings installed and nothing resolved. */
export class TreeBuilder {
  readonly components: Component[] = [];
  /** The root and what it is based on, the first base first. */
  readonly layers: ComponentModel[] = [];
  private size = 0;

  constructor(
    private readonly catalog: Catalog,
    private readonly problems: Problems,
  ) {}

  build(model: ComponentModel): Component {
    this.findLayers(model);
    const merged = (list: keyof Contents): Listed[] =>
      this.layers.flatMap(({ contents }) => contents[list]);
    const contents = {
      modules: merged("modules"),
      classes: merged("classes"),
      subcomponents: merged("subcomponents"),
      injects: merged("injects"),
    };
    this.countPlaces(model);
    const root = this.place(model, undefined, model.declaration.location, contents);
    if (this.layers.length > 1) {
      applyOverrides(this.catalog, this.problems, this.components, this.layers, (listed) =>
        this.attachListed(root, listed),
      );
    }
    return root;
  }

  /** Subcomponents that attach each other multiply. Counting them first refuses that before it takes time and memory. */
  private countPlaces(root: ComponentModel): void {
    const { catalog } = this;
    const childrenOf = new Map<ComponentModel, ReadonlySet<ComponentModel>>();
    const chain = new Set<ComponentModel>();
    let count = 0;
    const visit = (model: ComponentModel): void => {
      if (++count > limits.bindings) {
        this.problems.exceed({
          location: root.declaration.location,
          ...tooManyBindings(root.declaration),
        });
      }
      const children = getOrAdd(childrenOf, model, () => {
        const attached = [
          ...model.entryPoints.map((point) => subcomponentOf(catalog, point)),
          ...model.contents.subcomponents.map(({ declaration }) =>
            catalog.componentOf(declaration),
          ),
        ];
        return new Set(attached.filter((child) => child !== undefined));
      });
      chain.add(model);
      if (chain.size <= limits.subcomponentDepth) {
        for (const child of children) if (!chain.has(child)) visit(child);
      }
      chain.delete(model);
    };
    visit(root);
  }

  private findLayers(model: ComponentModel): void {
    const invalid = (location: Location, headline: string, fix: string): void => {
      this.problems.incomplete = true;
      this.problems.add({ name: "invalid-declaration", location, headline, fix });
    };
    this.layers.push(model);
    for (let variant = model; variant.basedOn;) {
      const { declaration, location } = variant.basedOn;
      const base = this.catalog.componentOf(declaration);
      const { name } = variant.declaration;
      if (!base || base.kind === "subcomponent") {
        return invalid(
          location,
          `${name} is based on ${declaration.name}, which is no root component.`,
          "In basedOn, name the const that component() declares at the top of the tree. Overrides reach into its subcomponents too.",
        );
      }
      if (this.layers.includes(base)) {
        return invalid(location, `${name} is based on itself.`, "Base it on another component.");
      }
      const scoped = this.layers.find(({ scope }) => scope && base.scope && scope !== base.scope);
      if (scoped) {
        invalid(
          scoped.declaration.location,
          `${scoped.declaration.name} has another scope than ${declaration.name}, on which it is based.`,
          "Remove the scope option: a variant has the scope of its base.",
        );
      }
      this.problems.incomplete ||= base.faulty;
      this.layers.unshift((variant = base));
    }
  }

  private place(
    model: ComponentModel,
    parent: Component | undefined,
    attachedAt: Location,
    contents = model.contents,
  ): Component {
    const { catalog, problems } = this;
    const { name, location } = model.declaration;
    if (parent && parent.chain.length > limits.subcomponentDepth) {
      problems.exceed({
        location: attachedAt,
        headline: `Subcomponents are nested more than ${limits.subcomponentDepth} deep at ${name}.`,
        fix: "Attach some of them nearer to the root.",
      });
    }
    const component = bareComponent(
      catalog,
      model,
      parent,
      attachedAt,
      parent ? model.scope : this.layers.find((layer) => layer.scope)?.scope,
    );
    const { table, chain } = component;
    parent?.children.push(component);
    this.components.push(component);
    problems.incomplete ||= model.faulty;

    const installer = new Installer(catalog, problems, component, table);
    installer.installComponent(contents);
    const interfaces = parent
      ? [model.key]
      : this.layers.map(({ key }) => key).filter((key) => catalog.isAssignable(model.key, key));
    for (const key of new Set(interfaces)) {
      table.add({
        kind: "self",
        key,
        label: `the component ${name}`,
        location,
        home: component,
        origin: model,
      });
    }
    this.size += table.all.filter(({ kind }) => kind !== "alias").length;
    if (this.size > limits.bindings + 1) {
      problems.exceed({ location: attachedAt, ...tooManyBindings(chain[0]) });
    }

    for (const point of model.entryPoints) {
      const child = attachedBy(catalog, component, point);
      if (child) this.attach(component, child, point.location);
    }
    for (const listed of installer.subcomponents) this.attachListed(component, listed);
    return component;
  }

  private attachListed(parent: Component, { declaration, location }: Listed): void {
    const child = this.catalog.componentOf(declaration);
    if (child?.kind === "subcomponent") return this.attach(parent, child, location);
    this.problems.incomplete = true;
    this.problems.add({
      name: "invalid-declaration",
      location,
      headline: `${declaration.name} is listed in subcomponents, and is no exported subcomponent.`,
      fix: "Declare it with subcomponent(), and export it.",
    });
  }

  private attach(parent: Component, child: ComponentModel, location: Location): void {
    if (![...parent.chain, ...parent.children].some(({ model }) => model === child)) {
      this.place(child, parent, location);
    }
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

function subcomponentOf(catalog: Catalog, point: EntryPoint): ComponentModel | undefined {
  const made =
    point.kind === "method" && point.forwardedTo === undefined && point.overloads.length === 1
      ? catalog.componentNamed(point.overloads[0].result)
      : undefined;
  return made?.kind === "subcomponent" ? made : undefined;
}

export function tooManyBindings({ name }: { name: string }): { headline: string; fix: string } {
  return {
    headline: `${name} and its subcomponents have more than ${limits.bindings.toLocaleString("en")} bindings.`,
    fix: "Look for a generic class that asks for ever new types, or split the tree into components that depend on each other.",
  };
}

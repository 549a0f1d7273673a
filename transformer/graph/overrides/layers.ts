import { repair } from "../../diagnostics/repair.js";
import type { Catalog } from "../../model/catalog.js";
import type { Contents } from "../../model/class.js";
import type { ComponentModel } from "../../model/component.js";
import type { Problems } from "../problems.js";

/** A component and what it is based on, the first base first. It stops at a base that has no meaning. */
export function layersOf(
  catalog: Catalog,
  problems: Problems,
  model: ComponentModel,
): ComponentModel[] {
  const layers = [model];
  for (let variant = model; variant.basedOn; variant = layers[0]) {
    const { declaration, location } = variant.basedOn;
    const { name } = variant.declaration;
    const base = catalog.componentOf(declaration);
    if (!base || base.kind === "subcomponent") {
      problems.invalid(
        location,
        `${name} is based on ${declaration.name}, which is not a root component.`,
        "In basedOn, name the const that component() declares at the top of the tree. Overrides reach into its subcomponents too.",
      );
      break;
    }
    if (layers.includes(base)) {
      problems.invalid(location, `${name} is based on itself.`, "Base it on another component.");
      break;
    }
    const rescoped = layers.find(({ scope }) => scope && base.scope && scope !== base.scope);
    if (rescoped) {
      problems.invalid(
        rescoped.declaration.location,
        `${rescoped.declaration.name} has a different scope from ${declaration.name}, on which it is based.`,
        "Remove the scope option: a variant has the scope of its base.",
        repair("Remove the scope option", {
          kind: "remove-option",
          component: rescoped.declaration,
          option: "scope",
        }),
      );
    }
    if (base.faulty) problems.incomplete = true;
    layers.unshift(base);
  }
  return layers;
}

/** A variant has the contents of its bases, and then its own. */
export function mergedContents(layers: readonly ComponentModel[]): Contents {
  const all = layers.map(({ contents }) => contents);
  return {
    modules: all.flatMap(({ modules }) => modules),
    classes: all.flatMap(({ classes }) => classes),
    provides: all.flatMap(({ provides }) => provides),
    disposes: all.flatMap(({ disposes }) => disposes),
    subcomponents: all.flatMap(({ subcomponents }) => subcomponents),
    injects: all.flatMap(({ injects }) => injects),
  };
}

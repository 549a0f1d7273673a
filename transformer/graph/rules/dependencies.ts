import type { Catalog } from "../../model/catalog.js";
import type { Scope } from "../../model/class.js";
import type { ComponentModel, Input } from "../../model/component.js";

export interface Dependency {
  readonly model: ComponentModel;
  readonly scope: Scope | undefined;
  /** The component's own input that leads to it. */
  readonly input: Input;
  readonly isDirect: boolean;
}

/** The components that one depends on, nearest first. */
export function dependenciesOf(catalog: Catalog, component: ComponentModel): Dependency[] {
  const found: Dependency[] = [];
  const add = ({ inputs }: ComponentModel, through?: Input): void => {
    for (const input of inputs) {
      const model = input.isDependency ? catalog.componentNamed(input.key) : undefined;
      if (model && !found.some((known) => known.model === model)) {
        found.push({
          model,
          scope: scopeOf(catalog, model),
          input: through ?? input,
          isDirect: !through,
        });
      }
    }
  };
  add(component);
  for (const { model, input } of found) add(model, input);
  return found;
}

function scopeOf(catalog: Catalog, model: ComponentModel): Scope | undefined {
  const layers = new Set([model]);
  for (const { scope, basedOn } of layers) {
    if (scope) return scope;
    const base = basedOn && catalog.componentOf(basedOn.declaration);
    if (base) layers.add(base);
  }
  return undefined;
}

import { type Catalog, lineageOf } from "../model/catalog.js";
import type { ClassModel } from "../model/class.js";
import type { Reader } from "./reader.js";

/** Reports what is wrong with the project's decorated classes and only shows beside their base classes and subclasses. */
export function checkClasses(
  { report }: Reader,
  catalog: Catalog,
  models: readonly ClassModel[],
): void {
  const lineage = (model: ClassModel): ClassModel[] =>
    lineageOf(catalog, { model, key: model.generic }).map((one) => one.model);
  const inModules = new Set(models.filter((model) => model.module).flatMap(lineage));
  for (const model of models) {
    const { name } = model.declaration;
    const [method] = [...model.providers, ...model.disposers];
    if (method && !inModules.has(model) && !model.isAbstract) {
      report({
        name: "invalid-declaration",
        location: method.location,
        headline: `${model.providers.length > 0 ? "@Provides" : "@Disposes"} ${name}.${method.name} is outside a module.`,
        fix: `Add @Module to ${name}, and list it in a component's modules.`,
      });
    }
    const [member] = model.module ? lineage(model).flatMap((one) => one.injected) : [];
    if (member) {
      report({
        name: "invalid-declaration",
        location: member.location,
        headline: `@Inject has no meaning on ${member.name}, a member of the module ${name}.`,
        fix: "Take what is needed as a parameter of the @Provides method.",
      });
    }
  }
}

import { addModuleDecorator } from "../diagnostics/repair.js";
import { type Catalog, lineageOf } from "../model/catalog.js";
import type { ClassModel } from "../model/class.js";
import type { Reader } from "./reader.js";

/** Reports the faults of decorated classes that only show beside their base classes and subclasses. */
export function checkClasses(
  reader: Reader,
  catalog: Catalog,
  models: readonly ClassModel[],
): void {
  const withBases = (model: ClassModel): ClassModel[] =>
    lineageOf(catalog, { model, key: model.generic }).map((instance) => instance.model);
  const modules = models.filter((model) => model.module);
  const modulesAndBases = new Set(modules.flatMap(withBases));

  for (const model of models) {
    // An abstract class may be the base of a module in another project.
    if (!modulesAndBases.has(model) && !model.isAbstract) checkNoModuleMethods(reader, model);
    if (model.module) checkNoInjectedMembers(reader, model, withBases(model));
  }
}

function checkNoModuleMethods({ report }: Reader, model: ClassModel): void {
  const [method] = [...model.providers, ...model.disposers];
  if (!method) return;

  const { name } = model.declaration;
  const decorator = model.providers.length > 0 ? "@Provides" : "@Disposes";
  report({
    name: "invalid-declaration",
    location: method.location,
    headline: `${decorator} ${name}.${method.name} is outside a module.`,
    fix: `Add @Module to ${name}, and list it in a component's modules.`,
    repairs: model.injectable ? [] : [addModuleDecorator(model.declaration)],
  });
}

function checkNoInjectedMembers(
  { report }: Reader,
  module: ClassModel,
  lineage: readonly ClassModel[],
): void {
  const [member] = lineage.flatMap((model) => model.injected);
  if (!member) return;
  report({
    name: "invalid-declaration",
    location: member.location,
    headline: `@Inject has no meaning on ${member.name}, a member of the module ${module.declaration.name}.`,
    fix: "Take what is needed as a parameter of the @Provides method.",
  });
}

import { addModuleDecorator, moveEntry } from "../../diagnostics/repair.js";
import { type ClassInstance, instanceOf, lineageOf } from "../../model/catalog.js";
import type { ClassModel, Contents, DefinedModule, Listed } from "../../model/class.js";
import type { Input } from "../../model/component.js";
import { supplied } from "../../model/keys/forms.js";
import type { Key } from "../../model/keys/key.js";
import type { Location } from "../../model/location.js";
import type { InstalledModule } from "../binding.js";
import type { Installation } from "./installation.js";

/** A part of a module or component that is installed in one go. */
export type Section =
  /** Its options, other than the modules in them. */
  | { readonly kind: "lists"; readonly contents: Contents }
  /** The methods of a module class. `lineage` is that class and its bases, base first. */
  | {
      readonly kind: "methods";
      readonly module: InstalledModule;
      readonly lineage: readonly ClassInstance[];
    };

/** What a module brings: first the modules that it includes, then its own sections. */
type Step = Section | { readonly kind: "include"; readonly listed: Listed };

interface ModuleInput {
  readonly input: Input;
  readonly instance: ClassInstance;
}

/** Flattens modules into sections, and records each module in the table as it is first met. */
export class ModuleWalk {
  readonly sections: Section[] = [];
  private readonly inputs = new Map<ClassModel, ModuleInput>();

  constructor(private readonly installation: Installation) {
    for (const input of installation.home.model.inputs) this.noteInput(input);
  }

  /** Adds a module after all that it includes. `includes` can be a long chain, so this does not recurse. */
  add(listed: Listed): void {
    const stack: Step[] = [{ kind: "include", listed }];
    for (let step = stack.pop(); step; step = stack.pop()) {
      if (step.kind === "include") stack.push(...this.open(step.listed).reverse());
      else this.sections.push(step);
    }
  }

  /** Adds the modules that are inputs of the component. */
  addInputs(): void {
    const { home, ancestors, problems } = this.installation;
    for (const { input, instance } of this.inputs.values()) {
      const { declaration } = instance.model;
      const holder = ancestors.find(({ table }) => table.modules.has(declaration));
      const leftOutBy = this.installation.leftOut.claim(declaration);
      if (holder) {
        problems.invalid(
          input.location,
          `${home.name} takes the module ${declaration.name} as an input, and ${holder.name} has installed it already.`,
          `Remove it from one of them: a module has one instance in a tree.`,
        );
      } else if (input.key !== instance.key || input.optional) {
        problems.invalid(
          input.location,
          `The module ${declaration.name} cannot be an optional or asynchronous input.`,
          `Write the input as plain ${declaration.name}.`,
        );
      } else if (leftOutBy) {
        problems.invalid(
          leftOutBy.location,
          `${declaration.name} cannot be left out, since ${home.name} takes it as an input.`,
          `Remove the input ${input.name}, or remove ${declaration.name} from without.`,
        );
      } else {
        this.add({ declaration, location: input.location });
      }
    }
  }

  private noteInput(input: Input): void {
    if (input.isDependency) return;
    const { catalog } = this.installation;
    const instance = instanceOf(catalog, supplied(catalog.keys, input.key).key);
    if (!instance?.model.module) return;
    const earlier = this.inputs.get(instance.model)?.instance.key;
    if (earlier && earlier !== instance.key) {
      this.rejectSecondInstance(input.location, instance.key, earlier);
    } else {
      this.inputs.set(instance.model, { input, instance });
    }
  }

  /** The steps of a module. There are none if it is installed already, left out, or not a module. */
  private open(listed: Listed): Step[] {
    const { catalog, leftOut } = this.installation;
    if (leftOut.claim(listed.declaration)) return [];
    const defined = catalog.definedModuleOf(listed.declaration);
    return defined ? this.openDefined(defined) : this.openClass(listed);
  }

  private openDefined({ declaration, contents, faulty }: DefinedModule): Step[] {
    const { table, visibleTables, problems } = this.installation;
    if (visibleTables.some(({ modules }) => modules.has(declaration))) return [];
    if (faulty) problems.incomplete = true;
    table.modules.set(declaration, undefined);
    return stepsOf([contents]);
  }

  private openClass(listed: Listed): Step[] {
    const { installation } = this;
    const { catalog, home, table, visibleTables } = installation;
    const { declaration, location, args } = listed;
    const model = installation.classOf(listed);
    if (!model) return [];
    if (!model.module) {
      this.rejectAsModule(model, location);
      return [];
    }

    const given = this.inputs.get(model);
    const listedKey = installation.instantiate(model, args ?? []);
    const instance = given?.instance ?? { model, key: listedKey };
    const earlier = visibleTables.map(({ modules }) => modules.get(declaration)).find(Boolean);
    const installedKey = (earlier?.instance ?? instance).key;
    if (args && listedKey !== installedKey) {
      this.rejectSecondInstance(location, listedKey, installedKey);
    }
    if (earlier) return [];

    const module = { instance, home, location, input: given?.input };
    table.modules.set(declaration, module);
    const lineage = lineageOf(catalog, instance);
    const options = lineage.flatMap((base) => base.model.module ?? []);
    return [...stepsOf(options), { kind: "methods", module, lineage }];
  }

  private rejectSecondInstance(location: Location, key: Key, installed: Key): void {
    const { source } = this.installation.catalog;
    this.installation.problems.invalid(
      location,
      `The module ${source.typeText(key)} is installed as ${source.typeText(installed)} already.`,
      "Give each its own subclass, marked @Module.",
    );
  }

  private rejectAsModule(model: ClassModel, location: Location): void {
    const { catalog, problems } = this.installation;
    const { name } = model.declaration;
    problems.incomplete = true;
    const fault = catalog.libraryFault(model.declaration);
    if (fault) return problems.add({ name: "invalid-library", location, ...fault });

    // A concrete class with such methods has been told to add @Module where it is declared.
    const hasMethods = model.providers.length + model.disposers.length > 0;
    if (model.faulty || (hasMethods && !model.isAbstract)) return;
    const lineage = lineageOf(catalog, { model, key: model.generic });
    const isModuleLike =
      model.isAbstract || lineage.some((base) => base.model.providers.length > 0);
    problems.invalid(
      location,
      `${name} is listed as a module, and has no @Module.`,
      `Add @Module to ${name}, or list it under classes to have it constructed.`,
      // With no providers of its own or inherited, it is likelier to be a class.
      isModuleLike ? addModuleDecorator(model.declaration) : moveEntry(location, "classes"),
    );
  }
}

/** A module class has the options of its base classes too, so there may be several. */
function stepsOf(options: readonly Contents[]): Step[] {
  const included = options.flatMap(({ modules }) => modules);
  return [
    ...included.map((listed): Step => ({ kind: "include", listed })),
    ...options.map((contents): Step => ({ kind: "lists", contents })),
  ];
}

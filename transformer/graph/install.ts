import {
  type Catalog,
  type ClassInstance,
  lineageOf,
  substituteSignature,
} from "../model/catalog.js";
import type { ClassModel, Contents, Listed, ModuleMethod, ProviderMethod } from "../model/class.js";
import type { Input } from "../model/component.js";
import type { Key } from "../model/keys/key.js";
import { collectionOf, hasDependsOn, keyFault, supplied } from "../model/keys/forms.js";
import { keyText } from "../model/keys/text.js";
import type { Location } from "../model/location.js";
import type { Callee, ExplicitBinding, InstalledModule } from "./binding.js";
import type { Component } from "./graph.js";
import type { Problems } from "./problems.js";
import { invalidKey } from "./rules/invalid-key.js";
import type { BindingTable } from "./table.js";

/** Turns modules, listed classes and inputs into the bindings of one component. */
export class Installer {
  readonly subcomponents: Listed[] = [];
  private readonly moduleInputs = new Map<ClassModel, { input: Input; instance: ClassInstance }>();

  constructor(
    private readonly catalog: Catalog,
    private readonly problems: Problems,
    private readonly home: Component,
    private readonly table: BindingTable,
  ) {
    for (const input of home.model.inputs) {
      const { key } = supplied(catalog.keys, input.key);
      const model =
        key.kind === "declared" && !input.isDependency
          ? catalog.classOf(key.declaration)
          : undefined;
      if (!model?.module || key.kind !== "declared") continue;
      const earlier = this.moduleInputs.get(model)?.instance.key;
      if (earlier && earlier !== key) this.rejectSecondInstance(input.location, key, earlier);
      else this.moduleInputs.set(model, { input, instance: { model, key } });
    }
  }

  /** Modules as listed, then those that are inputs, then classes. */
  installComponent(contents: Contents): void {
    for (const listed of contents.modules) this.installModule(listed);
    for (const [{ declaration }, { input }] of this.moduleInputs) {
      const holder = this.home.chain
        .slice(0, -1)
        .find(({ table }) => table.modules.has(declaration));
      if (holder) {
        this.invalid(
          input.location,
          `${this.home.name} takes the module ${declaration.name} as an input, and ${holder.name} has installed it already.`,
          `Remove it from one of them: a module has one instance in a tree.`,
        );
      } else if (
        input.key !== this.moduleInputs.get(this.catalog.classOf(declaration)!)!.instance.key ||
        input.optional
      ) {
        this.invalid(
          input.location,
          `The module ${declaration.name} cannot be an optional or asynchronous input.`,
          `Write the input as plain ${declaration.name}.`,
        );
      } else this.installModule({ declaration, location: input.location });
    }
    this.installRest(contents);
    for (const input of this.home.model.inputs) this.installInput(input);
  }

  /** Without recursion, since `includes` can be a long chain. */
  installModule(first: Listed): void {
    const pending: (Listed | (() => void))[] = [first];
    for (let next; (next = pending.pop());) {
      if (typeof next === "function") next();
      else {
        const module = this.register(next);
        if (!module) continue;
        const lineage = lineageOf(this.catalog, module.instance);
        const contents = lineage.flatMap(({ model }) => model.module ?? []);
        pending.push(() => {
          for (const own of contents) this.installRest(own);
          this.installMethods(module, lineage);
        });
        pending.push(...contents.flatMap(({ modules }) => modules).reverse());
      }
    }
  }

  installClass(listed: Listed): void {
    const { catalog, home } = this;
    const { declaration, location } = listed;
    const model = this.classOf(listed);
    if (!model) return;
    const { name } = declaration;
    if (model.module) {
      return this.invalid(
        location,
        `${name} is a module, and is listed as a class.`,
        "Move it to modules, or to a module's includes.",
      );
    }
    if (model.isAbstract) {
      return this.invalid(
        location,
        `${name} is abstract, and cannot be constructed.`,
        "List a class that extends it.",
      );
    }
    if (listed.scope && model.scope && listed.scope !== model.scope) {
      return this.invalid(
        location,
        `${name} has two scopes: @${model.scope.name} on the class, and ${listed.scope.name} here.`,
        "Keep one: an object belongs to one component.",
      );
    }

    const key = listed.args ? this.closed(model, listed.args) : model.generic;
    const scope = listed.scope ?? model.scope;
    const common = { label: name, location, home, origin: listed };
    const listedIn = (table: BindingTable): ExplicitBinding | undefined =>
      table.exactly(key).find(({ kind }) => kind === "listed");
    const earlier = listedIn(this.table);
    if (earlier && earlier.scope === scope) {
      return void this.table.repeats.set(listed, earlier.origin);
    }
    this.table.add({ ...common, kind: "listed", key, scope });
    // A duplicate, which need not be reported again for each of its other types.
    if (earlier || home.chain.slice(0, -1).some(({ table }) => listedIn(table))) return;
    for (const type of supertypesOf(catalog, { model, key })) {
      if (type.unreadablePart && type.kind === "declared") {
        this.table.unreadable.push({ listed, type });
      }
    }
    for (const type of boundTypes(catalog, { model, key })) {
      const target =
        key.hasTypeParameters && !type.hasTypeParameters ? this.closed(model, []) : key;
      const alias = { ...common, kind: "alias", key: type, target, targetScope: scope } as const;
      if (type !== key) this.table.add(alias);
      this.table.add({ ...alias, contribution: { kind: "element" } });
    }
  }

  private installRest({ classes, subcomponents, injects }: Contents): void {
    for (const listed of classes) this.installClass(listed);
    this.subcomponents.push(...subcomponents);
    this.table.injects.push(...injects);
  }

  private register(listed: Listed): InstalledModule | undefined {
    const { declaration, location } = listed;
    const model = this.classOf(listed);
    if (!model) return undefined;
    if (!model.module) return this.rejectAsModule(model, location);
    const given = this.moduleInputs.get(model);
    const instance = given?.instance ?? { model, key: this.closed(model, listed.args ?? []) };
    const earlier = [this.table, ...this.home.chain.map(({ table }) => table)]
      .find((table) => table.modules.has(declaration))
      ?.modules.get(declaration);
    const [written, installed] = [
      listed.args && this.closed(model, listed.args),
      (earlier?.instance ?? instance).key,
    ];
    if (written && written !== installed) this.rejectSecondInstance(location, written, installed);
    if (earlier) return undefined;
    const module = { instance, home: this.home, location, input: given?.input };
    this.table.modules.set(declaration, module);
    return module;
  }

  private rejectSecondInstance(location: Location, key: Key, installed: Key): void {
    this.invalid(
      location,
      `The module ${keyText(key)} is installed as ${keyText(installed)} already.`,
      "Give each its own subclass, marked @Module.",
    );
  }

  private rejectAsModule(model: ClassModel, location: Location): undefined {
    const { name } = model.declaration;
    const fault = this.catalog.libraryFault(model.declaration);
    this.problems.incomplete = true;
    if (fault) this.problems.add({ name: "invalid-library", location, ...fault });
    // A class with provider methods of its own has been told to add @Module.
    else if (
      !model.faulty &&
      (model.providers.length + model.disposers.length === 0 || model.isAbstract)
    ) {
      this.invalid(
        location,
        `${name} is listed as a module, and has no @Module.`,
        `Add @Module to ${name}, or list it under classes to have it constructed.`,
      );
    }
    return undefined;
  }

  private installMethods(module: InstalledModule, lineage: readonly ClassInstance[]): void {
    const { keys } = this.catalog;
    const methods = new Map<
      string,
      { method: ProviderMethod; origin: ModuleMethod; disposes: boolean }
    >();
    for (const { model, key } of lineage) {
      this.problems.incomplete ||= model.faulty;
      for (const origin of [...model.providers, ...model.disposers]) {
        methods.set(`${origin.isStatic} ${origin.name}`, {
          origin,
          method: { ...origin, signature: substituteSignature(keys, origin.signature, key) },
          disposes: model.disposers.includes(origin),
        });
      }
    }
    for (const { method, origin, disposes } of methods.values()) {
      const label = `${module.instance.model.declaration.name}.${method.name}`;
      const { location, scope, contribution, signature } = method;
      const callee: Callee = {
        kind: method.isStatic ? "static-method" : "instance-method",
        module,
        name: method.name,
      };
      if (disposes) {
        const { key } = keys.defined(signature.parameters[0].key);
        if (this.isKey(key, location, `${label} disposes`)) {
          this.table.disposers.push({ key, label, location, origin, signature, callee });
        }
        continue;
      }
      const result = supplied(keys, signature.result);
      const elements = contribution?.kind === "elements" ? collectionOf(result.key) : undefined;
      if (
        contribution?.kind === "elements" &&
        (!elements || elements.form === "map" || result.nullable)
      ) {
        this.invalid(
          location,
          `@ElementsIntoSet ${label} returns ${keyText(signature.result)}, which is no array or set.`,
          "Return an array, or use @IntoSet for one element.",
        );
      } else if (
        this.isKey(elements?.element ?? result.key, location, `${label} provides`, method.name)
      ) {
        this.table.add({
          ...result,
          key: elements?.element ?? result.key,
          kind: "provider",
          label,
          location,
          scope,
          contribution,
          signature,
          callee,
          home: this.home,
          origin,
        });
      }
    }
  }

  private installInput(input: Input): void {
    const { catalog, home } = this;
    const common = { home, origin: input, input };
    const label = `the input ${input.name} of ${home.name}`;
    const result = supplied(catalog.keys, input.key);
    if (
      !this.isKey(
        result.key,
        input.location,
        `The input ${input.name} of ${home.name} is`,
        input.name,
      )
    ) {
      return;
    }
    this.table.add({
      ...common,
      ...result,
      nullable: result.nullable || input.optional,
      kind: "input",
      label,
      location: input.location,
    });
    if (!input.isDependency) return;
    for (const member of catalog.membersOf(input.key)) {
      const type =
        member.kind === "property"
          ? member.type
          : member.overloads.find(({ parameters, rest }) => parameters.length === 0 && !rest)
              ?.result;
      const exposed = type && supplied(catalog.keys, type);
      const binding =
        exposed &&
        ({
          ...common,
          ...exposed,
          kind: "dependency",
          member,
          location: member.location,
          label: `${keyText(input.key)}.${member.name}`,
        } satisfies ExplicitBinding);
      if (binding && !keyFault(binding.key) && binding.key !== result.key) {
        this.table.add({ ...binding, nullable: binding.nullable || member.optional });
      }
    }
  }

  private classOf({ declaration, location }: Listed): ClassModel | undefined {
    const model = this.catalog.classOf(declaration);
    this.problems.incomplete ||= !model || model.faulty;
    if (!model) {
      this.problems.add({
        name: "inaccessible-class",
        location,
        identity: declaration.name,
        headline: `${declaration.name} is listed in a library that does not export it.`,
        fix: `Export ${declaration.name} from the library, and build that again.`,
      });
    }
    return model;
  }

  /** The class with its type arguments, and defaults for those not given. */
  private closed(model: ClassModel, given: readonly Key[]): ClassInstance["key"] {
    const { keys } = this.catalog;
    const args = [...given];
    for (const fallback of model.typeDefaults().slice(given.length)) {
      args.push(keys.substitute(fallback, keys.declared(model.declaration, [...args])));
    }
    return keys.declared(model.declaration, args);
  }

  private isKey(key: Key, location: Location, subject: string, name?: string): boolean {
    if (hasDependsOn(key)) {
      this.invalid(
        location,
        `${subject} a type with DependsOn, which has a meaning only around a whole input.`,
        "Remove DependsOn, or pass the object itself as an input of the type DependsOn<T>.",
      );
      return false;
    }
    const problem = invalidKey(key, location, subject, name);
    if (problem) {
      this.problems.add(problem);
      this.problems.invalidKeys.add(key);
      this.problems.incomplete ||= keyFault(key) !== "bare";
    }
    return !problem;
  }

  private invalid(location: Location, headline: string, fix: string): void {
    this.problems.incomplete = true;
    this.problems.add({ name: "invalid-declaration", location, headline, fix });
  }
}

/** A class's own key, its abstract base classes, and what it or a base class implements. */
export function boundTypes(catalog: Catalog, instance: ClassInstance): Set<Key> {
  return new Set([
    instance.key,
    ...supertypesOf(catalog, instance).filter((type) => !type.unreadablePart),
  ]);
}

function supertypesOf(catalog: Catalog, instance: ClassInstance): Key[] {
  return lineageOf(catalog, instance)
    .reverse()
    .flatMap(({ model, key }) => [
      ...(model.isAbstract ? [key] : []),
      ...model.implemented().map((type) => catalog.keys.substitute(type, key)),
    ]);
}

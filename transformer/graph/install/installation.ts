import type { Catalog } from "../../model/catalog.js";
import type { ClassModel, Listed } from "../../model/class.js";
import { hasDependsOn, keyFault } from "../../model/keys/forms.js";
import type { DeclaredKey, Key } from "../../model/keys/key.js";
import type { Location } from "../../model/location.js";
import type { Component } from "../graph.js";
import type { Problems } from "../problems.js";
import { invalidKey } from "../rules/invalid-key.js";
import { BindingTable } from "../table.js";
import type { LeftOutModules } from "./without.js";

/** What the steps of installing share: where bindings go, and the checks that several steps need. */
export class Installation {
  /** The component's own table, or a new one for overrides. */
  readonly table: BindingTable;
  /** The entries of `subcomponents` that were met, for the caller to attach. */
  readonly subcomponents: Listed[] = [];

  /** `layer` is given when overrides are installed. */
  constructor(
    readonly catalog: Catalog,
    readonly problems: Problems,
    readonly home: Component,
    readonly leftOut: LeftOutModules,
    readonly layer?: number,
  ) {
    this.table = layer === undefined ? home.table : new BindingTable(catalog);
  }

  /** The components above `home`, root first. */
  get ancestors(): readonly Component[] {
    return this.home.chain.slice(0, -1);
  }

  /** The table that is being filled, and those that `home` already sees. */
  get visibleTables(): BindingTable[] {
    return [...new Set([this.table, ...this.home.chain.map(({ table }) => table)])];
  }

  /** The class that an entry names. Reports one that cannot be found. */
  classOf({ declaration, location }: Listed): ClassModel | undefined {
    const model = this.catalog.classOf(declaration);
    if (!model || model.faulty) this.problems.incomplete = true;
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

  /** The class with these type arguments, and with defaults for the rest. */
  instantiate(model: ClassModel, given: readonly Key[]): DeclaredKey {
    const { keys } = this.catalog;
    const args = [...given];
    for (const fallback of model.typeDefaults().slice(given.length)) {
      // A default may mention the parameters before it.
      const soFar = keys.declared(model.declaration, [...args]);
      args.push(keys.substitute(fallback, soFar));
    }
    return keys.declared(model.declaration, args);
  }

  /** Whether a type can be bound. If not, reports it in a sentence that starts with `subject`. */
  checkKey(key: Key, location: Location, subject: string, name?: string): boolean {
    const { problems } = this;
    if (hasDependsOn(key)) {
      problems.invalid(
        location,
        `${subject} a type with DependsOn, which has a meaning only around a whole input.`,
        "Remove DependsOn, or pass the object itself as an input of the type DependsOn<T>.",
      );
      return false;
    }
    const problem = invalidKey(this.catalog, { key, location, subject, name });
    if (!problem) return true;
    problems.add(problem);
    problems.explainedKeys.add(key);
    // The fix gives it this name, which a request may be using already.
    const { keys } = this.catalog;
    if (name && keyFault(key) === "bare") {
      problems.explainedKeys.add(keys.named(keys.literal(name), key));
    }
    // A bare type is known exactly. Any other might have been what some request lacks.
    if (keyFault(key) !== "bare") problems.incomplete = true;
    return false;
  }
}

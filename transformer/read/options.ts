import type ts from "typescript";
import { locate } from "../compiler/locations.js";
import { moveEntry, type Repair, repair } from "../diagnostics/repair.js";
import { closest } from "../diagnostics/spelling.js";
import type { Contents, Listed, Member, Scope } from "../model/class.js";
import type { OverrideEntry } from "../model/component.js";
import type { Location } from "../model/location.js";
import type { Faults } from "./faults.js";
import { readDisposer, readProvision } from "./provisions.js";
import type { Value } from "./value.js";

export const contentNames = [
  "classes",
  "provides",
  "disposes",
  "subcomponents",
  "injects",
] as const;
export const moduleOptionNames = ["includes", ...contentNames] as const;

/** A component has `modules`, a module has `includes`, and other containers say `imports`. */
const namesOfModuleLists = ["modules", "includes", "imports"];

const useProvides = "To choose at run time, use a @Provides method.";

/**
 * The options object of a module, component or host. Each method reads one option as one type.
 * It reports and leaves out what has another type, so that one build shows every fault.
 */
export class Options {
  private readonly fields = new Map<string, Value>();

  constructor(
    value: Value | undefined,
    owner: string,
    allowed: readonly string[],
    private readonly faults: Faults,
  ) {
    if (value === undefined || value.kind === "undefined") return;
    if (value.kind !== "record") {
      faults.unexpected(value, `The options of ${owner}`, "an object literal");
      return;
    }
    for (const [name, field] of value.fields) {
      if (!allowed.includes(name)) {
        const meansModules = namesOfModuleLists.includes(name);
        const synonym = allowed.find((one) => meansModules && namesOfModuleLists.includes(one));
        const guess = synonym ?? closest(name, allowed);
        faults.report({
          name: "invalid-declaration",
          location: nameLocation(field),
          headline: `${owner} has no option ${name}.`,
          fix: guess ? `Did you mean ${guess}?` : `Use only ${allowed.join(", ")}.`,
          repairs: guess ? [renameOption(field, name, guess)] : [],
          echoesCompiler: true,
        });
      } else if (field.kind !== "undefined") {
        this.fields.set(name, field);
      }
    }
  }

  get(name: string): Value | undefined {
    return this.fields.get(name);
  }

  contents(modules: "modules" | "includes"): Contents {
    return {
      modules: this.modules(modules),
      classes: this.classes("classes", true),
      provides: this.items("provides").flatMap(
        (item) => readProvision(item, "An entry of provides", this.faults) ?? [],
      ),
      disposes: this.items("disposes").flatMap((item) => readDisposer(item, this.faults) ?? []),
      subcomponents: this.components("subcomponents"),
      injects: this.classes("injects"),
    };
  }

  /** A list of classes. `mayBeScoped` also allows `Singleton.of(C)`. */
  classes(name: string, mayBeScoped = false): Listed[] {
    return this.items(name).flatMap((item) => {
      if (item.kind === "class" && (mayBeScoped || !item.scope)) return listedClass(item);
      return this.reject(item, name, "a class") ?? [];
    });
  }

  /** A list of module classes and of modules from `defineModule`. */
  modules(name: string): Listed[] {
    return this.items(name).flatMap((item) => {
      if (item.kind === "module") return { declaration: item.declaration, location: item.location };
      if (item.kind === "class" && !item.scope) return listedClass(item);
      return this.reject(item, name, "a module") ?? [];
    });
  }

  /** Modules, classes, and whatever `provides` takes. */
  overrides(): OverrideEntry[] {
    return this.items("overrides").flatMap((item): OverrideEntry | OverrideEntry[] => {
      const { kind, location } = item;
      if (kind === "class") return { kind, ...listedClass(item) };
      if (kind === "module") return { kind, declaration: item.declaration, location };
      if (isMeantForProvides(item)) {
        return readProvision(item, "An entry of overrides", this.faults) ?? [];
      }
      return this.reject(item, "overrides", "a module, a class, a function or a binding") ?? [];
    });
  }

  components(name: string): Listed[] {
    return this.items(name).flatMap(
      (item) => this.asComponent(item, `An entry of ${name}`, "a subcomponent") ?? [],
    );
  }

  component(name: string): Listed | undefined {
    const value = this.get(name);
    return value && this.asComponent(value, name, "a component");
  }

  scope(name: string): Scope | undefined {
    const value = this.get(name);
    if (!value) return undefined;
    if (value.kind === "scope") return value.scope;
    return this.faults.unexpected(value, name, "a scope");
  }

  flag(name: string): boolean {
    const value = this.get(name);
    if (!value) return false;
    if (value.kind === "boolean") return value.value;
    return this.faults.unexpected(value, name, "true or false") ?? false;
  }

  /** One method name, or a list of them. */
  methodNames(name: string): Member[] {
    const value = this.get(name);
    if (!value) return [];

    const items = value.kind === "list" ? value.items : [value];
    const methods: Member[] = [];
    for (const item of items) {
      if (item.kind === "constant" && typeof item.value === "string") {
        methods.push({ name: item.value, location: item.location });
      } else {
        this.faults.unexpected(item, name, "a method name");
      }
    }
    return methods;
  }

  private reject(item: Value, option: string, expected: string): undefined {
    const place = `An entry of ${option}`;
    if (!isMeantForProvides(item)) {
      return this.faults.unexpected(item, place, expected, useProvides);
    }
    const isUsable = item.kind === "function" || item.kind === "binding";
    return this.faults.invalid(
      item.location,
      `${place} must be ${expected}, and this is a ${item.kind === "binding" ? "binding" : "function"}.`,
      "Move it to provides.",
      ...(isUsable ? [moveEntry(item.location, "provides")] : []),
    );
  }

  private asComponent(value: Value, place: string, expected: string): Listed | undefined {
    if (value.kind !== "component") return this.faults.unexpected(value, place, expected);
    return { declaration: value.declaration, location: value.location };
  }

  private items(name: string): readonly Value[] {
    const value = this.get(name);
    if (!value) return [];
    if (value.kind === "list") return value.items;
    this.faults.unexpected(value, name, "an array", useProvides);
    return [];
  }
}

/** Where the name of the option with this value stands. A library's metadata does not keep that. */
function nameLocation({ location, node }: Value): Location {
  const property = node?.parent as ts.PropertyAssignment | undefined;
  return property && property.initializer === node ? locate(property) : location;
}

function renameOption({ location }: Value, from: string, to: string): Repair {
  return repair(`Change ${from} to ${to}`, { kind: "rename-option", at: location, to });
}

function listedClass({
  declaration,
  location,
  scope,
  args,
}: Extract<Value, { kind: "class" }>): Listed {
  return { declaration, location, scope, args };
}

function isMeantForProvides(value: Value): boolean {
  if (value.kind === "unknown") return value.isInlineFunction === true;
  return (
    value.kind === "function" || value.kind === "unusable-function" || value.kind === "binding"
  );
}

import { closest } from "../diagnostics/spelling.js";
import type { Contents, Listed, Member, Scope } from "../model/class.js";
import type { Faults } from "./faults.js";
import type { Value } from "./value.js";

export const contentNames = ["classes", "subcomponents", "injects"] as const;

/** The options object of a module, component or host. */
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
    } else {
      for (const [name, field] of value.fields) {
        const guess = closest(name, allowed);
        if (!allowed.includes(name)) {
          faults.report({
            name: "invalid-declaration",
            location: field.location,
            headline: `${owner} has no option ${name}.`,
            fix: guess ? `Did you mean ${guess}?` : `Use only ${allowed.join(", ")}.`,
            echoesCompiler: true,
          });
        } else if (field.kind !== "undefined") this.fields.set(name, field);
      }
    }
  }

  get(name: string): Value | undefined {
    return this.fields.get(name);
  }

  contents(modules: "modules" | "includes"): Contents {
    return {
      modules: this.classes(modules),
      classes: this.classes("classes", true),
      subcomponents: this.components("subcomponents"),
      injects: this.classes("injects"),
    };
  }

  classes(name: string, mayBeScoped = false): Listed[] {
    return this.items(name).flatMap((item) => {
      if (item.kind !== "class" || (item.scope && !mayBeScoped)) {
        return this.faults.unexpected(item, `An entry of ${name}`, "a class") ?? [];
      }
      return {
        declaration: item.declaration,
        location: item.location,
        scope: item.scope,
        args: item.args,
      };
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
    return value?.kind === "scope"
      ? value.scope
      : value && this.faults.unexpected(value, name, "a scope");
  }

  /** One method name, or a list of them. */
  methodNames(name: string): Member[] {
    const value = this.get(name);
    return (value?.kind === "list" ? value.items : value ? [value] : []).flatMap((item) =>
      item.kind === "constant" && typeof item.value === "string"
        ? { name: item.value, location: item.location }
        : (this.faults.unexpected(item, name, "a method name") ?? []),
    );
  }

  private asComponent(value: Value, place: string, expected: string): Listed | undefined {
    return value.kind === "component"
      ? { declaration: value.declaration, location: value.location }
      : this.faults.unexpected(value, place, expected);
  }

  private items(name: string): readonly Value[] {
    const value = this.get(name);
    return value?.kind === "list"
      ? value.items
      : ((value && this.faults.unexpected(value, name, "an array")) ?? []);
  }
}

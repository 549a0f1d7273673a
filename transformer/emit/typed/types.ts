// Prints the plan's types and the user's keys, and declares the aliases that they need.
import { substituteSignature } from "../../model/catalog.js";
import type { Key } from "../../model/keys/key.js";
import { compareText } from "../../model/maps.js";
import type { Type, TypeOrigin } from "../plan/types.js";
import { fromRuntime, type NamedImports } from "./imports.js";
import type { LocalAlias, TypedProgram, TypeText } from "./program.js";

export class TypePrinter {
  private readonly aliasNames = new Map<LocalAlias, string>();
  private readonly aliasTexts: string[] = [];

  constructor(
    private readonly program: TypedProgram,
    private readonly imports: NamedImports,
    private readonly specifierOf: (className: string) => string | undefined,
  ) {}

  key(key: Key): string {
    return this.text(this.program.typeOf(key));
  }

  /** A key as part of another type. */
  operand(key: Key): string {
    const type = this.program.typeOf(key);
    return type.isLoose ? `(${this.text(type)})` : this.text(type);
  }

  /** What follows `implements`, where an intersection has to be a list. */
  heritage(key: Key): string {
    const isList = key.kind === "intersection" && this.program.typeOf(key).isLoose;
    if (!isList) return this.key(key);
    return key.members
      .map((member) => this.key(member))
      .sort(compareText)
      .join(", ");
  }

  /** `<A, B>`, or nothing where the compiler has to infer them. */
  typeArguments(args: readonly Key[] = []): string {
    const types = args.flatMap((argument) => this.program.typeIfWritable(argument) ?? []);
    if (types.length === 0 || types.length < args.length) return "";
    return `<${types.map((type) => this.text(type)).join(", ")}>`;
  }

  /** `name: T` or `name?: T`. */
  labelled(name: string, type: Type, isOptional = false): string {
    if (type.kind === "disposer") return `${name}?: ${this.type(type)}`;
    if (!isOptional || type.kind !== "key") return `${name}: ${this.type(type)}`;
    return `${name}?: ${this.key(this.program.catalog.keys.defined(type.key).key)}`;
  }

  orUndefined(type: Type): string {
    if (type.kind !== "key") return `${this.type(type)} | undefined`;
    const { key } = this.program.catalog.keys.defined(type.key);
    return `${key.kind === "union" ? this.key(key) : this.operand(key)} | undefined`;
  }

  type(type: Type): string {
    switch (type.kind) {
      case "key":
        return type.isNullable ? this.orUndefined(type) : this.key(type.key);
      case "written":
        return this.key(this.keyAt(type.origin));
      case "generated": {
        const specifier = this.specifierOf(type.className);
        if (specifier !== undefined) this.imports.addGenerated(type.className, specifier);
        return type.className;
      }
      case "promise":
        return `Promise<${this.type(type.of)}>`;
      case "iterable":
        return `Iterable<${this.type(type.of)}>`;
      case "box":
        return `[${this.type(type.of)}]`;
      case "cell":
        return `{ value: ${this.type(type.of)} }`;
      case "lifetime":
        return this.imports.nameOf(fromRuntime("ComponentLifetime"), "type");
      case "child":
        return this.imports.nameOf(fromRuntime("Child"), "type");
      case "making":
        return this.imports.nameOf(fromRuntime("Making"), "type");
      case "object-set":
        // It is asked about primitives too, which `WeakSet<object>` does not allow.
        return "{ add(value: unknown): void; has(value: unknown): boolean }";
      case "maybe-disposable":
        return "(object & Partial<Disposable & AsyncDisposable>) | undefined";
      case "type-parameter":
        return "T";
      case "disposer":
        return "(object: NonNullable<T>) => unknown";
      case "boolean":
      case "void":
      case "unknown":
        return type.kind;
      case "unknown-array":
        return "unknown[]";
      case "slots":
        throw new Error("Typed wiring has no slots");
    }
  }

  /** The declarations of the aliases that the types so far use. */
  aliases(): string[] {
    return this.aliasTexts.toSorted(compareText);
  }

  private text({ parts }: TypeText): string {
    const printed = parts.map((part) => {
      if (typeof part === "string") return part;
      return "type" in part ? this.alias(part) : this.imports.nameOf(part, "type");
    });
    return printed.join("");
  }

  private alias(alias: LocalAlias): string {
    let name = this.aliasNames.get(alias);
    if (name === undefined) {
      name = this.imports.declare(alias.hint);
      this.aliasNames.set(alias, name);
      this.aliasTexts.push(`type ${name} = ${this.text(alias.type)};`);
    }
    return name;
  }

  /** The types of entry points never get here: `members.ts` takes them from the interface. */
  private keyAt(origin: TypeOrigin): Key {
    if (origin.kind !== "constructor-parameter") throw new Error(`No type for ${origin.kind}`);
    const { catalog } = this.program;
    const [signature] = catalog.classOf(origin.owner.declaration)!.constructors();
    return substituteSignature(catalog.keys, signature, origin.owner).parameters[origin.index].key;
  }
}

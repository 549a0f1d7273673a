// The imports of a wiring file. Each thing is imported by its own name, as a person would write it.
import { compareText, concatenated, getOrAdd } from "../../model/maps.js";
import { camelCase, capitalize, isIdentifier, Names } from "../plan/names.js";
import { type Doc, list } from "../print/doc.js";
import { accessor, quote } from "../print/text.js";
import type { ImportedName } from "./program.js";

/** The globals that generated code uses. An import of one of these names is renamed. */
export const reservedGlobals: ReadonlySet<string> = new Set(
  `Array AsyncDisposable Awaited ConstructorParameters Disposable Error Exclude InstanceType Iterable Map NonNullable
   Object Parameters Partial Promise Reflect ReturnType Set Symbol WeakSet`.split(/\s+/),
);

/** Stands for the exported name of a module that is itself a class or a function. */
const wholeModule = "";

interface Binding {
  readonly imported: string;
  readonly local: string;
  isValue: boolean;
}

export class NamedImports {
  private readonly modules = new Map<string, Map<string, Binding>>();
  /** A name is asked for at each of its uses. */
  private readonly byName = new Map<ImportedName, Binding>();
  private readonly declared = new Set<string>();
  private readonly usedGlobals = new Set<string>();
  private readonly names: Names;

  /** `isTaken` knows the file's other names, parameters and constants included. */
  constructor(private readonly isTaken: (name: string) => boolean) {
    this.names = new Names(
      (name) => reservedGlobals.has(name) || this.usedGlobals.has(name) || isTaken(name),
    );
  }

  /** A new top-level name. */
  declare(hint: string): string {
    const name = this.names.fresh(hint);
    this.declared.add(name);
    return name;
  }

  nameOf(name: ImportedName, use: "value" | "type"): string {
    const { specifier, path } = name.reference;
    const members = path.length > 1 ? path.slice(1).map(accessor).join("") : "";
    if (specifier === undefined) return this.global(path.at(0) ?? wholeModule) + members;
    const binding = this.byName.get(name) ?? this.bind(name, specifier);
    binding.isValue ||= use === "value";
    return binding.local + members;
  }

  /** Imports the type of a class from another wiring file. Its name is reserved already. */
  addGenerated(name: string, specifier: string): void {
    const bindings = getOrAdd(this.modules, specifier, () => new Map<string, Binding>());
    bindings.set(name, { imported: name, local: name, isValue: false });
  }

  /** Packages come first. The order follows from the names alone, so that it is stable. */
  statements(): Doc[] {
    const all = [...this.modules.keys()].sort();
    const isRelative = (specifier: string): boolean => specifier.startsWith(".");
    const specifiers = [...all.filter((one) => !isRelative(one)), ...all.filter(isRelative)];
    return concatenated(specifiers, (specifier) =>
      importsOf(quote(specifier), [...this.modules.get(specifier)!.values()]),
    );
  }

  private bind(name: ImportedName, specifier: string): Binding {
    const { path } = name.reference;
    const imported = path.at(0) ?? wholeModule;
    const bindings = getOrAdd(this.modules, specifier, () => new Map<string, Binding>());
    let binding = bindings.get(imported);
    if (!binding) {
      const wanted = path.length > 1 ? nameForModule(specifier) : name.hint;
      const hasOwnName = imported !== "default" && isIdentifier(imported);
      binding = { imported, local: this.declare(hasOwnName ? imported : wanted), isValue: false };
      bindings.set(imported, binding);
    }
    this.byName.set(name, binding);
    return binding;
  }

  private global(name: string): string {
    if (this.declared.has(name) || this.isTaken(name)) return `globalThis.${name}`;
    this.usedGlobals.add(name);
    return name;
  }
}

function importsOf(specifier: string, bindings: Binding[]): Doc[] {
  const statements: Doc[] = [];
  const named: Binding[] = [];
  if (bindings.length > 1) bindings.sort((a, b) => compareText(a.imported, b.imported));
  for (const binding of bindings) {
    const head = `import ${binding.isValue ? "" : "type "}${binding.local}`;
    if (binding.imported === wholeModule) statements.push(`${head} = require(${specifier});`);
    else if (binding.imported === "default") statements.push(`${head} from ${specifier};`);
    else named.push(binding);
  }
  if (named.length === 0) return statements;

  const hasValue = named.some(({ isValue }) => isValue);
  const elements = named.map(({ imported, local, isValue }) => {
    const modifier = hasValue && !isValue ? "type " : "";
    const exported = isIdentifier(imported) ? imported : quote(imported);
    return modifier + (local === imported ? local : `${exported} as ${local}`);
  });
  // Formatters keep a lone name on the line, however long it is.
  const braces = elements.length === 1 ? `{ ${elements[0]} }` : list("{", elements, "}", " ");
  return [...statements, [hasValue ? "import " : "import type ", braces, ` from ${specifier};`]];
}

/** `./mail/index.js` gives `Mail`. */
function nameForModule(specifier: string): string {
  const path = specifier.replace(/\.[cm]?[jt]sx?$/, "").replace(/\/index$/, "");
  return capitalize(camelCase(path.slice(path.lastIndexOf("/") + 1)));
}

export function fromRuntime(name: string): ImportedName {
  return { reference: { specifier: "quillon/runtime", path: [name] }, hint: name };
}

export function fromQuillon(name: string): ImportedName {
  return { reference: { specifier: "quillon", path: [name] }, hint: name };
}

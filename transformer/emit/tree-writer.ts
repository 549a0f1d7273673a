// Prints the wiring of one tree of components, with its lazy chunks.
//
// A chunk is printed once, as the body of a function, and then wrapped in two ways. As a module of
// its own it has static imports, and one `import()` loads it:
//
//     const $loadApp_Admin = lazyPromise(async () => (await import("...")).wire($shared));
//
// A tool that can serve no such module gets the body in the loader, after an `import()` for each of
// those imports. Either way the chunk meets the rest of the file only in the object `$shared`. It
// reads from there what it cannot import, and writes there what it imports for its ancestors.
import type { Edit } from "../model/edits.js";
import type { Declaration } from "../model/keys/key.js";
import type { Span } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import type { Reference } from "../model/reference.js";
import type { ChunkPlan } from "./plan/chunks.js";
import type { ClassPlan } from "./plan/code.js";
import { type FileNames, Names } from "./plan/names.js";
import type { WiringPlan } from "./plan/wiring.js";
import { Imports } from "./print/imports.js";
import { JavaScriptPrinter } from "./print/javascript.js";

export type Insertion = Omit<Extract<Edit, { kind: "insert" }>, "kind" | "before">;

export interface PrintedTree {
  /** The classes that are loaded with the file. */
  readonly classes: string;
  /** The statements that go before them: the shared object, and a loader for each chunk. */
  readonly loaders: readonly Insertion[];
  /** Functions that give what is hidden from the component by another declaration of its name. */
  readonly accessors: readonly { readonly before: Span; readonly code: string }[];
}

export class TreeWriter {
  private readonly references = new Map<Declaration, Reference>();
  private readonly accessors = new Map<Declaration, { name: string; before: Span; code: string }>();
  private readonly loaderNames = new Map<string, string>();
  private readonly propertyNames = new Names((name) => name === "__proto__");
  /** The properties of the shared object that the file fills, by the code for their values. */
  private readonly exposed = new Map<string, string>();
  /** Those that chunks fill. */
  private readonly supplied = new Map<Declaration, string>();
  private sharedName: string | undefined;

  constructor(
    private readonly plan: WiringPlan,
    private readonly file: FileNames,
    private readonly imports: Imports,
    private readonly findReference: (declaration: Declaration) => Reference,
  ) {}

  print(): PrintedTree {
    const { classes, chunks } = this.plan;
    const lazyClasses = new Set(chunks.flatMap((chunk) => chunk.classes));
    const own = classes.filter((plan) => !lazyClasses.has(plan));
    // Chunks then find the runtime among the imports of the file.
    if (chunks.length > 0) this.imports.runtime("lazyPromise");
    const code = this.printerFor(own, this.imports).printClasses(own);
    const loaders = chunks.map((chunk) => this.printChunk(chunk));
    return {
      classes: code,
      loaders: [...this.printShared(), ...loaders],
      accessors: [...this.accessors.values()],
    };
  }

  private printerFor(classes: readonly ClassPlan[], imports: Imports): JavaScriptPrinter {
    const supplies = this.plan.chunks.flatMap((chunk) => chunk.supplies);
    const awaited = new Set(
      supplies.filter(({ to }) => classes.includes(to)).map(({ declaration }) => declaration),
    );
    const fromFile = (code: string, hint: string): string =>
      imports === this.imports ? code : this.expose(code, hint);
    return new JavaScriptPrinter(imports, {
      declaration: (declaration) => {
        const reference = this.referenceTo(declaration);
        if (!isImported(reference)) return fromFile(this.inScope(declaration), declaration.name);
        return awaited.has(declaration) ? this.slotFor(declaration) : imports.follow(reference);
      },
      loader: (className) => fromFile(this.loaderName(className), `load${className}`),
    });
  }

  private printChunk({ classes, supplies }: ChunkPlan): Insertion {
    const [{ name }] = classes;
    const imports = new Imports(this.file, this.imports);
    const printer = this.printerFor(classes, imports);
    const code = printer.printClasses(classes);
    const handedOver = [...new Set(supplies.map(({ declaration }) => declaration))]
      .filter((declaration) => isImported(this.referenceTo(declaration)))
      .map((each) => `${this.slotFor(each)} = ${imports.follow(this.referenceTo(each))};`);
    const body = [...printer.printHelpers(), code, ...handedOver, `return ${name};`];

    const once = this.imports.runtime("lazyPromise");
    const start = `const ${this.loaderName(name)} = /* @__PURE__ */ ${once}(async () =>`;
    const inPlace = (form: "import" | "require"): string =>
      `${start} ${braces([...imports.onDemand(form), ...body])});`;
    const shared = this.sharedName ?? "";
    const header = imports.statements().map((statement) => `${statement.code}\n`);
    return {
      // In CommonJS, `import()` would load other copies of a package's classes than `require` does.
      code: inPlace(this.file.facts.isNodeCommonJs ? "require" : "import"),
      commonJs: inPlace("require"),
      isWiring: true,
      chunk: {
        name,
        inEsModule: inPlace("import"),
        code: `${header.join("")}export function wire(${shared}) ${braces(body)}\n`,
        loader: [`${start} (await import(`, `)).wire(${shared}));`],
      },
    };
  }

  /** Getters, because a class may be declared after the component. */
  private printShared(): Insertion[] {
    if (!this.sharedName) return [];
    const getters = [...this.exposed].map(([code, name]) => `get ${name}() { return ${code}; },`);
    return [{ code: `const ${this.sharedName} = ${braces(getters)};` }];
  }

  private referenceTo(declaration: Declaration): Reference {
    return getOrAdd(this.references, declaration, () => this.findReference(declaration));
  }

  /** The code for a declaration that needs no import, at the place of the component. */
  private inScope(declaration: Declaration): string {
    const reference = this.referenceTo(declaration);
    const code = this.imports.follow(reference);
    const before = reference.visibleAt;
    if (!before) return code;
    const accessor = getOrAdd(this.accessors, declaration, () => {
      const name = this.file.fresh(`$${declaration.name}`);
      // A function is hoisted, as the one that holds the component may be.
      return { name, before, code: `function ${name}() { return ${code}; }` };
    });
    return `(${accessor.name}())`;
  }

  private loaderName(className: string): string {
    return getOrAdd(this.loaderNames, className, () => this.file.fresh(`$load${className}`));
  }

  private expose(code: string, hint: string): string {
    return this.sharedProperty(getOrAdd(this.exposed, code, () => this.propertyNames.fresh(hint)));
  }

  private slotFor(declaration: Declaration): string {
    const fresh = (): string => this.propertyNames.fresh(declaration.name);
    return this.sharedProperty(getOrAdd(this.supplied, declaration, fresh));
  }

  private sharedProperty(name: string): string {
    this.sharedName ??= this.file.fresh("$shared");
    return `${this.sharedName}.${name}`;
  }
}

function isImported({ specifier }: Reference): boolean {
  return specifier !== undefined;
}

function braces(statements: readonly string[]): string {
  if (statements.length === 0) return "{}";
  const lines = statements.flatMap((statement) => statement.split("\n"));
  return ["{", ...lines.map((line) => `    ${line}`), "}"].join("\n");
}

// The one owner of a file's generated imports: it turns a declaration into the code that names it.
import type { Catalog } from "../../model/catalog.js";
import type { Declaration } from "../../model/keys/key.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reference } from "../../model/reference.js";
import { camelCase, type FileNames } from "../plan/names.js";
import { accessor, quote } from "./text.js";

const runtimeModule = "quillon/runtime";

export interface ImportStatement {
  readonly code: string;
  /** The same as a plain `require`, where that needs none of the compiler's interop helpers. */
  readonly commonJs?: string;
}

/**
 * Compilers drop named imports that were only types, and do not rewrite added ones for CommonJS.
 * So each module is imported as a namespace.
 */
interface Namespace {
  readonly name: string;
  /** Whether its default export is used. In CommonJS, that takes the compiler's interop helper. */
  needsInterop: boolean;
}

export class Imports {
  /** Whether the code names an exported variable of its own file, which the compiler may rewrite. */
  namesExportedVariable = false;
  private readonly namespaces = new Map<string, Namespace>();
  private readonly names = new Map<Declaration, string>();

  constructor(
    private readonly catalog: Pick<Catalog, "reference">,
    private readonly file: FileNames,
  ) {}

  nameOf(declaration: Declaration): string {
    return getOrAdd(this.names, declaration, () => {
      // A class that cannot be imported is an error in the graph, which then gets no wiring.
      const reference = this.catalog.reference(declaration, this.file.facts.fileName) as Reference;
      return this.follow(reference);
    });
  }

  runtime(name: string): string {
    return `${this.namespace(runtimeModule, "quillon").name}.${name}`;
  }

  hasRuntime(): boolean {
    return this.namespaces.has(runtimeModule);
  }

  global(name: string): string {
    return this.file.facts.topLevelNames.has(name) ? `globalThis.${name}` : name;
  }

  /** The names that the imports so far declare. */
  localNames(): string[] {
    return [...this.namespaces.values()].map(({ name }) => name);
  }

  statements(): ImportStatement[] {
    return [...this.namespaces].map(([specifier, { name, needsInterop }]) => ({
      code: `import * as ${name} from ${quote(specifier)};`,
      commonJs: needsInterop ? undefined : `const ${name} = require(${quote(specifier)});`,
    }));
  }

  private follow({ specifier, path, isGlobal }: Reference): string {
    if (specifier !== undefined) {
      const namespace = this.namespace(specifier, stemOf(specifier));
      if (path[0] === "default") namespace.needsInterop = true;
      return namespace.name + path.map(accessor).join("");
    }
    const [first, ...rest] = path;
    if (this.file.facts.exportedVariables.has(first)) this.namesExportedVariable = true;
    return (isGlobal ? this.global(first) : first) + rest.map(accessor).join("");
  }

  private namespace(specifier: string, hint: string): Namespace {
    return getOrAdd(this.namespaces, specifier, () => ({
      name: this.file.fresh(`$${camelCase(hint)}`),
      needsInterop: false,
    }));
  }
}

/** `./mail/index.js` gives `mail`. */
function stemOf(specifier: string): string {
  const path = specifier.replace(/\.[cm]?[jt]sx?$/, "").replace(/\/index$/, "");
  return path.slice(path.lastIndexOf("/") + 1);
}

// The one owner of a file's generated imports: it turns a reference into the code that names it.
import { getOrAdd } from "../../model/maps.js";
import type { Reference } from "../../model/reference.js";
import type { HelperName } from "../plan/code.js";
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
  /** The helper functions that the code calls, and their names. */
  readonly helpers = new Map<HelperName, string>();
  private readonly namespaces = new Map<string, Namespace>();

  /** A lazy chunk has imports of its own. It takes their names from its file's, `outer`, where it can. */
  constructor(
    private readonly file: FileNames,
    private readonly outer?: Imports,
  ) {}

  helper(name: HelperName): string {
    return getOrAdd(this.helpers, name, () => this.file.fresh(`$${name}`));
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

  /**
   * Statements for the start of an async function, in place of `statements`. Modules load one after
   * the other, so that those in an import cycle run in the same order every time.
   */
  onDemand(form: "import" | "require"): string[] {
    const own = [...this.namespaces].filter(([specifier, { name, needsInterop }]) => {
      const outer = this.outer?.namespaces.get(specifier);
      return outer?.name !== name || (needsInterop && !outer.needsInterop);
    });
    return own.map(([specifier, { name, needsInterop }]) => {
      if (form === "import") return `const ${name} = await import(${quote(specifier)});`;
      const required = `require(${quote(specifier)})`;
      if (!needsInterop || !this.file.facts.hasInterop) return `const ${name} = ${required};`;
      return `const ${name} = ${this.outer!.runtime("withDefault")}(${required});`;
    });
  }

  follow({ specifier, path, isGlobal }: Reference): string {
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
      name: this.outer?.namespaces.get(specifier)?.name ?? this.file.fresh(`$${camelCase(hint)}`),
      needsInterop: false,
    }));
  }
}

/** `./mail/index.js` gives `mail`. */
function stemOf(specifier: string): string {
  const path = specifier.replace(/\.[cm]?[jt]sx?$/, "").replace(/\/index$/, "");
  return path.slice(path.lastIndexOf("/") + 1);
}

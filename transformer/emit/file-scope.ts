import type { Catalog } from "../model/catalog.js";
import type { Reference } from "../model/reference.js";
import type { Declaration } from "../model/keys/key.js";
import { getOrAdd } from "../model/maps.js";
import { block, literal, member, render } from "./code.js";
import { camelCase, Names } from "./names.js";

export interface FileFacts {
  readonly fileName: string;
  /** Every word in its text, which generated top-level names stay clear of. */
  readonly words: ReadonlySet<string>;
  /** What it declares or imports at the top level. */
  readonly topLevelNames: ReadonlySet<string>;
  /** Those of them that are exported variables, which CommonJS keeps only on `exports`. */
  readonly exportedVariables: ReadonlySet<string>;
}

/** The one owner of a file's generated imports and top-level names. */
export class FileScope {
  private readonly names: Names;
  private readonly namespaces = new Map<string, string>();
  private refusal: string | undefined;
  private namesExportedVariable = false;

  constructor(
    private readonly catalog: Pick<Catalog, "reference">,
    private readonly file: FileFacts,
  ) {
    this.names = new Names((name) => file.words.has(name));
  }

  fresh(hint: string): string {
    return this.names.fresh(hint);
  }

  /** Names for one method's parameters and variables. Namespaces start with `$`, which these never do. */
  locals(): Pick<Names, "fresh"> {
    const names = new Names((name) => this.file.topLevelNames.has(name) || /^[A-Z]/.test(name));
    return { fresh: (hint) => names.fresh(camelCase(hint)) };
  }

  /** A namespace import, because compilers drop named imports that were only types, and do not rewrite added ones for CommonJS. */
  classNamed(declaration: Declaration): string {
    const { specifier, path, isGlobal } = this.catalog.reference(
      declaration,
      this.file.fileName,
    ) as Reference;
    this.namesExportedVariable ||=
      specifier === undefined && this.file.exportedVariables.has(path[0]);
    return specifier === undefined
      ? path.slice(1).reduce(member, isGlobal ? this.global(path[0]) : path[0])
      : path.reduce(member, this.namespace(specifier));
  }

  runtime(name: string): string {
    return `${this.namespace("quillon/runtime", "quillon")}.${name}`;
  }

  global(name: string): string {
    return this.file.topLevelNames.has(name) ? `globalThis.${name}` : name;
  }

  /** The function that refuses re-entry. It is written into the file, so that scopes need no runtime. */
  reentered(): string {
    return (this.refusal ??= this.names.fresh("$reentered"));
  }

  /** The imports and helpers of all that was written for the file. */
  header(): string[] {
    const imports = [...this.namespaces].map(
      ([specifier, name]) => `import * as ${name} from ${literal(specifier)};`,
    );
    return [
      ...imports,
      ...(this.refusal
        ? [
            render(
              block(`function ${this.refusal}(name)`, [
                `throw new ${this.global("Error")}(name + " needs itself");`,
              ]),
            ),
          ]
        : []),
    ];
  }

  /** For the classes written so far, of which `className` is one. The arguments keep a compiler from dropping the imports. */
  standIn(className: string): string | undefined {
    return this.namesExportedVariable
      ? undefined
      : `${className}(${[...this.namespaces.values()].join(", ")});`;
  }

  hasImports(): boolean {
    return this.namespaces.size > 0;
  }

  private namespace(specifier: string, hint?: string): string {
    return getOrAdd(this.namespaces, specifier, () =>
      this.names.fresh(`$${camelCase(hint ?? stemOf(specifier))}`),
    );
  }
}

function stemOf(specifier: string): string {
  const path = specifier.replace(/\.[cm]?[jt]sx?$/, "").replace(/\/index$/, "");
  return path.slice(path.lastIndexOf("/") + 1);
}

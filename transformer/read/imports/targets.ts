import { isBuiltin } from "node:module";
import type { LoadMode } from "../../compiler/modules.js";
import type { SourceFile } from "../../compiler/syntax.js";
import { isDeclarationFile } from "../../model/location.js";
import { getOrAdd } from "../../model/maps.js";
import { packageNameIn } from "../../model/package-name.js";
import type { Reader } from "../reader.js";
import type { Outputs } from "./outputs.js";
import type { Manifest } from "./packages.js";
import { isInstalled, isRelative, javaScriptName, joinPath, withoutExtension } from "./paths.js";
import { exportsMap, targetsOfSubpath } from "./subpaths.js";

/** The file that an import loads when all of `conditions` hold. */
export interface Target {
  readonly conditions: readonly string[];
  readonly file: string;
}

/** An import, and the module that gives it its types. */
export interface TypedImport {
  readonly specifier: string;
  readonly from: SourceFile;
  readonly module: SourceFile;
}

/** Where an import of a package, or of a `#` name, leads at run time. The compiler knows only where its types are. */
export class Targets {
  private readonly known = new Map<string, readonly Target[] | undefined>();

  constructor(
    private readonly reader: Reader,
    private readonly outputs: Outputs,
  ) {}

  /** Nothing where no package.json has a say: for a relative import, an alias, or a package that is not installed. */
  of(typed: TypedImport, mode: LoadMode): readonly Target[] | undefined {
    const { specifier, from } = typed;
    if (isRelative(specifier)) return undefined;
    const question = `${mode} ${from.fileName}\n${specifier}`;
    return getOrAdd(this.known, question, () => this.resolve(typed, mode));
  }

  /** Whether an import of a package, or of a `#` name, has JavaScript behind it and not only types. */
  leadsToJavaScript(typed: TypedImport, mode: LoadMode): boolean {
    const targets = this.of(typed, mode);
    // Plug'n'Play has no node_modules to look in, so a package with separate `@types` is taken on trust.
    if (!targets) return isBuiltin(typed.specifier) || process.versions.pnp !== undefined;
    // What is not installed belongs to the workspace, and may be built later.
    return targets.some(
      ({ file }) => !isDeclarationFile(file) && (!isInstalled(file) || this.exists(file)),
    );
  }

  /** Whether a target is the given module itself, or the JavaScript that is built from it. */
  isModule({ file }: Target, module: SourceFile): boolean {
    const referenced = this.outputs.referenced(module.fileName);
    const forms = [module.fileName, referenced?.source, referenced?.javaScript];
    if (!module.isDeclarationFile) forms.push(this.outputs.javaScriptOf(module));
    const stems = [withoutExtension(file), `${file}/index`];
    return forms.some((form) => form !== undefined && stems.includes(withoutExtension(form)));
  }

  /** The file that a declaration file describes, if it lies beside it: `a.js` for `a.d.ts`, `a.vue` for `a.vue.d.ts`. */
  beside(declarations: string): string | undefined {
    const stem = withoutExtension(declarations);
    const names = [javaScriptName(declarations), `${stem}.jsx`, `${stem}.node`, stem];
    return names.find((name) => this.exists(name));
  }

  private resolve(typed: TypedImport, mode: LoadMode): readonly Target[] | undefined {
    const { specifier, from } = typed;
    if (!specifier.startsWith("#")) return this.inPackage(typed, mode);
    const manifest = this.reader.packages.nearestManifest(from.fileName);
    const mapped = targetsOfSubpath(manifest?.imports, specifier, mode);
    if (!manifest || mapped.length === 0) return undefined;
    return mapped.flatMap(({ conditions, target }) => {
      if (isRelative(target)) return { conditions, file: joinPath(manifest.directory, target) };
      // `imports` may also lead to a package.
      const inner = this.inPackage({ ...typed, specifier: target }, mode);
      if (!inner) return { conditions, file: target };
      return inner.map((one) => ({ ...one, conditions: [...conditions, ...one.conditions] }));
    });
  }

  private inPackage(typed: TypedImport, mode: LoadMode): readonly Target[] | undefined {
    const name = packageNameIn(typed.specifier);
    const manifest = this.findPackage(name, typed);
    if (!manifest) return undefined;
    const subpath = `.${typed.specifier.slice(name.length)}`;
    if (manifest.exports === undefined) {
      const file = this.withoutExports(joinPath(manifest.directory, subpath), typed.module);
      return file === undefined ? [] : [{ conditions: [], file }];
    }
    const targets = targetsOfSubpath(exportsMap(manifest.exports), subpath, mode);
    return targets.map(({ conditions, target }) => ({
      conditions,
      file: joinPath(manifest.directory, target),
    }));
  }

  private findPackage(name: string, { from, module }: TypedImport): Manifest | undefined {
    const { packages } = this.reader;
    const own = packages.nearestManifest(from.fileName);
    if (own?.name === name && own.exports !== undefined) return own;
    const directory = packages.installedFrom(from.fileName, name);
    if (directory !== undefined) return packages.manifestIn(directory) ?? bare(directory);
    if (process.versions.pnp === undefined) return undefined;
    // Under Plug'n'Play the compiler has found the package, in order to read its types.
    const owner = packages.of(module.fileName);
    return owner?.name === name ? owner : undefined;
  }

  /** The file for a path in a package that has no `exports`: itself, with an extension, its `main`, or its index. */
  private withoutExports(target: string, module: SourceFile): string | undefined {
    const main = this.reader.packages.manifestIn(target)?.main;
    const entry = main === undefined ? undefined : joinPath(target, main);
    const bases = entry === undefined ? [target] : [entry, target];
    const files = bases.flatMap((base) => [base, `${base}.js`, `${base}/index.js`]);
    const found = files.find((file) => this.exists(file)) ?? entry;
    if (found !== undefined) return found;
    const isBuiltLater = !module.isDeclarationFile || this.outputs.referenced(module.fileName);
    const isNamed = this.isModule({ conditions: [], file: target }, module);
    return isBuiltLater && isNamed ? target : undefined;
  }

  private exists(file: string): boolean {
    return this.reader.compiler.disk.fileExists(file);
  }
}

/** A folder of node_modules with no package.json. */
function bare(directory: string): Manifest {
  return {
    directory,
    name: undefined,
    isModule: false,
    main: undefined,
    hasBundlerEntry: false,
    exports: undefined,
    imports: undefined,
    dependencies: new Set(),
  };
}

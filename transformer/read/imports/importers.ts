import { outlineOf } from "../../compiler/module-syntax.js";
import type { SourceFile } from "../../compiler/syntax.js";
import { isDeclarationFile } from "../../model/location.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { type Exports, type Hop, wholeModule } from "./exports.js";
import { importName, type Package } from "./packages.js";
import { isRelative } from "./paths.js";
import { type Route, routeThrough } from "./routes.js";
import type { Specifiers } from "./specifiers.js";
import type { Subject } from "./subject.js";
import { takesMember, type WrittenImport, writtenImports } from "./written.js";

/** A route that starts with an import that somebody wrote. */
export interface WrittenRoute extends Route {
  readonly written: WrittenImport;
  /** False if the import takes something else from the module. */
  readonly namesSubject: boolean;
}

/** A module that exports the subject, and every import of that module. */
interface Exporter {
  readonly module: SourceFile;
  readonly imports: readonly WrittenImport[];
}

/** Finds the imports that lead to a declaration. */
export class Importers {
  private barrels: readonly string[] | undefined;
  private declarationFiles: readonly string[] | undefined;
  private readonly exporters = new Map<Subject, readonly Exporter[]>();
  private readonly libraryImports = new Map<Package, readonly WrittenImport[]>();

  constructor(
    private readonly reader: Reader,
    private readonly specifiers: Specifiers,
    private readonly exports: Exports,
  ) {}

  /** The imports in source files that name the subject. */
  naming(subject: Subject): WrittenRoute[] {
    const routes: WrittenRoute[] = [];
    for (const { module, imports } of this.exportersOf(subject)) {
      for (const written of imports) {
        const route = this.routeIfNamed(written, module, subject);
        if (route) routes.push(route);
      }
    }
    return routes;
  }

  /** The imports and re-exports in source files of any module that exports the subject, whatever they take from it. */
  ofItsModules(subject: Subject): WrittenRoute[] {
    return this.exportersOf(subject).flatMap(({ module, imports }) => {
      const [exported] = this.exports.pathsTo(module, subject.top);
      return imports.map((written) => ({
        ...routeThrough(hopOf(written, module), exported, subject),
        written,
        namesSubject: false,
      }));
    });
  }

  /** The imports in other packages' declaration files that name the subject. */
  inLibraries(subject: Subject): WrittenRoute[] {
    const owner = this.reader.packages.of(subject.file.fileName);
    // Only `exports` can give one declaration file two implementations.
    if (owner?.exports === undefined || this.specifiers.isCompiledAlong(subject.file)) return [];
    const imports = getOrAdd(this.libraryImports, owner, () => this.findLibraryImports(owner));
    return imports.flatMap((written) => {
      const module = this.specifiers.graph.moduleOf(written);
      return (module && this.routeIfNamed(written, module, subject)) ?? [];
    });
  }

  private routeIfNamed(
    written: WrittenImport,
    module: SourceFile,
    subject: Subject,
  ): WrittenRoute | undefined {
    if (written.kind === "re-export" || written.kind === "side effect") return undefined;
    for (const exported of this.exports.pathsTo(module, subject.top)) {
      const names = [...exported.names, ...subject.path.slice(1)];
      const throughDefault = written.imported === "default" && this.isOwnDefault(module, written);
      if (!this.follows(written, names, throughDefault)) continue;
      const { hops } = routeThrough(hopOf(written, module), exported, subject);
      return { hops, names, written, throughDefault, namesSubject: true };
    }
    return undefined;
  }

  /** Whether an import, and what its file does with it, start along these names. */
  private follows(
    written: WrittenImport,
    names: readonly string[],
    throughDefault: boolean,
  ): boolean {
    const path = names[0] === wholeModule ? names.slice(1) : names;
    const takesWhole = written.imported === "*" || throughDefault;
    if (!takesWhole && written.imported !== path[0]) return false;
    const member = takesWhole ? path.at(0) : path.at(1);
    return member === undefined || takesMember(this.reader.syntax, written, member);
  }

  /** Whether a default import gives the whole module, as it does for CommonJS. */
  private isOwnDefault(module: SourceFile, { file }: WrittenImport): boolean {
    const { compiler } = this.reader;
    if (!this.exports.has(module, "default")) return true;
    return compiler.needsExtensions(file) && compiler.loadMode(module) === "require";
  }

  private exportersOf(subject: Subject): readonly Exporter[] {
    return getOrAdd(this.exporters, subject, () => {
      const { graph } = this.specifiers;
      const exporters: Exporter[] = [];
      for (const fileName of new Set(this.possibleExporters(subject))) {
        const imports = graph.imports().get(fileName);
        const module = imports && graph.parse(fileName);
        if (module && this.exports.pathsTo(module, subject.top).length > 0) {
          exporters.push({ module, imports });
        }
      }
      return exporters;
    });
  }

  /** Reading what every imported package exports would be slow, so most are ruled out first. */
  private possibleExporters({ file, path }: Subject): string[] {
    const { syntax, packages } = this.reader;
    const { graph } = this.specifiers;
    const imports = graph.imports();
    this.barrels ??= [...imports.keys()].filter(
      (name) => graph.isSource(name) && outlineOf(syntax, graph.parse(name)!).hasExportList,
    );
    if (!file.isDeclarationFile) return [file.fileName, ...this.barrels];

    this.declarationFiles ??= [...imports.keys()].filter(isDeclarationFile);
    const owner = packages.of(file.fileName);
    const related = this.declarationFiles.filter((name) => {
      const other = packages.of(name);
      if (other === owner || (owner && other?.dependencies.has(importName(owner)))) return true;
      return imports.get(name)!.some(({ imported }) => imported === path[0]);
    });
    return [file.fileName, ...this.barrels, ...related];
  }

  private findLibraryImports(owner: Package): WrittenImport[] {
    const { compiler, syntax, packages } = this.reader;
    const name = importName(owner);
    const dependents = compiler
      .fileNames()
      .filter((file) => isDeclarationFile(file) && packages.of(file)?.dependencies.has(name));
    return dependents
      .flatMap((file) => writtenImports(syntax, compiler.file(file)!))
      .filter(({ specifier }) => !isRelative(specifier) && `${specifier}/`.startsWith(`${name}/`));
  }
}

function hopOf(written: WrittenImport, module: SourceFile): Hop {
  return { specifier: written.specifier, from: written.file, module, written };
}

import path from "node:path";
import { isSourceName } from "../../compiler/checker.js";
import type { SourceFile } from "../../compiler/syntax.js";
import type { Reader } from "../reader.js";
import { specifiersOf } from "../../compiler/module-syntax.js";
import type { Package } from "./packages.js";
import {
  directoryOf,
  exportedSubpaths,
  type ExtensionStyle,
  isInside,
  isRelative,
  outputDirectoryOf,
  relativePath,
  relativeSpecifier,
} from "./paths.js";

export interface Candidate {
  readonly specifier: string;
  readonly file: SourceFile;
}

/** The ways in which one file might import what another declares. */
export class Specifiers {
  private style: ExtensionStyle | undefined;
  private written: readonly { specifier: string; from: SourceFile }[] | undefined;

  constructor(
    private readonly reader: Reader,
    readonly importsFrom: "output" | "source",
  ) {}

  /** Best first. Each resolves from `from`, but may not export the declaration. */
  *candidates(target: SourceFile, from: SourceFile): Generator<Candidate> {
    const { compiler, packages } = this.reader;
    if (this.isCompiledAlong(target)) return yield* this.relative(target, from);
    const [owner, importer] = [packages.of(target.fileName), packages.of(from.fileName)];
    const isDeclared = owner !== undefined && importer?.dependencies.has(importName(owner));
    if (owner && isDeclared) yield* this.resolved(this.entriesOf(owner, target), from);
    if (owner === importer || !owner) yield* this.outside(target, from);
    // A dependency's dependency may be installed out of reach, so a package that the project imports comes first.
    const bare = [...new Set(this.writtenImports().map(({ specifier }) => specifier))].filter(
      (specifier) => !isRelative(specifier),
    );
    const isOwn = (specifier: string): boolean =>
      owner !== undefined && `${specifier}/`.startsWith(`${importName(owner)}/`);
    if (!isDeclared) {
      yield* this.resolved(
        bare.filter((specifier) => !isOwn(specifier)),
        from,
      );
    }
    if (owner && !isDeclared) yield* this.resolved(this.entriesOf(owner, target), from);
    yield* this.resolved(bare, from);
    if (
      owner &&
      owner !== importer &&
      !compiler.isExternal(target) &&
      !target.fileName.includes("/node_modules/") &&
      this.importsByPath(owner)
    ) {
      yield* this.outside(target, from);
    }
  }

  /** How a declaration file names another file of the project, or of a referenced one. */
  forDeclarations(target: SourceFile, from: SourceFile): string | undefined {
    return relativeSpecifier(
      this.isCompiledAlong(target) ? directoryOf(from.fileName) : this.outputDirectory(from),
      target.fileName,
      "output",
    );
  }

  /** Whether the file lands beside the others, so that a relative path means the same in the output. */
  isCompiledAlong(file: SourceFile): boolean {
    const { compiler } = this.reader;
    if (
      compiler.isExternal(file) ||
      file.fileName.includes("/node_modules/") !==
        compiler.options.rootDir.includes("/node_modules/")
    ) {
      return false;
    }
    return !file.isDeclarationFile || compiler.isRootFile(file);
  }

  private *relative(
    target: SourceFile,
    from: SourceFile,
    directory = directoryOf(from.fileName),
  ): Generator<Candidate> {
    const specifier = relativeSpecifier(
      directory,
      target.fileName,
      this.styleOf(from),
      this.reader.compiler.options.preservesJsx,
    );
    if (specifier !== undefined) yield { specifier, file: target };
  }

  /** A file of a referenced project. A bundler takes that project's sources where the project's own imports do. */
  private *outside(target: SourceFile, from: SourceFile): Generator<Candidate> {
    const { compiler } = this.reader;
    if (target.fileName.includes("/node_modules/")) return;
    if (this.importsFrom === "source") {
      for (const written of this.writtenImports().filter(({ specifier }) =>
        specifier.startsWith("../"),
      )) {
        const fileName = compiler.resolveModule(written.specifier, written.from);
        const file =
          fileName !== undefined && isSourceName(fileName) ? compiler.file(fileName) : undefined;
        const specifier = file?.isDeclarationFile
          ? relativeSpecifier(directoryOf(from.fileName), fileName!, "source")
          : undefined;
        if (file && specifier !== undefined) yield { specifier, file };
      }
    }
    yield* this.relative(
      target,
      from,
      this.importsFrom === "source" ? undefined : this.outputDirectory(from),
    );
  }

  private *resolved(specifiers: readonly string[], from: SourceFile): Generator<Candidate> {
    const { compiler } = this.reader;
    for (const specifier of specifiers) {
      const fileName = compiler.resolveModule(specifier, from);
      const file = fileName === undefined ? undefined : compiler.parse(fileName);
      if (file) yield { specifier, file };
    }
  }

  private entriesOf(owner: Package, target: SourceFile): string[] {
    return exportedSubpaths(
      owner.exports,
      relativePath(owner.directory, target.fileName) ?? "",
    ).map((subpath) => importName(owner) + subpath);
  }

  private importsByPath(owner: Package): boolean {
    return this.writtenImports().some(
      ({ specifier, from }) =>
        isRelative(specifier) &&
        isInside(owner.directory, path.posix.join(directoryOf(from.fileName), specifier)),
    );
  }

  private outputDirectory(file: SourceFile): string {
    const { rootDir, outDir } = this.reader.compiler.options;
    return outputDirectoryOf(file.fileName, rootDir, outDir);
  }

  private writtenImports(): readonly { specifier: string; from: SourceFile }[] {
    const { syntax, sources } = this.reader;
    return (this.written ??= sources
      .filter((file) => this.isCompiledAlong(file))
      .flatMap((from) => specifiersOf(syntax, from).map((specifier) => ({ specifier, from }))));
  }

  /** Whatever runs the output resolves the project's own imports, so generated ones are written as those are. */
  private styleOf(from: SourceFile): ExtensionStyle {
    if (this.importsFrom === "source") return "source";
    this.style ??= this.projectStyle();
    return this.style === "none" && this.reader.compiler.needsExtensions(from)
      ? "output"
      : this.style;
  }

  private projectStyle(): ExtensionStyle {
    const { compiler, syntax, sources } = this.reader;
    if (compiler.options.rewritesExtensions) return "output";
    let style: ExtensionStyle = "none";
    for (const file of sources) {
      for (const specifier of this.isCompiledAlong(file)
        ? specifiersOf(syntax, file).filter(isRelative)
        : []) {
        if (
          /\.jsx?$/.test(specifier) &&
          /(?<!\.d)\.tsx?$/.test(compiler.resolveModule(specifier, file) ?? "")
        ) {
          return "output";
        }
        if (/\.tsx?$/.test(specifier)) style = "source";
      }
    }
    return style;
  }
}

/** Types in `@types/scope__name` describe `@scope/name`. */
export function importName({ name, directory }: Package): string {
  const installedAs = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(directory)?.[1] ?? name;
  const described = /^@types\/(.*)/.exec(installedAs)?.[1];
  return described === undefined
    ? installedAs
    : described.includes("__")
      ? `@${described.replace("__", "/")}`
      : described;
}

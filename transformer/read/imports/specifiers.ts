import type { SourceFile } from "../../compiler/syntax.js";
import { concatenated, getOrAdd } from "../../model/maps.js";
import { packageNameIn } from "../../model/package-name.js";
import type { Reader } from "../reader.js";
import type { Hop } from "./exports.js";
import { ModuleGraph } from "./module-graph.js";
import { Outputs } from "./outputs.js";
import {
  directoryOf,
  type ExtensionStyle,
  extensionStyleOf,
  isInstalled,
  isRelative,
  rebase,
  relativePath,
  relativeSpecifier,
} from "./paths.js";
import { bestMatch } from "./subpaths.js";
import { Targets } from "./targets.js";
import { useOf, type WrittenImport, writtenImports } from "./written.js";

/**
 * Where a generated import stands when it is resolved.
 * - `output`: in the JavaScript that the compiler writes.
 * - `source`: in a source file, which a bundler or loader resolves from.
 * - `written`: in a source file on disk, which the compiler checks and any tool may build.
 */
export type ImportsFrom = "output" | "source" | "written";

/**
 * Spells the import of one module from another.
 *
 * An import that runs is proof that its spelling resolves. An import of a type proves nothing, since it is erased:
 * `import type { A } from "@/a"` compiles though nothing maps `@/` at run time. So a spelling that depends on the
 * toolchain, which is an alias or the ending of a relative path, is reused only if some import that runs has it too.
 */
export class Specifiers {
  readonly outputs: Outputs;
  readonly targets: Targets;
  private moduleGraph: ModuleGraph | undefined;
  private readonly runningSpellings = new Map<string, boolean>();
  private readonly compiledAlong = new Map<SourceFile, boolean>();
  private ownImports: readonly WrittenImport[] | undefined;
  private projectStyle: ExtensionStyle | undefined;

  constructor(
    private readonly reader: Reader,
    readonly importsFrom: ImportsFrom,
  ) {
    this.outputs = new Outputs(reader.compiler);
    this.targets = new Targets(reader, this.outputs);
  }

  get graph(): ModuleGraph {
    return (this.moduleGraph ??= new ModuleGraph(this.reader, this.outputs));
  }

  /** Whether the file lands beside the others, so that a relative path means the same in the output. */
  isCompiledAlong(file: SourceFile): boolean {
    let isAlong = this.compiledAlong.get(file);
    if (isAlong === undefined) {
      const { compiler } = this.reader;
      const isBeside = isInstalled(file.fileName) === isInstalled(compiler.options.rootDir);
      const isSource = !file.isDeclarationFile || compiler.isRootFile(file);
      isAlong = isBeside && isSource && !compiler.isExternal(file);
      this.compiledAlong.set(file, isAlong);
    }
    return isAlong;
  }

  isReferencedSource(file: SourceFile): boolean {
    return this.outputs.referenced(file.fileName)?.source === file.fileName;
  }

  /** Whether a file is in the program only for what it declares: its own project wires it, with its own options. */
  isWiredElsewhere(file: SourceFile): boolean {
    const { compiler } = this.reader;
    if (!compiler.options.readsReferencedSources || compiler.isRootFile(file)) return false;
    return this.isReferencedSource(file);
  }

  /** The imports of the files that are compiled along. */
  written(): readonly WrittenImport[] {
    const { syntax, sources } = this.reader;
    return (this.ownImports ??= concatenated(
      sources.filter((file) => this.isCompiledAlong(file)),
      (file) => writtenImports(syntax, file),
    ));
  }

  /** The user's specifier as it reads in `from`, if it leads to the same module from there. */
  rebased({ specifier, from: writer, module }: Hop, from: SourceFile): string | undefined {
    if (!this.isCompiledAlong(writer)) return undefined;
    const moved = isRelative(specifier)
      ? rebase(specifier, directoryOf(writer.fileName), directoryOf(from.fileName))
      : specifier;
    if (moved === undefined) return undefined;
    const lacksExtension = isRelative(moved) && extensionStyleOf(moved) === "none";
    if (lacksExtension && this.reader.compiler.needsExtensions(from)) return undefined;
    const resolved = this.graph.resolve(moved, from);
    if (resolved === module) return moved;
    // The name of a referenced package that is not built resolves in the program alone.
    const { packages } = this.reader;
    const isSamePackage = packages.of(writer.fileName) === packages.of(from.fileName);
    const isUnbuilt = resolved === undefined && this.isReferencedSource(module);
    return isUnbuilt && isSamePackage && !this.isCompiledAlong(module) ? moved : undefined;
  }

  /** Whether a user's specifier is known to load JavaScript where the generated import will stand. */
  resolvesAtRunTime(hop: Hop): boolean {
    return isRelative(hop.specifier) ? this.pathResolves(hop) : this.nameResolves(hop);
  }

  /** A relative specifier for a module that nobody imports in a way that can be reused. */
  relative(module: SourceFile, from: SourceFile): string | undefined {
    const { readsReferencedSources } = this.reader.compiler.options;
    const runsSources = readsReferencedSources && this.importsFrom === "source";
    // Where the program holds a project's sources, it holds a declaration file only if an import names that.
    const standsForSource = module.isDeclarationFile && !runsSources;
    const referenced = standsForSource && this.outputs.referenced(module.fileName);
    if (referenced) {
      const { javaScript, source } = referenced;
      if (!this.runsFromOutput() || javaScript === undefined) return this.pathTo(source, from);
      return this.pathFromOutput(javaScript, from);
    }
    const staysInPlace = !this.isCompiledAlong(module) && this.runsFromOutput();
    if (staysInPlace) return this.pathFromOutput(module.fileName, from);
    return this.pathTo(module.fileName, from);
  }

  /** Whether a module is a source, is built from one, or has JavaScript beside it or where it would be copied to. */
  hasJavaScript(module: SourceFile): boolean {
    if (!module.isDeclarationFile || this.outputs.referenced(module.fileName)) return true;
    if (this.targets.beside(module.fileName) !== undefined) return true;
    const copy = this.outputs.javaScriptOf(module);
    return this.isCompiledAlong(module) && this.reader.compiler.disk.fileExists(copy);
  }

  /** How a declaration file names another file of the project, or of a referenced one. */
  forDeclarations(target: SourceFile, from: SourceFile): string | undefined {
    const importer = this.isCompiledAlong(target)
      ? from.fileName
      : this.outputs.declarationsOf(from);
    return relativeSpecifier(directoryOf(importer), target.fileName, "output");
  }

  private pathResolves({ specifier, module, written }: Hop): boolean {
    if (this.runsFromOutput()) {
      // The compiler rewrites `./a.ts` in the user's imports at most.
      if (extensionStyleOf(specifier) === "source") return false;
      // Two projects' outputs need not lie as their sources do.
      if (this.outputs.referenced(module.fileName)?.javaScript !== undefined) return false;
    }
    if (module.isDeclarationFile) return written !== undefined && this.runs(written);
    return this.spellingRuns(specifier, written);
  }

  private nameResolves(hop: Hop): boolean {
    const { specifier, from, module, written } = hop;
    const { compiler } = this.reader;
    const mode = compiler.loadMode(from);
    const isMapped = specifier.startsWith("#") && this.targets.of(hop, mode) !== undefined;
    const isAlias = !isMapped && this.isAlias(hop);
    if (isAlias && this.spellingRuns(specifier, written)) return true;
    if (isAlias && this.isCompiledAlong(module)) return false;
    if (!isAlias && written && useOf(this.reader, written) !== "type") return true;
    return this.targets.leadsToJavaScript(hop, mode);
  }

  /** Whether the compiler finds the module through `paths` or `baseUrl`, of which Node knows nothing. */
  private isAlias(hop: Hop): boolean {
    const { compiler } = this.reader;
    if (isInstalled(hop.module.fileName)) return false;
    if (bestMatch(compiler.options.aliases, hop.specifier) !== undefined) return true;
    return this.targets.of(hop, compiler.loadMode(hop.from)) === undefined;
  }

  private spellingRuns(specifier: string, written: WrittenImport | undefined): boolean {
    const spelling = this.spellingOf(specifier);
    const isProven = getOrAdd(this.runningSpellings, spelling, () =>
      this.written().some(
        (other) =>
          this.spellingOf(other.specifier) === spelling && mustLoad(other) && this.runs(other),
      ),
    );
    return isProven || (written?.kind === "re-export" && this.runs(written));
  }

  /** What a toolchain must understand to resolve a specifier: an ending, a key of `paths`, or a first segment. */
  private spellingOf(specifier: string): string {
    if (isRelative(specifier)) return `./${extensionStyleOf(specifier)}`;
    const alias = bestMatch(this.reader.compiler.options.aliases, specifier);
    // A pattern that starts with `*` matches every package too.
    return alias === undefined || alias.startsWith("*") ? packageNameIn(specifier) : alias;
  }

  /** The compiler's output lacks an import that only Quillon's options use, so nothing there need resolve it. */
  private runs(written: WrittenImport): boolean {
    const use = useOf(this.reader, written);
    return use === "value" || (use === "erased" && this.importsFrom !== "output");
  }

  private runsFromOutput(): boolean {
    return this.importsFrom === "output" && this.reader.compiler.options.emitsJavaScript;
  }

  private pathTo(file: string, from: SourceFile): string | undefined {
    return this.spell(directoryOf(from.fileName), file, from);
  }

  private pathFromOutput(file: string, from: SourceFile): string | undefined {
    return this.spell(directoryOf(this.outputs.javaScriptOf(from)), file, from);
  }

  private spell(directory: string, file: string, from: SourceFile): string | undefined {
    const { preservesJsx } = this.reader.compiler.options;
    return relativeSpecifier(directory, file, this.styleFor(from), preservesJsx);
  }

  private styleFor(from: SourceFile): ExtensionStyle {
    // Every bundler and loader finds a file by its real name.
    if (this.importsFrom === "source") return "source";
    this.projectStyle ??= this.findProjectStyle();
    const needsOne = this.projectStyle === "none" && this.reader.compiler.needsExtensions(from);
    return needsOne ? "output" : this.projectStyle;
  }

  /** Whatever runs the project resolves its own imports, so derived ones are written as those are. */
  private findProjectStyle(): ExtensionStyle {
    const { rewritesExtensions, allowsSourceExtensions } = this.reader.compiler.options;
    const somePath = (test: (written: WrittenImport) => boolean): boolean =>
      this.written().some(
        (written) =>
          isRelative(written.specifier) && test(written) && !this.isWrittenByTool(written),
      );
    const namesOutput = somePath(
      (written) =>
        /\.jsx?$/.test(written.specifier) &&
        /(?<!\.d)\.tsx?$/.test(this.graph.moduleOf(written)?.fileName ?? ""),
    );
    if (namesOutput) return "output";
    const namesSource = somePath(({ specifier }) => /\.tsx?$/.test(specifier));
    const mayNameSource = rewritesExtensions || allowsSourceExtensions;
    if (this.runsFromOutput()) return namesSource || mayNameSource ? "output" : "none";
    return rewritesExtensions || (namesSource && mayNameSource) ? "source" : "none";
  }

  /**
   * Whether an import reaches out of a hidden folder. Next writes `import("../../app/page.js")` into
   * `.next/types` at each start, though its bundler does not resolve that ending.
   */
  private isWrittenByTool(written: WrittenImport): boolean {
    if (!written.file.fileName.includes("/.")) return false;
    const module = this.graph.moduleOf(written);
    const way = module && relativePath(directoryOf(module.fileName), written.file.fileName);
    return way !== undefined && /(^|\/)\.[^./][^/]*\//.test(way);
  }
}

/** A re-export by name is dropped when the name turns out to be a type. */
function mustLoad({ kind, imported }: WrittenImport): boolean {
  return kind !== "re-export" || imported === "*";
}

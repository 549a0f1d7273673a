import { plainTargetOf } from "../../compiler/module-syntax.js";
import type { LoadMode } from "../../compiler/modules.js";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import { addTo, concatenated, getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import type { Outputs } from "./outputs.js";
import { isRelative } from "./paths.js";
import { type WrittenImport, writtenImports } from "./written.js";

/** Which file imports which, types included. Its edges are the imports of source files. */
export class ModuleGraph {
  private readonly sources: ReadonlyMap<string, SourceFile>;
  private readonly targets = new Map<string, string | undefined>();
  private readonly reached = new Map<SourceFile, ReadonlySet<SourceFile>>();
  private readonly together = new Map<SourceFile, ReadonlySet<SourceFile>>();
  private importsByTarget: Map<string, WrittenImport[]> | undefined;

  constructor(
    private readonly reader: Reader,
    private readonly outputs: Outputs,
  ) {
    this.sources = new Map(reader.sources.map((file) => [file.fileName, file]));
  }

  isSource(fileName: string): boolean {
    return this.sources.has(fileName);
  }

  /** The file that gives `specifier` its types when `from` imports it. */
  resolve(specifier: string, from: SourceFile): SourceFile | undefined {
    const plain = this.plainSource({ plainTarget: plainTargetOf(specifier, from.fileName) });
    return plain ?? this.parse(this.askCompiler(specifier, from));
  }

  moduleOf(written: WrittenImport): SourceFile | undefined {
    return this.parse(this.targetOf(written));
  }

  parse(fileName: string | undefined): SourceFile | undefined {
    if (fileName === undefined) return undefined;
    return this.sources.get(fileName) ?? this.reader.compiler.parse(fileName);
  }

  modeOf({ kind, file, isRequire }: WrittenImport): LoadMode {
    const { compiler } = this.reader;
    if (isRequire) return "require";
    if (kind === "import call" && compiler.options.keepsImportCalls) return "import";
    return compiler.loadMode(file);
  }

  /** The imports of all source files, by the name of the file that each leads to. */
  imports(): ReadonlyMap<string, readonly WrittenImport[]> {
    if (this.importsByTarget) return this.importsByTarget;
    const { syntax, sources } = this.reader;
    const all = concatenated(sources, (file) => writtenImports(syntax, file));
    this.takeResolved(all);
    this.importsByTarget = new Map();
    for (const written of all) {
      const target = this.targetOf(written);
      if (target !== undefined) addTo(this.importsByTarget, target, written);
    }
    return this.importsByTarget;
  }

  /** Most imports name a neighbouring source file, and asking the compiler about each would slow a build. */
  plainSource({ plainTarget }: Pick<WrittenImport, "plainTarget">): SourceFile | undefined {
    const isPlain = plainTarget !== undefined && !this.reader.compiler.options.hasModuleSuffixes;
    return isPlain ? this.sources.get(plainTarget) : undefined;
  }

  /** A file, and the source files that it imports, directly or through others. */
  reachedFrom(file: SourceFile): ReadonlySet<SourceFile> {
    return getOrAdd(this.reached, file, () => this.withImported([file]));
  }

  /** The source files that can be loaded with a file: all that its importers reach, and their importers in turn. */
  loadedWith(file: SourceFile): ReadonlySet<SourceFile> {
    return getOrAdd(this.together, file, () => {
      const importers = new Set([file]);
      for (const { fileName } of importers) {
        for (const written of this.imports().get(fileName) ?? []) importers.add(written.file);
      }
      return this.withImported(importers);
    });
  }

  private withImported(start: Iterable<SourceFile>): Set<SourceFile> {
    const files = new Set(start);
    for (const file of files) {
      for (const written of writtenImports(this.reader.syntax, file)) {
        const imported = this.sources.get(this.targetOf(written) ?? "");
        if (imported) files.add(imported);
      }
    }
    return files;
  }

  private targetOf(written: WrittenImport): string | undefined {
    const plain = this.plainSource(written);
    if (plain) return plain.fileName;
    return (
      this.resolvedInProgram(written) ??
      getOrAdd(this.targets, written.question, () =>
        this.askCompiler(written.specifier, written.file, this.modeOf(written)),
      )
    );
  }

  /** Takes in one batch what the program has resolved already. A referenced project's sources have other options. */
  private takeResolved(all: readonly WrittenImport[]): void {
    const { compiler } = this.reader;
    if (!compiler.resolvedImports || compiler.options.readsReferencedSources) return;
    const byQuestion = new Map<string, Node>();
    for (const written of all) {
      if (!this.plainSource(written)) byQuestion.set(written.question, written.specifierNode);
    }
    const found = compiler.resolvedImports([...byQuestion.values()]);
    for (const [index, question] of [...byQuestion.keys()].entries()) {
      const resolved = found[index];
      this.targets.set(question, resolved && this.asHeld(resolved));
    }
  }

  /**
   * Only the program knows where a name leads once it holds a referenced project's sources: those were resolved with
   * that project's `paths`, and a package name may lead to one although the output that it names is not built.
   */
  private resolvedInProgram({ file, specifier, specifierNode }: WrittenImport): string | undefined {
    const { compiler, syntax } = this.reader;
    if (isRelative(specifier) || !this.isSource(file.fileName)) return undefined;
    if (!compiler.options.readsReferencedSources) return undefined;
    const declarations = compiler.declarationsAt(specifierNode);
    return declarations.find((node) => syntax.is(node, "SourceFile"))?.fileName;
  }

  private askCompiler(specifier: string, from: SourceFile, mode?: LoadMode): string | undefined {
    const resolved = this.reader.compiler.resolveModule(specifier, from, mode);
    return resolved && this.asHeld(resolved);
  }

  /** The program holds either a referenced project's source or its declaration file, whichever the import names. */
  private asHeld(resolved: string): string | undefined {
    const { compiler } = this.reader;
    if (this.isSource(resolved)) return resolved;
    const referenced = this.outputs.referenced(resolved);
    if (!referenced) return resolved;
    if (!compiler.options.readsReferencedSources) return referenced.declarations;
    const isHeld = compiler.file(resolved)?.isDeclarationFile;
    return isHeld || !this.isSource(referenced.source) ? resolved : referenced.source;
  }
}

import path from "node:path";
import type * as native from "typescript-7/sync";
import type { Analysis, AnalysisSettings } from "../../analysis/analysis.js";
import { appendStatements } from "../../emit/apply/declaration-text.js";
import { readConfigChain } from "../../project/config-file.js";
import { NativeProject } from "../../project/native-project.js";
import { isInCycle } from "../../project/references.js";
import { forwardSlashes } from "../../project/text-file.js";
import type { NativeTypeScript } from "../../project/typescript.js";
import { isDeclarationFile } from "../../model/location.js";
import { emitsDeclarations } from "../tsc/typescript.js";
import type { Driver, DriverSettings, Emitted, Output } from "./driver.js";
import { type TypeErrors, NativeCheck } from "./native-check.js";
import { type Compiled, NativeScripts } from "./native-scripts.js";
import { type Finding, firstFound, fromCompiler, type Remark } from "./finding.js";

/** TypeScript 7 takes no transformers: types and declarations come from the original text, JavaScript from the edited text. */
export class NativeDriver implements Driver {
  readonly project: NativeProject;
  private readonly types: NativeCheck;
  private readonly scripts: NativeScripts;

  constructor(configFile: string, typescript: NativeTypeScript, settings: DriverSettings) {
    this.project = new NativeProject(configFile, typescript, {
      overrides: settings.overrides as native.CompilerOptions,
      // In a cycle, the compiler has to be shown other references than those on the disk.
      untracked: !settings.tracksDisk && !isInCycle(configFile),
      isSingleThreaded: settings.watch,
    });
    this.types = new NativeCheck(this.project, settings.watch);
    this.scripts = new NativeScripts(this.project);
  }

  outputFiles(): readonly string[] {
    return [...this.project.program.program.emitToString().outputFiles.keys()];
  }

  resume(isIntact: boolean): void {
    if (!isIntact) this.scripts.forget();
  }

  analyze(importsFrom: AnalysisSettings["importsFrom"]): Analysis {
    return this.project.analyze(importsFrom);
  }

  check(): readonly Finding[] {
    const {
      api,
      config,
      configFile,
      program: { program },
    } = this.project;
    const { options } = config;
    // Parsing a config recovers from bad syntax without a word.
    const syntax = readConfigChain(configFile).flatMap(
      ({ file }) => api.readConfigFile(file).error ?? [],
    );
    let types: TypeErrors | undefined;
    const found = firstFound(
      () => program.getSyntacticDiagnostics(),
      () => {
        types = this.types.run();
        return this.locateOptions([...program.getProgramDiagnostics(), ...types.global]);
      },
      () => types!.semantic,
      () =>
        emitsDeclarations(options) && (options.noEmit || options.noEmitOnError)
          ? program.getDeclarationDiagnostics()
          : [],
    );
    return this.findingsOf([...syntax, ...config.errors, ...found]);
  }

  emit(analysis: Analysis): Emitted {
    const { options } = this.project.config;
    const parts: Compiled[] = [];
    if (options.noEmit) return { outputs: [], findings: [] };
    // Declarations come first, while the checker still has the types that the analysis asked for.
    if (emitsDeclarations(options)) parts.push(this.emitDeclarations(analysis));
    if (!options.emitDeclarationOnly) parts.push(this.scripts.emit(analysis.edits));
    return {
      outputs: parts.flatMap((part) => part.outputs),
      findings: this.findingsOf(parts.flatMap((part) => part.diagnostics)),
    };
  }

  emitFiles(analysis: Analysis, sources: readonly string[], tscEmitsAll: boolean): Output[] {
    const { options } = this.project.config;
    // `tsc` may not emit a file that is only imported.
    const roots = new Set(tscEmitsAll ? this.project.rootFiles() : []);
    const others = sources.filter((source) => !roots.has(source));
    const outputs: Output[] = [];
    if (emitsDeclarations(options)) {
      const emitted = sources.filter((source) => roots.has(source));
      outputs.push(...emitted.flatMap((source) => this.metadataOf(analysis, source)));
      if (others.length > 0) outputs.push(...this.emitDeclarations(analysis, others).outputs);
    }
    if (options.emitDeclarationOnly) return outputs;
    const edited = sources.filter((source) => analysis.edits.has(source) || !tscEmitsAll);
    if (edited.length === 0) return outputs;
    const wanted = new Set(edited);
    const edits = new Map([...analysis.edits].filter(([source]) => wanted.has(source)));
    return [...outputs, ...this.scripts.emit(edits, edited).outputs];
  }

  private metadataOf(analysis: Analysis, source: string): Output[] {
    const text = analysis.metadata(source);
    if (text === undefined) return [];
    const { configFile, config } = this.project;
    const { rootDir = path.posix.dirname(configFile), outDir, declarationDir } = config.options;
    const folder = declarationDir ?? outDir ?? rootDir;
    const beside = source.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts");
    const file = forwardSlashes(path.resolve(folder, path.relative(rootDir, beside)));
    return [{ file, text, source, isAddition: true }];
  }

  private emitDeclarations(analysis: Analysis, only?: readonly string[]): Compiled {
    const { program } = this.project.program;
    const { outputFiles, diagnostics } = only
      ? program.getDeclarationEmit(only)
      : program.emitToString(this.project.typescript.sync.EmitOnly.OnlyDts);
    const outputs = [...outputFiles].map(([file, { text, sourceFileName: source }]) => {
      const metadata = source && isDeclarationFile(file) ? analysis.metadata(source) : undefined;
      return { file, source, text: metadata ? appendStatements(text, metadata) : text };
    });
    return { outputs, diagnostics };
  }

  /** Only a program opened from its tsconfig knows where an option is written, so one is opened when there is a fault to locate. */
  private locateOptions(diagnostics: readonly native.Diagnostic[]): readonly native.Diagnostic[] {
    const { api, configFile } = this.project;
    if (diagnostics.length === 0) return diagnostics;
    const snapshot = api.createSnapshot({ openProjects: [configFile] });
    const located =
      snapshot.getConfiguredProject(configFile)?.program.getProgramDiagnostics() ?? [];
    snapshot.dispose();
    return diagnostics.map((diagnostic) =>
      diagnostic.fileName
        ? diagnostic
        : (located.find(({ text }) => text === diagnostic.text) ?? diagnostic),
    );
  }

  private findingsOf(diagnostics: native.Diagnostic[]): Finding[] {
    const { sync } = this.project.typescript;
    const remarkOf = (diagnostic: native.Diagnostic): Remark => {
      const { fileName: file, startPosition: start, pos, end } = diagnostic;
      const place =
        file && start
          ? { file, line: start.line + 1, column: start.character + 1, length: end - pos }
          : undefined;
      return { message: sync.flattenDiagnosticMessage(diagnostic, "\n"), place };
    };
    return sync
      .sortAndDeduplicateDiagnostics(diagnostics)
      .map((each) => fromCompiler(each, remarkOf));
  }
}

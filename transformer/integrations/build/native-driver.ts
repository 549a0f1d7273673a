import type * as native from "typescript-7/sync";
import type { Analysis, AnalysisSettings } from "../../analysis/analysis.js";
import { appendStatements } from "../../emit/declaration-text.js";
import { readConfigChain } from "../../project/config-file.js";
import type { NativeProject } from "../../project/native-project.js";
import { isDeclarationFile } from "../../model/location.js";
import { emitsDeclarations } from "../tsc/typescript.js";
import { type Driver, type Emitted } from "./driver.js";
import { type Findings, NativeCheck } from "./native-check.js";
import { type Compiled, NativeScripts } from "./native-scripts.js";
import { firstFindings, type Problem, type Remark, severities } from "./problem.js";

/** TypeScript 7 takes no transformers: types and declarations come from the original text, JavaScript from the edited text. */
export class NativeDriver implements Driver {
  private readonly types: NativeCheck;
  private readonly scripts: NativeScripts;

  constructor(
    readonly project: NativeProject,
    watching: boolean,
  ) {
    this.types = new NativeCheck(project, watching);
    this.scripts = new NativeScripts(project);
  }

  buildInfoFile(): string | undefined {
    return this.project.api.getTsBuildInfoEmitOutputFilePath({
      ...this.project.config.options,
      incremental: true,
    });
  }

  outputFiles(): readonly string[] {
    return [...this.project.program.program.emitToString().outputFiles.keys()];
  }

  resume(outputsIntact: boolean): void {
    if (!outputsIntact) this.scripts.forget();
  }

  analyze(importsFrom: AnalysisSettings["importsFrom"]): Analysis {
    return this.project.analyze(importsFrom);
  }

  check(): readonly Problem[] {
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
    let types: Findings | undefined;
    const found = firstFindings(
      () => program.getSyntacticDiagnostics(),
      () =>
        this.locateOptions([
          ...program.getProgramDiagnostics(),
          ...(types = this.types.run()).global,
        ]),
      () => types!.semantic,
      () =>
        emitsDeclarations(options) && (options.noEmit || options.noEmitOnError)
          ? program.getDeclarationDiagnostics()
          : [],
    );
    return this.describe([...syntax, ...config.errors, ...found]);
  }

  emit(analysis: Analysis): Emitted {
    const { options } = this.project.config;
    const parts = options.noEmit
      ? []
      : [
          ...(options.emitDeclarationOnly ? [] : [this.scripts.emit(analysis.edits)]),
          ...(emitsDeclarations(options) ? [this.emitDeclarations(analysis)] : []),
        ];
    return {
      outputs: parts.flatMap((part) => part.outputs),
      problems: this.describe(parts.flatMap((part) => part.diagnostics)),
      partial: parts.some((part) => part.emitSkipped),
    };
  }

  private emitDeclarations(analysis: Analysis): Compiled {
    const { program, typescript } = this.project;
    const { outputFiles, diagnostics, emitSkipped } = program.program.emitToString(
      typescript.sync.EmitOnly.OnlyDts,
    );
    const outputs = [...outputFiles].map(([file, { text, sourceFileName: source }]) => {
      const metadata = source && isDeclarationFile(file) ? analysis.metadata(source) : undefined;
      return { file, source, text: metadata ? appendStatements(text, metadata) : text };
    });
    return { outputs, diagnostics, emitSkipped };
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

  private describe(diagnostics: native.Diagnostic[]): Problem[] {
    const { sync } = this.project.typescript;
    const remark = (diagnostic: native.Diagnostic): Remark => {
      const { fileName: file, startPosition: start, pos, end } = diagnostic;
      const place =
        file && start
          ? { file, line: start.line + 1, column: start.character + 1, length: end - pos }
          : undefined;
      return { message: sync.flattenDiagnosticMessage(diagnostic, "\n"), place };
    };
    return sync.sortAndDeduplicateDiagnostics(diagnostics).map((diagnostic) => ({
      ...remark(diagnostic),
      severity: severities[diagnostic.category],
      code: diagnostic.code,
      related: diagnostic.relatedInformation?.map(remark),
    }));
  }
}

import type ts from "typescript";
import type { Analysis, AnalysisSettings } from "../../analysis/analysis.js";
import { registry } from "../../diagnostics/registry.js";
import { ClassicProject } from "../../project/classic-project.js";
import { readPluginOptions } from "../../project/plugin-entry.js";
import { readText } from "../../project/text-file.js";
import type { ClassicTypeScript } from "../../project/typescript.js";
import { wireProgram } from "../tsc/wire-program.js";
import { emitsDeclarations } from "../tsc/typescript.js";
import type { Driver, DriverSettings, Emitted, Output } from "./driver.js";
import { type Finding, firstFound, fromCompiler, type Remark } from "./finding.js";
import { isAtLeast } from "./settings.js";

const ownCodes = new Set(Object.values(registry).map(({ code }) => code));

/** TypeScript 5 and 6 emit through the same transformer as under ts-patch, and their own builder says what to do again. */
export class ClassicDriver implements Driver {
  readonly project: ClassicProject;
  private compilerState?: string;
  private builder?: ts.EmitAndSemanticDiagnosticsBuilderProgram;

  constructor(
    configFile: string,
    typescript: ClassicTypeScript,
    private readonly settings: DriverSettings,
  ) {
    const overrides = { ...settings.overrides } as ts.CompilerOptions;
    if (!settings.checksTypes) {
      // Either option would have each file checked before it is emitted. Before 5.6, `noCheck` is not public.
      overrides.noEmitOnError = false;
      if (isAtLeast(typescript, 5, 6)) overrides.noCheck = true;
    }
    this.project = new ClassicProject(configFile, typescript, {
      overrides,
      versioned: settings.watch || settings.isIncremental,
    });
  }

  outputFiles(): readonly string[] {
    const { ts, config } = this.project;
    return config.options.noEmit
      ? []
      : config.fileNames.flatMap((file) =>
          ts.getOutputFileNames(config, file, !ts.sys.useCaseSensitiveFileNames),
        );
  }

  resume(isIntact: boolean): void {
    const { ts, config } = this.project;
    if (!isIntact) {
      this.builder = undefined;
      this.compilerState = undefined;
    } else if (!this.builder && this.settings.isIncremental) {
      const readFile = (file: string): string | undefined => (this.compilerState = readText(file));
      const host = { ...this.project.createHost(), readFile };
      this.builder = ts.readBuilderProgram(config.options, host);
    }
  }

  analyze(importsFrom: AnalysisSettings["importsFrom"]): Analysis {
    const { trackedTs, program, config, configFile } = this.project;
    return config.options.noEmit
      ? this.project.analyze(importsFrom)
      : wireProgram(trackedTs, program, readPluginOptions(configFile), true)();
  }

  check(): readonly Finding[] {
    const {
      ts,
      program,
      config: { options },
    } = this.project;
    const configFaults = program.getConfigFileParsingDiagnostics();
    if (this.settings.watch || this.settings.isIncremental) {
      this.builder = ts.createEmitAndSemanticDiagnosticsBuilderProgram(
        program,
        this.project.createHost(),
        this.builder,
        configFaults,
      );
    }
    const checked = this.builder ?? program;
    const found = firstFound(
      () => checked.getSyntacticDiagnostics(),
      // A wired program lists Quillon's errors here too, which the build reports by itself.
      () => [
        ...checked.getOptionsDiagnostics(),
        ...checked.getGlobalDiagnostics().filter(({ code }) => !ownCodes.has(code)),
      ],
      () => checked.getSemanticDiagnostics(),
      () =>
        emitsDeclarations(options) && (options.noEmit || options.noEmitOnError)
          ? checked.getDeclarationDiagnostics()
          : [],
    );
    return this.findingsOf([...configFaults, ...found]);
  }

  emit(): Emitted {
    const { noEmit, incremental, composite } = this.project.config.options;
    const outputs: Output[] = [];
    const { diagnostics, emitSkipped } = (this.builder ?? this.project.program).emit(
      undefined,
      this.collectInto(outputs),
    );
    return {
      outputs,
      findings: this.findingsOf(diagnostics),
      partial: emitSkipped && !noEmit,
      compilerState: incremental || composite ? this.compilerState : undefined,
    };
  }

  emitFiles(_analysis: Analysis, sources: readonly string[]): readonly Output[] {
    const { program, config } = this.project;
    const outputs: Output[] = [];
    const collect = this.collectInto(outputs);
    if (config.options.outFile) program.emit(undefined, collect);
    else for (const source of sources) program.emit(program.getSourceFile(source), collect);
    return outputs;
  }

  private collectInto(outputs: Output[]): ts.WriteFileCallback {
    const { ts, config } = this.project;
    const buildInfoFile = ts.getTsBuildInfoEmitOutputFilePath(config.options);
    return (file, text, byteOrderMark, _onError, sources) => {
      if (file === buildInfoFile) {
        this.compilerState = text;
        return;
      }
      const source = sources?.length === 1 ? sources[0].fileName : undefined;
      outputs.push({ file, text: byteOrderMark ? `\uFEFF${text}` : text, source });
    };
  }

  private findingsOf(diagnostics: readonly ts.Diagnostic[]): Finding[] {
    const { ts } = this.project;
    const remarkOf = (part: ts.DiagnosticRelatedInformation): Remark => {
      const { file, start, length = 0 } = part;
      const message = ts.flattenDiagnosticMessageText(part.messageText, "\n");
      if (!file || start === undefined) return { message };
      const { line, character } = ts.getLineAndCharacterOfPosition(file, start);
      const place = { file: file.fileName, line: line + 1, column: character + 1, length };
      return { message, place };
    };
    return ts
      .sortAndDeduplicateDiagnostics(diagnostics)
      .map((each) => fromCompiler(each, remarkOf));
  }
}

import type ts from "typescript";
import type { Analysis, AnalysisSettings } from "../../analysis/analysis.js";
import { registry } from "../../diagnostics/registry.js";
import type { ClassicProject } from "../../project/classic-project.js";
import { readPluginOptions } from "../../project/plugin-entry.js";
import { readText } from "../../project/text-file.js";
import { wireProgram } from "../tsc/wire-program.js";
import { emitsDeclarations } from "../tsc/typescript.js";
import { type Driver, type Emitted, isIncremental, type Output } from "./driver.js";
import { firstFindings, type Problem, type Remark, severities } from "./problem.js";

const ownCodes = new Set(Object.values(registry).map(({ code }) => code));

/** TypeScript 5 and 6 emit through the same transformer as under ts-patch, and their own builder says what to do again. */
export class ClassicDriver implements Driver {
  private builder?: ts.EmitAndSemanticDiagnosticsBuilderProgram;
  private buildInfo?: string;

  constructor(
    readonly project: ClassicProject,
    private readonly watching: boolean,
  ) {}

  buildInfoFile(): string | undefined {
    return this.project.ts.getTsBuildInfoEmitOutputFilePath({
      ...this.project.config.options,
      incremental: true,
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

  resume(outputsIntact: boolean): void {
    const {
      ts,
      config: { options },
    } = this.project;
    if (!outputsIntact) this.builder = this.buildInfo = undefined;
    else if (!this.builder && isIncremental(options)) {
      const readFile = (file: string): string | undefined => (this.buildInfo = readText(file));
      this.builder = ts.readBuilderProgram(options, { ...this.project.createHost(), readFile });
    }
  }

  analyze(importsFrom: AnalysisSettings["importsFrom"]): Analysis {
    const { trackedTs, program, config, configFile } = this.project;
    return config.options.noEmit
      ? this.project.analyze(importsFrom)
      : wireProgram(trackedTs, program, readPluginOptions(configFile))();
  }

  check(): readonly Problem[] {
    const {
      ts,
      program,
      config: { options },
    } = this.project;
    const configFaults = program.getConfigFileParsingDiagnostics();
    if (this.watching || isIncremental(options)) {
      this.builder = ts.createEmitAndSemanticDiagnosticsBuilderProgram(
        program,
        this.project.createHost(),
        this.builder,
        configFaults,
      );
    } else this.builder = undefined;
    const checked = this.builder ?? program;
    const found = firstFindings(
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
    return this.describe([...configFaults, ...found]);
  }

  emit(): Emitted {
    const outputs: Output[] = [];
    const buildInfoFile = this.buildInfoFile();
    const { diagnostics, emitSkipped } = (this.builder ?? this.project.program).emit(
      undefined,
      (file, text, byteOrderMark, _onError, sources) => {
        if (file === buildInfoFile) this.buildInfo = text;
        else {
          outputs.push({
            file,
            text: byteOrderMark ? `\uFEFF${text}` : text,
            source: sources?.length === 1 ? sources[0].fileName : undefined,
          });
        }
      },
    );
    return {
      outputs,
      problems: this.describe(diagnostics),
      partial: emitSkipped && !this.project.config.options.noEmit,
      buildInfo: this.buildInfo,
    };
  }

  private describe(diagnostics: readonly ts.Diagnostic[]): Problem[] {
    const { ts } = this.project;
    const remark = ({
      file,
      start,
      length = 0,
      messageText,
    }: ts.DiagnosticRelatedInformation): Remark => {
      const message = ts.flattenDiagnosticMessageText(messageText, "\n");
      if (!file || start === undefined) return { message };
      const { line, character } = ts.getLineAndCharacterOfPosition(file, start);
      return {
        message,
        place: { file: file.fileName, line: line + 1, column: character + 1, length },
      };
    };
    return ts.sortAndDeduplicateDiagnostics(diagnostics).map((diagnostic) => ({
      ...remark(diagnostic),
      severity: severities[diagnostic.category],
      code: diagnostic.code,
      related: diagnostic.relatedInformation?.map(remark),
    }));
  }
}

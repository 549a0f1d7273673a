import { isDeepStrictEqual } from "node:util";
import type * as native from "typescript-7/sync";
import type { Analysis, AnalysisSettings } from "../../analysis/analysis.js";
import { applyToText, type EditedText } from "../../emit/apply-to-text.js";
import { appendStatements } from "../../emit/declaration-text.js";
import { readConfigChain } from "../../project/config-file.js";
import type { NativeProject } from "../../project/native-project.js";
import { isDeclarationFile } from "../../project/tracked-project.js";
import { type Driver, emitsDeclarations, type Emitted, type Output } from "./driver.js";
import { type EditedProgram, editProgram } from "./edited-program.js";
import { addsImports, withPlainRequire } from "./plain-require.js";
import { firstFindings, type Problem, type Remark, severities } from "./problem.js";
import { mapToOriginal } from "./source-maps.js";

/** What each script or map was last made from, since composing a map costs more than emitting it. */
type Origins = Map<string, { readonly source: string; readonly original?: string; readonly edited?: string; readonly emitted: string }>;

/** TypeScript 7 takes no transformers: types and declarations come from the original text, JavaScript from the edited text. */
export class NativeDriver implements Driver {
  private edited?: EditedProgram;
  private given: Origins = new Map();

  constructor(readonly project: NativeProject) {}

  buildInfoFile(): string | undefined {
    return this.project.api.getTsBuildInfoEmitOutputFilePath({ ...this.project.config.options, incremental: true });
  }

  outputFiles(): readonly string[] {
    return [...this.project.program.program.emitToString().outputFiles.keys()];
  }

  resume(outputsIntact: boolean): void {
    if (!outputsIntact) this.given.clear();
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
    const syntax = readConfigChain(configFile).flatMap(({ file }) => api.readConfigFile(file).error ?? []);
    const found = firstFindings(
      () => program.getSyntacticDiagnostics(),
      () => this.locateOptions([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]),
      () => program.getSemanticDiagnostics(),
      () => (emitsDeclarations(options) && (options.noEmit || options.noEmitOnError) ? program.getDeclarationDiagnostics() : []),
    );
    return this.describe([...syntax, ...config.errors, ...found]);
  }

  emit(analysis: Analysis): Emitted {
    const { options } = this.project.config;
    const before = this.given;
    this.given = new Map();
    const parts = options.noEmit
      ? []
      : [
          ...(options.emitDeclarationOnly ? [] : [this.emitScripts(analysis, before)]),
          ...(emitsDeclarations(options) ? [this.emitDeclarations(analysis)] : []),
        ];
    return {
      outputs: parts.flatMap((part) => part.outputs),
      problems: parts.flatMap((part) => part.problems),
      partial: parts.some((part) => part.partial),
    };
  }

  private emitScripts(analysis: Analysis, before: Origins): Emitted {
    const { project } = this;
    const { sourceMap, inlineSourceMap } = project.config.options;
    const edits = new Map<string, EditedText>();
    for (const [file, fileEdits] of analysis.edits) {
      const toApply = addsImports(fileEdits) && this.emitsCommonJs(file) ? withPlainRequire(fileEdits) : fileEdits;
      edits.set(file, applyToText(file, project.textOf(file)!, toApply));
    }
    const { program, affected } = (this.edited = editProgram(project, edits, this.edited));
    const chosen = affected && this.chooseFiles(affected, before);
    if (chosen) this.given = new Map(before);
    const emitted = chosen ? program.getJavaScriptEmit(chosen) : program.emitToString(project.typescript.sync.EmitOnly.OnlyJs);
    return this.collect(emitted, ({ file, text, source = "" }) => {
      const edited = edits.get(source);
      const origin = { source, original: edited && project.textOf(source), edited: edited?.code, emitted: text };
      this.given.set(file, origin);
      if (isDeepStrictEqual(before.get(file), origin)) return undefined;
      return edited && (sourceMap || inlineSourceMap) ? mapToOriginal(file, text, edited) : text;
    });
  }

  /** Emitting chosen files ignores the compiler's refusal to overwrite an input, so it may only repeat what was allowed before. */
  private chooseFiles(affected: readonly string[], before: Origins): string[] | undefined {
    const originals = new Map([...before.values()].map(({ source, original }) => [source, original]));
    if (originals.size === 0 || !affected.every((file) => originals.has(file))) return undefined;
    // A change within erased text leaves the JavaScript as it is, and moves its map.
    const remapped = [...originals].flatMap(([source, text]) =>
      text === undefined || text === this.project.textOf(source) ? [] : [source],
    );
    return [...new Set([...affected, ...remapped])];
  }

  private emitDeclarations(analysis: Analysis): Emitted {
    const {
      program: { program },
      typescript,
    } = this.project;
    return this.collect(program.emitToString(typescript.sync.EmitOnly.OnlyDts), ({ file, text, source }) => {
      const metadata = source && isDeclarationFile(file) ? analysis.metadata(source) : undefined;
      return metadata ? appendStatements(text, metadata) : text;
    });
  }

  /** `finish` gives an output's final text, or nothing to leave it out. */
  private collect({ outputFiles, diagnostics, emitSkipped }: native.EmitOutput, finish: (output: Output) => string | undefined): Emitted {
    const outputs = [...outputFiles].flatMap(([file, { text, sourceFileName: source }]) => {
      const finished = finish({ file, text, source });
      return finished === undefined ? [] : [{ file, source, text: finished }];
    });
    return { outputs, problems: this.describe([...diagnostics]), partial: emitSkipped };
  }

  private emitsCommonJs(file: string): boolean {
    const {
      config: {
        options: { module = 0 },
      },
      program: { program },
      typescript: {
        sync: { ModuleKind },
      },
    } = this.project;
    if (module === ModuleKind.CommonJS) return !/\.m[jt]s$/.test(file);
    const followsNode = module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
    return followsNode && program.getSourceFileMetadata(file)?.impliedNodeFormat === ModuleKind.CommonJS;
  }

  /** Only a program opened from its tsconfig knows where an option is written, so one is opened when there is a fault to locate. */
  private locateOptions(diagnostics: readonly native.Diagnostic[]): readonly native.Diagnostic[] {
    const { api, configFile } = this.project;
    if (diagnostics.length === 0) return diagnostics;
    const snapshot = api.createSnapshot({ openProjects: [configFile] });
    const located = snapshot.getConfiguredProject(configFile)?.program.getProgramDiagnostics() ?? [];
    snapshot.dispose();
    return diagnostics.map((diagnostic) =>
      diagnostic.fileName ? diagnostic : (located.find(({ text }) => text === diagnostic.text) ?? diagnostic),
    );
  }

  private describe(diagnostics: native.Diagnostic[]): Problem[] {
    const { sync } = this.project.typescript;
    const remark = (diagnostic: native.Diagnostic): Remark => {
      const { fileName: file, startPosition: start, pos, end } = diagnostic;
      const place = file && start ? { file, line: start.line + 1, column: start.character + 1, length: end - pos } : undefined;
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

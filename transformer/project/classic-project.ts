import path from "node:path";
import type ts from "typescript";
import type { Analysis, AnalysisSettings } from "../analysis/analysis.js";
import { analyze } from "../analysis/analyze.js";
import { classicCompiler } from "../compiler/classic.js";
import type { Compiler } from "../compiler/compiler.js";
import { type ProjectSettings, TrackedProject } from "./tracked-project.js";
import type { Transpiled, TranspileOptions } from "./transpile.js";
import type { ClassicTypeScript } from "./typescript.js";

export interface ClassicSettings extends ProjectSettings {
  /** Compiler options that win over the tsconfig's; `undefined` unsets one. */
  readonly overrides?: ts.CompilerOptions;
  /** Gives each file the version that a builder needs. */
  readonly versioned?: boolean;
}

/** A project on TypeScript 4.9 to 6. */
export class ClassicProject extends TrackedProject<ts.ParsedCommandLine, ts.Program> {
  /** Parsed files outlive programs, for as long as the options that they were parsed and bound with. */
  private parsedFiles = { options: "", files: new Map<string, ts.SourceFile>() };

  constructor(
    configFile: string,
    private readonly typescript: ClassicTypeScript,
    private readonly settings: ClassicSettings = {},
  ) {
    super(configFile, settings);
  }

  get ts(): typeof ts {
    return this.typescript.ts;
  }

  /** The compiler for an analysis, which reads files beyond the program's: what it sees is recorded too. */
  get trackedTs(): typeof ts {
    return Object.create(this.ts, { sys: { value: { ...this.ts.sys, ...this.disk.host } } });
  }

  compiler(): Compiler {
    return classicCompiler(this.trackedTs, this.program);
  }

  close(): void {
    this.parsedFiles.files.clear();
    this.unload();
  }

  createHost(): ts.CompilerHost {
    const {
      ts,
      disk,
      settings: { versioned },
    } = this;
    const { files } = this.parsedFiles;
    return {
      ...ts.createCompilerHost(this.config.options),
      ...disk.host,
      getDirectories: (name) => (disk.ask("entries", name) ? ts.sys.getDirectories(name) : []),
      createHash: ts.sys.createHash,
      getSourceFile(name, settings, _onError, mustBeNew) {
        const text = disk.read(name);
        if (text === undefined) return undefined;
        const known = files.get(name);
        const format = typeof settings === "object" ? settings.impliedNodeFormat : undefined;
        if (known?.text === text && known.impliedNodeFormat === format && !mustBeNew) return known;
        const file = ts.createSourceFile(name, text, settings);
        if (versioned) Object.assign(file, { version: ts.sys.createHash!(text) });
        files.set(name, file);
        return file;
      },
      // As tsc does: comments in TypeScript files are parsed only where they can cause an error.
      jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors,
    };
  }

  protected parseConfig(): ts.ParsedCommandLine {
    const { ts, disk, configFile } = this;
    const source = ts.readJsonConfigFile(configFile, (name) => disk.read(name) ?? "");
    const host = { ...ts.sys, ...disk.host };
    return ts.parseJsonSourceFileConfigFileContent(
      source,
      host,
      path.dirname(configFile),
      this.settings.overrides,
      configFile,
    );
  }

  protected createProgram(config: ts.ParsedCommandLine, oldProgram?: ts.Program): ts.Program {
    const options = JSON.stringify(config.options);
    if (options !== this.parsedFiles.options) this.parsedFiles = { options, files: new Map() };
    return this.ts.createProgram({
      rootNames: config.fileNames,
      options: config.options,
      projectReferences: config.projectReferences,
      configFileParsingDiagnostics: this.ts.getConfigFileParsingDiagnostics(config),
      host: this.createHost(),
      oldProgram,
    });
  }

  protected updateProgram(program: ts.Program): ts.Program {
    return this.createProgram(this.config, program);
  }

  protected fileNamesOf(program: ts.Program): readonly string[] {
    return program.getSourceFiles().map((file) => file.fileName);
  }

  protected sourceText(fileName: string): string | undefined {
    return this.program.getSourceFile(fileName)?.text;
  }

  protected analyzeProgram(settings: AnalysisSettings): Analysis {
    return analyze(this.compiler(), settings);
  }

  protected transpileModule(fileName: string, text: string, options: TranspileOptions): Transpiled {
    return this.ts.transpileModule(text, {
      fileName,
      compilerOptions: options as ts.CompilerOptions,
    });
  }
}

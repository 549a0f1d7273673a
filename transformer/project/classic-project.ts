import path from "node:path";
import type ts from "typescript";
import type { Analysis, AnalysisSettings } from "../analysis/analysis.js";
import { analyze } from "../analysis/analyze.js";
import { classicCompiler } from "../compiler/classic.js";
import { keptResolutions, type Resolving } from "../compiler/classic-resolutions.js";
import type { Compiler } from "../compiler/compiler.js";
import { extended, getOrAdd } from "../model/maps.js";
import { breakingCycles, unusedDeclarationDir } from "./references.js";
import { type ProjectSettings, TrackedProject } from "./tracked-project.js";
import type { Transpiled, TranspileOptions } from "./transpile.js";
import type { ClassicTypeScript } from "./typescript.js";

export interface ClassicSettings extends ProjectSettings {
  /** Compiler options that win over the tsconfig's; `undefined` unsets one. */
  readonly overrides?: ts.CompilerOptions;
  /** Gives each file the version that a builder needs. */
  readonly versioned?: boolean;
  /** Makes the next program sooner after an edit of imports. */
  readonly keepsResolutions?: boolean;
}

/** A project on TypeScript 4.9 to 6. */
export class ClassicProject extends TrackedProject<ts.ParsedCommandLine, ts.Program> {
  /** Parsed files outlive programs, for as long as the options that they were parsed and bound with. */
  private parsedFiles = { options: "", files: new Map<string, ts.SourceFile>() };
  /** A program is reused only while these are the same objects. */
  private readonly referencedConfigs = new Map<string, ts.ParsedCommandLine | undefined>();
  private resolutions: Resolving | undefined;

  constructor(
    configFile: string,
    private readonly typescript: ClassicTypeScript,
    private readonly settings: ClassicSettings = {},
  ) {
    super(configFile, breakingCycles(configFile, settings));
  }

  get ts(): typeof ts {
    return this.typescript.ts;
  }

  /** The compiler for an analysis, which reads files beyond the program's: what it sees is recorded too. */
  get trackedTs(): typeof ts {
    return Object.create(this.ts, { sys: { value: extended(this.ts.sys, this.disk.host) } });
  }

  compiler(): Compiler {
    return classicCompiler(this.trackedTs, this.program);
  }

  close(): void {
    this.parsedFiles.files.clear();
    this.unload();
  }

  createHost(): ts.CompilerHost {
    const { ts, disk } = this;
    return extended(ts.createCompilerHost(this.config.options), {
      ...disk.host,
      getDirectories: (name) => (disk.ask("entries", name) ? ts.sys.getDirectories(name) : []),
      createHash: ts.sys.createHash,
      getSourceFile: (name, settings, _onError, mustBeNew) =>
        this.sourceFile(name, settings, mustBeNew),
      // As tsc does: comments in TypeScript files are parsed only where they can cause an error.
      jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors,
    } satisfies Partial<ts.CompilerHost>);
  }

  protected parseConfig(): ts.ParsedCommandLine {
    return this.parseConfigFile(this.configFile, this.settings.overrides);
  }

  protected createProgram(config: ts.ParsedCommandLine): ts.Program {
    const optionsText = JSON.stringify(config.options);
    if (optionsText !== this.parsedFiles.options) {
      this.parsedFiles = { options: optionsText, files: new Map() };
    }
    this.referencedConfigs.clear();
    this.resolutions = undefined;
    return this.programFrom(config, undefined);
  }

  /** Once an import has changed, the compiler takes only resolutions from an old program, and kept ones are faster. */
  protected updateProgram(program: ts.Program, edited: readonly string[]): ts.Program {
    const importsOf = (text = ""): string =>
      this.ts
        .preProcessFile(text)
        .importedFiles.map(({ fileName }) => fileName)
        .join("\n");
    const hasNewImports = (name: string): boolean =>
      importsOf(program.getSourceFile(name)?.text) !== importsOf(this.disk.read(name));
    const startsAfresh = this.resolutions !== undefined && edited.some(hasNewImports);
    return this.programFrom(this.config, startsAfresh ? undefined : program);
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

  private programFrom(
    config: ts.ParsedCommandLine,
    oldProgram: ts.Program | undefined,
  ): ts.Program {
    const host = this.createHost();
    if (this.settings.keepsResolutions && parseInt(this.ts.version) >= 5) {
      this.resolutions ??= keptResolutions(this.ts, host, config.options);
      Object.assign(host, this.resolutions);
    }
    let { options } = config;
    if (this.referencedSources() !== "none") {
      options = { ...options, configFile: options.configFile };
      options.disableSourceOfProjectReferenceRedirect = false;
      host.getParsedCommandLine = (file) => this.referencedConfig(file);
      // This is public only on a watcher's host, which hands it on to a compiler host in the same way.
      Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
    }
    return this.ts.createProgram({
      rootNames: config.fileNames,
      options,
      projectReferences: config.projectReferences,
      configFileParsingDiagnostics: this.ts.getConfigFileParsingDiagnostics(config),
      host,
      oldProgram,
    });
  }

  private sourceFile(
    name: string,
    settings: ts.ScriptTarget | ts.CreateSourceFileOptions,
    mustBeNew = false,
  ): ts.SourceFile | undefined {
    const { ts } = this;
    const text = this.disk.read(name);
    if (text === undefined) return undefined;
    const known = this.parsedFiles.files.get(name);
    const format = typeof settings === "object" ? settings.impliedNodeFormat : undefined;
    if (known?.text === text && known.impliedNodeFormat === format && !mustBeNew) return known;
    const file = ts.createSourceFile(name, text, settings);
    if (this.settings.versioned) Object.assign(file, { version: ts.sys.createHash!(text) });
    this.parsedFiles.files.set(name, file);
    return file;
  }

  private parseConfigFile(file: string, overrides?: ts.CompilerOptions): ts.ParsedCommandLine {
    const { ts, disk } = this;
    const source = ts.readJsonConfigFile(file, (name) => disk.read(name) ?? "");
    const host = extended(ts.sys, disk.host);
    return ts.parseJsonSourceFileConfigFileContent(
      source,
      host,
      path.dirname(file),
      overrides,
      file,
    );
  }

  private referencedConfig(file: string): ts.ParsedCommandLine | undefined {
    return getOrAdd(this.referencedConfigs, file, () => {
      if (!this.disk.host.fileExists(file)) return undefined;
      const config = this.parseConfigFile(file);
      if (this.referencedSources() === "imported") {
        config.options.declarationDir = unusedDeclarationDir(file);
      }
      return config;
    });
  }
}

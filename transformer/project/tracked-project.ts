import path from "node:path";
import type { Analysis, AnalysisSettings } from "../analysis/analysis.js";
import type { Compiler } from "../compiler/compiler.js";
import { isDeclarationFile } from "../model/location.js";
import { readConfigChain, referencesOf } from "./config-file.js";
import { Disk, questions } from "./disk.js";
import { readPluginOptions } from "./plugin-entry.js";
import type { Project, ProjectOptions } from "./project.js";
import { SetupError } from "./setup-error.js";
import { forwardSlashes } from "./text-file.js";
import {
  type Runner,
  type Transpiled,
  type TranspileFormat,
  transpilation,
  type TranspileOptions,
} from "./transpile.js";

export interface ProjectSettings {
  /** Takes the place of the tsconfig's `files` and `include`. */
  readonly rootFiles?: readonly string[];
}

export interface ParsedConfig {
  readonly fileNames: readonly string[];
  readonly options: object;
}

/** What both compilers' projects share: knowing when a program is out of date, and loading it no sooner than needed. */
export abstract class TrackedProject<Config extends ParsedConfig, Program> implements Project {
  readonly disk = new Disk();
  protected parsed?: Config;
  private loaded?: Program;
  /** The last program, if only the text of these source files has changed since. */
  private reusable?: { readonly program: Program; readonly edited: Set<string> };
  private names?: ReadonlySet<string>;
  private readonly analyses = new Map<string, Analysis>();

  constructor(
    readonly configFile: string,
    private readonly given: ProjectSettings,
  ) {}

  protected abstract parseConfig(): Config;
  protected abstract createProgram(config: Config): Program;
  protected abstract updateProgram(program: Program, edited: readonly string[]): Program;
  protected abstract fileNamesOf(program: Program): readonly string[];
  protected abstract sourceText(fileName: string): string | undefined;
  protected abstract analyzeProgram(settings: AnalysisSettings): Analysis;
  protected abstract transpileModule(
    fileName: string,
    text: string,
    options: TranspileOptions,
  ): Transpiled;
  abstract compiler(): Compiler;
  abstract close(): void;

  get config(): Config {
    if (!this.parsed) {
      if (questions.kind(this.configFile) !== "file") throw missingConfig(this.configFile);
      for (const { file } of readConfigChain(this.configFile)) this.disk.read(file);
      this.parsed = this.currentConfig();
    }
    return this.parsed;
  }

  get program(): Program {
    const { reusable } = this;
    this.reusable = undefined;
    return (this.loaded ??= reusable
      ? this.updateProgram(reusable.program, [...reusable.edited])
      : this.createProgram(this.config));
  }

  /** Every file of the program, declaration files included. */
  fileNames(): ReadonlySet<string> {
    return (this.names ??= new Set(this.fileNamesOf(this.program)));
  }

  rootFiles(): readonly string[] {
    return this.config.fileNames;
  }

  references(): readonly string[] {
    return readConfigChain(this.configFile).slice(0, 1).flatMap(referencesOf);
  }

  options(): ProjectOptions {
    return this.config.options;
  }

  inputs(): readonly string[] {
    this.fileNames();
    return [...this.disk.files].flatMap(([name, { text }]) =>
      text === undefined || isDefaultLibrary(name) ? [] : [name],
    );
  }

  directories(): readonly string[] {
    const folders = this.disk.directories();
    const home = path.dirname(this.configFile);
    // A new folder shows as a change in its parent, which may hold no source of its own.
    for (const folder of folders) {
      if (folder.startsWith(`${home}/`)) folders.add(path.dirname(folder));
    }
    return [...folders.add(home)];
  }

  textOf(fileName: string): string | undefined {
    const name = forwardSlashes(fileName);
    return this.fileNames().has(name) && !isDeclarationFile(name)
      ? this.sourceText(name)
      : undefined;
  }

  refresh(): boolean {
    if (!this.parsed) {
      this.disk.forget();
      return questions.kind(this.configFile) === "file";
    }
    const { edited, rearranged } = this.disk.catchUp();
    const isSource = (name: string): boolean =>
      !name.endsWith(".json") && (!this.names || this.names.has(name));
    if (
      rearranged ||
      !edited.every(isSource) ||
      this.currentConfig().fileNames.join("\n") !== this.parsed.fileNames.join("\n")
    ) {
      this.unload();
      return true;
    }
    if (edited.length === 0) return false;
    if (this.loaded) this.reusable = { program: this.loaded, edited: new Set() };
    for (const name of edited) this.reusable?.edited.add(name);
    this.dropProgram();
    return true;
  }

  analyze(importsFrom: AnalysisSettings["importsFrom"]): Analysis {
    let analysis = this.analyses.get(importsFrom);
    if (!analysis) {
      this.fileNames();
      const { options, errors } = readPluginOptions(this.configFile);
      analysis = this.analyzeProgram({ options, importsFrom });
      if (errors.length > 0) {
        analysis = Object.create(analysis, {
          errors: { value: [...errors, ...analysis.errors] },
        }) as Analysis;
      }
      this.analyses.set(importsFrom, analysis);
    }
    return analysis;
  }

  transpile(
    fileName: string,
    text: string,
    format: TranspileFormat,
    runner?: Runner,
  ): { code: string; map: string } {
    const { name, options, finish } = transpilation(
      forwardSlashes(fileName),
      this.config.options,
      format,
      runner,
    );
    return finish(this.transpileModule(name, text, options));
  }

  /** Forgets everything, so that the next use starts from the disk. */
  protected unload(): void {
    this.parsed = this.reusable = undefined;
    this.disk.forget();
    this.dropProgram();
  }

  private currentConfig(): Config {
    const { rootFiles } = this.given;
    return rootFiles
      ? { ...this.parseConfig(), fileNames: rootFiles.map(forwardSlashes) }
      : this.parseConfig();
  }

  private dropProgram(): void {
    this.loaded = this.names = undefined;
    this.analyses.clear();
  }
}

export function isDefaultLibrary(fileName: string): boolean {
  return /\/(typescript[^/]*|@typescript\/old)\/lib\/lib(\.[^/]+)?\.d\.ts$/.test(fileName);
}

function missingConfig(configFile: string): SetupError {
  return new SetupError({
    name: "outside-project",
    headline: `There is no tsconfig at ${configFile}.`,
    fix: "Give the path of one that exists, or create it with `npx tsc --init`.",
  });
}

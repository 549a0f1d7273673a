import path from "node:path";
import type { Analysis, AnalysisSettings } from "../analysis/analysis.js";
import type { Compiler } from "../compiler/compiler.js";
import { isDeclarationFile } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import { readConfigChain, referencesOf } from "./config-file.js";
import { type Buffers, Disk, type DiskChanges, questions } from "./disk.js";
import { readPluginOptions } from "./plugin-entry.js";
import type { Project, ProjectOptions } from "./project.js";
import type { ReferencedSources } from "./references.js";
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
  /** `none` if absent. */
  readonly referencedSources?: ReferencedSources;
  /** Gives the text that the compiler is shown in place of a file's own. */
  readonly readAs?: (fileName: string, text: string) => string;
  /** An editor's open files, which take the place of the saved ones. */
  readonly buffers?: Buffers;
}

export interface ParsedConfig {
  readonly fileNames: readonly string[];
  readonly options: object;
}

/**
 * What both compilers' projects share: knowing when a program is out of date, and loading it no sooner than needed.
 *
 * Every question that the compiler or an analysis asks of the disk goes through `disk`, and the program is up to date for
 * as long as every answer holds. When only the text of its files has changed, the next program is made from the last.
 * After any other change, such as a new file where an import once found none, everything is loaded again.
 */
export abstract class TrackedProject<Config extends ParsedConfig, Program> implements Project {
  readonly disk: Disk;
  protected parsed?: Config;
  private loaded?: Program;
  /** The last program, if only the text of these source files has changed since. */
  private reusable?: { readonly program: Program; readonly edited: Set<string> };
  private names?: ReadonlySet<string>;
  private readonly analyses = new Map<string, Analysis>();

  constructor(
    readonly configFile: string,
    private readonly given: ProjectSettings,
  ) {
    this.disk = new Disk(given.readAs, given.buffers);
  }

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
    if (this.loaded) return this.loaded;
    const { reusable } = this;
    this.reusable = undefined;
    this.loaded = reusable
      ? this.updateProgram(reusable.program, [...reusable.edited])
      : this.createProgram(this.config);
    return this.loaded;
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
    // Loading the program is what reads the files.
    this.fileNames();
    const present = [...this.disk.files].filter(([, { text }]) => text !== undefined);
    return present.map(([name]) => name).filter((name) => !isDefaultLibrary(name));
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
    if (!this.fileNames().has(name) || isDeclarationFile(name)) return undefined;
    return this.sourceText(name);
  }

  refresh(onlyBuffers = false): boolean {
    if (!this.parsed) {
      this.disk.forget();
      return questions.kind(this.configFile) === "file";
    }
    const changes = this.disk.catchUp(onlyBuffers);
    if (!onlyBuffers && this.isOnlyText(changes) && this.hasNewRoots()) {
      this.unload();
      return true;
    }
    return this.follow(changes);
  }

  refreshFiles(names: readonly string[]): boolean {
    return this.follow(this.disk.catchUpWith(names));
  }

  analyze(importsFrom: AnalysisSettings["importsFrom"]): Analysis {
    return getOrAdd(this.analyses, importsFrom, () => {
      // Loads the program here, so that a fault of the set-up is thrown and not taken for an internal error.
      this.fileNames();
      const { options, errors } = readPluginOptions(this.configFile);
      const analysis = this.analyzeProgram({ options, importsFrom });
      if (errors.length === 0) return analysis;
      // Inherits the rest, since a copy would run the analysis's getters.
      const allErrors = [...errors, ...analysis.errors];
      return Object.create(analysis, { errors: { value: allErrors } }) as Analysis;
    });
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

  protected referencedSources(): ReferencedSources {
    const { referencedSources = "none" } = this.given;
    return this.references().length === 0 ? "none" : referencedSources;
  }

  /** Forgets everything, so that the next use starts from the disk. */
  protected unload(): void {
    this.parsed = undefined;
    this.reusable = undefined;
    this.disk.forget();
    this.dropProgram();
  }

  /** Drops what the changes have outdated. Returns whether there were any. */
  private follow(changes: DiskChanges): boolean {
    if (!this.isOnlyText(changes)) {
      this.unload();
      return true;
    }
    const { edited } = changes;
    if (edited.length === 0) return false;
    if (this.loaded) this.reusable = { program: this.loaded, edited: new Set() };
    for (const name of edited) this.reusable?.edited.add(name);
    this.dropProgram();
    return true;
  }

  private isOnlyText({ edited, rearranged }: DiskChanges): boolean {
    return !rearranged && edited.every((name) => this.isProgramText(name));
  }

  /** Whether an edit of the file leaves the rest of the program as it is. A tsconfig or package.json does not. */
  private isProgramText(name: string): boolean {
    return !name.endsWith(".json") && (!this.names || this.names.has(name));
  }

  private hasNewRoots(): boolean {
    return this.currentConfig().fileNames.join("\n") !== this.config.fileNames.join("\n");
  }

  private currentConfig(): Config {
    const config = this.parseConfig();
    const { rootFiles } = this.given;
    return rootFiles ? { ...config, fileNames: rootFiles.map(forwardSlashes) } : config;
  }

  private dropProgram(): void {
    this.loaded = undefined;
    this.names = undefined;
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

import type { Analysis, AnalysisSettings } from "../analysis/analysis.js";
import type { Compiler } from "../compiler/compiler.js";
import type { Disk } from "./disk.js";
import type { Runner, TranspileFormat } from "./transpile.js";

/** The compiler options that integrations ask about, as the compiler has parsed them. Folders are absolute. */
export interface ProjectOptions {
  readonly baseUrl?: string;
  readonly paths?: Readonly<Record<string, readonly string[]>>;
  readonly rootDir?: string;
  readonly outDir?: string;
  readonly isolatedModules?: boolean;
  readonly verbatimModuleSyntax?: boolean;
}

/** A tsconfig opened on the user's own TypeScript, classic or native, and kept across edits. */
export interface Project {
  /** Absolute, with forward slashes, as are all file names that a project gives. */
  readonly configFile: string;
  /** All that the compiler and the analyses have asked of the disk. */
  readonly disk: Disk;
  /** The files that `files` and `include` name. Asking loads no program. */
  rootFiles(): readonly string[];
  /** The tsconfig files that `references` lists. Asking loads no program. */
  references(): readonly string[];
  /** Asking loads no program. */
  options(): ProjectOptions;
  /** Files whose change can alter the analysis: sources, declaration files outside the default library, configs and manifests. */
  inputs(): readonly string[];
  /** Folders in which a file that appears or changes can alter the analysis. Some may not exist. */
  directories(): readonly string[];
  /** The text that edits refer to, if the file is one of the project's sources. */
  textOf(fileName: string): string | undefined;
  /**
   * Catches up with the disk: edited, added and deleted files, and the tsconfig. Returns whether anything changed.
   * With `onlyBuffers` it looks at an editor's open files alone, which is faster.
   */
  refresh(onlyBuffers?: boolean): boolean;
  /** Catches up with these files alone. Any other change is left for the next `refresh`. Returns whether any changed. */
  refreshFiles(names: readonly string[]): boolean;
  /** Analyses once per state of the files. Faults in the plugin entry are among the errors. */
  analyze(importsFrom: AnalysisSettings["importsFrom"]): Analysis;
  /** A new view of the current program, valid until a refresh finds a change. */
  compiler(): Compiler;
  /** Compiles one file's text to JavaScript alone, with the project's options and no type check. */
  transpile(
    fileName: string,
    text: string,
    format: TranspileFormat,
    runner?: Runner,
  ): { code: string; map: string };
  close(): void;
}

import type { Analysis, AnalysisSettings } from "../analysis/analysis.js";

/** A tsconfig opened on the user's own TypeScript, classic or native, and kept across edits. */
export interface Project {
  /** Absolute, with forward slashes, as are all file names that a project gives. */
  readonly configFile: string;
  /** The files that `files` and `include` name. Asking loads no program. */
  rootFiles(): readonly string[];
  /** The tsconfig files that `references` lists. Asking loads no program. */
  references(): readonly string[];
  /** Files whose change can alter the analysis: sources, declaration files outside the default library, configs and manifests. */
  inputs(): readonly string[];
  /** Folders in which a file that appears or changes can alter the analysis. Some may not exist. */
  directories(): readonly string[];
  /** The text that edits refer to, if the file is one of the project's sources. */
  textOf(fileName: string): string | undefined;
  /** Catches up with the disk: edited, added and deleted files, and the tsconfig. Returns whether anything changed. */
  refresh(): boolean;
  /** Analyses once per state of the files. Faults in the plugin entry are among the errors. */
  analyze(importsFrom: AnalysisSettings["importsFrom"]): Analysis;
  /** Compiles one file's text to JavaScript alone, with the project's options and no type check. */
  transpile(
    fileName: string,
    text: string,
    format: "module" | "commonjs",
  ): { code: string; map: string };
  close(): void;
}

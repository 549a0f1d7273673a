import type { Analysis, AnalysisSettings } from "../analysis/analysis.js";

/** A tsconfig opened on the user's own TypeScript, classic or native, and kept across edits. */
export interface Project {
  readonly configFile: string;
  /** Files whose change can alter the analysis: sources, declaration files outside the default library, and configs. */
  inputs(): readonly string[];
  /** The text that edits refer to, if the file is one of the project's sources. */
  textOf(fileName: string): string | undefined;
  /** Catches up with the disk: edited, added and deleted files, and the tsconfig. Returns whether anything changed. */
  refresh(): boolean;
  /** Analyses once per state of the files. Faults in the plugin entry are among the errors. */
  analyze(importsFrom: AnalysisSettings["importsFrom"]): Analysis;
  /** Compiles one file's text to JavaScript alone, with the project's options and no type check. */
  transpile(fileName: string, text: string, format: "module" | "commonjs"): { code: string; map: string };
  close(): void;
}

import type { Analysis, AnalysisSettings } from "../../analysis/analysis.js";
import type { ParsedConfig, TrackedProject } from "../../project/tracked-project.js";
import type { Problem } from "./problem.js";

/** The compiler options that the build itself acts on. */
export interface CompilerOptions {
  readonly noEmit?: boolean;
  readonly noEmitOnError?: boolean;
  readonly emitDeclarationOnly?: boolean;
  readonly declaration?: boolean;
  readonly composite?: boolean;
  readonly incremental?: boolean;
  readonly listFiles?: boolean;
  readonly listEmittedFiles?: boolean;
}

export interface Output {
  readonly file: string;
  readonly text: string;
  readonly source?: string;
}

export interface Emitted {
  /** May leave out what an earlier call has given. */
  readonly outputs: readonly Output[];
  readonly problems: readonly Problem[];
  /** The compiler held some output back, because of an error in it or because it would overwrite an input. */
  readonly partial: boolean;
  /** The compiler's own incremental state, if it keeps one. */
  readonly buildInfo?: string;
}

/** Type-checks and emits one project on one kind of compiler. */
export interface Driver {
  readonly project: TrackedProject<ParsedConfig & { readonly options: CompilerOptions }, unknown>;
  /** Where tsc would keep the project's incremental state. */
  buildInfoFile(): string | undefined;
  /** The files that the project's root files compile to. */
  outputFiles(): readonly string[];
  /** Says whether the output of earlier builds is still on disk. Where it is not, the next emit gives everything. */
  resume(outputsIntact: boolean): void;
  analyze(importsFrom: AnalysisSettings["importsFrom"]): Analysis;
  /** The compiler's own findings. Follows `analyze`. */
  check(): readonly Problem[];
  /** Follows `check`. */
  emit(analysis: Analysis): Emitted;
}

export function isIncremental(options: CompilerOptions): boolean {
  return Boolean(options.incremental || options.composite);
}

import type { Analysis, AnalysisSettings } from "../../analysis/analysis.js";
import type { ParsedConfig, TrackedProject } from "../../project/tracked-project.js";
import type { Finding } from "./finding.js";
import { Layout, type Overrides } from "./layout.js";

/** The compiler options that the build itself acts on. */
export interface CompilerOptions {
  readonly noEmit?: boolean;
  readonly noEmitOnError?: boolean;
  readonly emitDeclarationOnly?: boolean;
  readonly declaration?: boolean;
  readonly composite?: boolean;
  readonly listFiles?: boolean;
  readonly listEmittedFiles?: boolean;
}

export interface Output {
  readonly file: string;
  readonly text: string;
  readonly source?: string;
  /** The text is statements to add to the declaration file that `tsc` writes. */
  readonly isAddition?: boolean;
}

export interface Emitted {
  /** May leave out what an earlier call has given. */
  readonly outputs: readonly Output[];
  readonly findings: readonly Finding[];
  /** The compiler held some output back. It decides the exit code of a single build on TypeScript 6 and earlier. */
  readonly partial?: boolean;
  /** The text of the compiler's build info, where its API keeps any. */
  readonly compilerState?: string;
}

export interface DriverSettings {
  readonly overrides: Overrides;
  readonly watch: boolean;
  /** False where `tsc` does that. */
  readonly checksTypes: boolean;
  /** Whether to keep the state that lets a later process check and emit only what has changed. */
  readonly isIncremental: boolean;
  /** Whether `project.disk` has to record all that the compiler reads, which slows TypeScript 7. */
  readonly tracksDisk: boolean;
}

/** Type-checks and emits one project through the API of one kind of compiler. It writes nothing. */
export interface Driver {
  readonly project: TrackedProject<ParsedConfig & { readonly options: CompilerOptions }, unknown>;
  /** The files that the project's root files compile to. */
  outputFiles(): readonly string[];
  analyze(importsFrom: AnalysisSettings["importsFrom"]): Analysis;
  /** The compiler's own findings. Follows `analyze`. */
  check(): readonly Finding[];
  /** Compiles what has changed since the last call. Follows `check`. */
  emit(analysis: Analysis): Emitted;
  /** Comes before each build. Unless the last build's output is intact, the next `emit` gives everything. */
  resume(isIntact: boolean): void;
  /** Compiles these sources alone. Follows `analyze`. With `tscEmitsAll`, it may give additions. */
  emitFiles(
    analysis: Analysis,
    sources: readonly string[],
    tscEmitsAll: boolean,
  ): readonly Output[];
}

export function analyzeProject(driver: Driver): Analysis {
  const { config, configFile } = driver.project;
  // A tsconfig that itself says `noEmit` leaves the emitting to a bundler.
  const isBundled = config.options.noEmit && new Layout(configFile, {}).isOn("noEmit");
  return driver.analyze(isBundled ? "source" : "output");
}

import type ts from "typescript";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { PluginSettings } from "../../project/plugin-entry.js";
import { currentAnalysis } from "./current-analysis.js";
import { BuildFailure, programErrors } from "./diagnostics.js";
import { declarationsAlone, incrementalPlainEntry, runsTooLate } from "./refusals.js";
import { sourceTransformer } from "./source-transformer.js";
import { driverOf, isTranspileOnly, pluginEntries, type TypeScript } from "./typescript.js";
import { isWired } from "./wire-program.js";

/** What ts-patch and ttypescript pass to a plain entry. Only ts-patch has `removeDiagnostic`. */
export interface Extras {
  readonly ts?: TypeScript;
  readonly addDiagnostic?: (diagnostic: ts.Diagnostic) => unknown;
  readonly removeDiagnostic?: unknown;
}

type Transformer = ts.TransformerFactory<ts.SourceFile>;
const changesNothing: Transformer = () => (file) => file;

/** The transformer for a tool that asks for one before each emit, with the errors sent by whatever way that tool has. */
export function plainEntry(
  ts: TypeScript,
  program: ts.Program,
  settings: PluginSettings,
  extras: Extras,
): Transformer | { afterDeclarations: Transformer } {
  if (isWired(program)) return changesNothing;
  const options = program.getCompilerOptions();
  if (driverOf(program) === "language-service" || isTranspileOnly(options)) {
    return sourceTransformer(ts, program, settings);
  }

  const refusal = refusalOf(program, extras);
  if (!extras.addDiagnostic) {
    if (refusal) throw new BuildFailure([refusal]);
    // With no JavaScript to write, the transformer that would throw the errors may never run.
    const writesNoScripts = options.noEmit || options.emitDeclarationOnly;
    const errors = writesNoScripts ? currentAnalysis(ts, program, settings).errors : [];
    if (errors.length > 0) throw new BuildFailure(errors);
    return sourceTransformer(ts, program, settings);
  }
  if (refusal) {
    failNextEmit(program, programErrors(ts, program, [refusal]));
    return changesNothing;
  }

  const analysis = currentAnalysis(ts, program, settings);
  const errors = programErrors(ts, program, analysis.errors);
  errors.forEach((error) => extras.addDiagnostic?.(error));
  const transformer = sourceTransformer(ts, program, settings, analysis);
  if (extras.removeDiagnostic) return transformer;
  // ttypescript collects what it is given and never shows it.
  if (errors.length > 0) failNextEmit(program, errors);
  return options.emitDeclarationOnly ? { afterDeclarations: transformer } : transformer;
}

function refusalOf(
  program: ts.Program,
  { addDiagnostic, removeDiagnostic }: Extras,
): Diagnostic | undefined {
  if (driverOf(program) === "builder") return incrementalPlainEntry;
  const options = program.getCompilerOptions();
  const listed = addDiagnostic ? pluginEntries(options) : [];
  const entries = listed.filter((entry) => entry.transform === "quillon/transformer");
  if (options.emitDeclarationOnly) {
    const runsOnDeclarations = entries.some((entry) => entry.afterDeclarations);
    return removeDiagnostic && !runsOnDeclarations ? declarationsAlone : undefined;
  }
  const allRunLate = entries.every((entry) => entry.after || entry.afterDeclarations);
  return entries.length > 0 && allRunLate ? runsTooLate : undefined;
}

/** Under `noEmitOnError`, an emit starts by asking for the global diagnostics, and returns them in place of any output. */
function failNextEmit(
  program: ts.Program & { emitBuildInfo?: () => ts.EmitResult },
  errors: readonly ts.Diagnostic[],
): void {
  const options = program.getCompilerOptions();
  const { noEmit, noEmitOnError } = options;
  const { getGlobalDiagnostics } = program;
  Object.assign(options, { noEmit: false, noEmitOnError: true });
  program.getGlobalDiagnostics = (token) => {
    Object.assign(options, { noEmit, noEmitOnError });
    program.getGlobalDiagnostics = getGlobalDiagnostics;
    return [...getGlobalDiagnostics(token), ...errors];
  };
  // The build info would say that every file was written, and the next build would pass with nothing to do.
  program.emitBuildInfo = () => ({ emitSkipped: true, diagnostics: [] });
}

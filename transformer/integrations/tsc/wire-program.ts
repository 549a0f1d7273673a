import type ts from "typescript";
import type { Analysis } from "../../analysis/analysis.js";
import type { PluginSettings } from "../../project/plugin-entry.js";
import { besideCompilerErrors, toCompilerDiagnostic } from "./diagnostics.js";
import { addWiringToVersions } from "./fingerprints.js";
import { appendToDeclarations, type DeclarationTail, wireFile } from "./transformers.js";
import { driverOf, emitsDeclarations, type TypeScript } from "./typescript.js";
import { analyzeProgram } from "./wiring.js";

const wiredWith = Symbol.for("quillon.wiredWith");
type MaybeWired = ts.Program & { [wiredWith]?: () => Analysis };

export function isWired(program: MaybeWired): boolean {
  return program[wiredWith] !== undefined;
}

/**
 * Changes `program` so that it reports Quillon's errors and emits wiring and metadata. Call it before a builder sees the
 * program. Returns the analysis, which is made when it is first needed. A second call changes nothing.
 */
export function wireProgram(ts: TypeScript, program: MaybeWired, settings: PluginSettings): () => Analysis {
  if (program[wiredWith]) return program[wiredWith];
  let made: Analysis | undefined;
  const analysis = (program[wiredWith] = () => (made ??= analyzeProgram(ts, program, settings)));
  const declares = emitsDeclarations(program.getCompilerOptions());
  const tailOf: DeclarationTail = (fileName) => (declares ? analysis().metadata(fileName) : undefined);
  const { emit, getGlobalDiagnostics } = program;

  // A builder stores a file's semantic diagnostics until that file changes, and asks for the global ones every time.
  program.getGlobalDiagnostics = (token) => {
    const global = getGlobalDiagnostics(token);
    const { errors } = analysis();
    if (errors.length === 0) return global;
    // tsc asks for no semantic diagnostics once it has global ones, and drops any that it is given twice.
    const own = [...global, ...program.getSemanticDiagnostics(undefined, token)];
    const shown = besideCompilerErrors(ts, errors, [...own, ...program.getSyntacticDiagnostics(undefined, token)]);
    return [...own, ...shown.map((error) => toCompilerDiagnostic(ts, program, error))];
  };

  const wire: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => wireFile(ts, context, analysis(), file);
  const describe: ts.TransformerFactory<ts.SourceFile | ts.Bundle> = (context) => {
    appendToDeclarations(context, tailOf);
    return (file) => file;
  };
  program.emit = (file, writeFile, token, onlyDeclarations, others, ...internal) => {
    const transformers = { ...others, before: [wire, ...(others?.before ?? [])], afterDeclarations: [describe, ...(others?.afterDeclarations ?? [])] };
    return emit(file, writeFile, token, onlyDeclarations, transformers, ...internal);
  };

  if (driverOf(program) === "builder") addWiringToVersions(program, analysis().edits, tailOf);
  return analysis;
}

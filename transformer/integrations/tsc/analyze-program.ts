import type ts from "typescript";
import type { Analysis } from "../../analysis/analysis.js";
import { analyze, refused } from "../../analysis/analyze.js";
import { classicCompiler } from "../../compiler/classic.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { PluginSettings } from "../../project/plugin-entry.js";
import { oneDeclarationFile, unsupportedVersion } from "./refusals.js";
import { emitsDeclarations, type TypeScript } from "./typescript.js";

/** The analysis of a program that TypeScript itself emits. Faults of the set-up are among its errors. */
export function analyzeProgram(
  ts: TypeScript,
  program: ts.Program,
  { options, errors }: PluginSettings,
): Analysis {
  const refusal =
    unsupportedVersion(ts.version) ?? bundlesDeclarations(program.getCompilerOptions());
  if (refusal) return refused(refusal);
  const analysis = analyze(classicCompiler(ts, program), { options, importsFrom: "output" });
  return { ...analysis, errors: [...errors, ...analysis.errors] };
}

function bundlesDeclarations(options: ts.CompilerOptions): Diagnostic | undefined {
  return options.outFile && emitsDeclarations(options) ? oneDeclarationFile : undefined;
}

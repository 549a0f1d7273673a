import type ts from "typescript";
import { renderDiagnostic } from "../../diagnostics/render.js";
import { validatePluginEntry } from "../../project/plugin-entry.js";
import { appendToDeclarations, wireFile } from "./transformers.js";
import { configFileOf, type TypeScript } from "./typescript.js";
import { wireProgram } from "./wire-program.js";
import { analyzeProgram } from "./wiring.js";

/** ts-patch calls a program transformer with four arguments, and every tool calls a source transformer with fewer. */
export function runPlugin(program: ts.Program, ...rest: unknown[]): unknown {
  const [entry, extras] = rest.slice(rest.length >= 3 ? 1 : 0) as [object | undefined, { ts: TypeScript }];
  const settings = validatePluginEntry(entry, configFileOf(program));
  if (rest.length >= 3) {
    wireProgram(extras.ts, program, settings);
    return program;
  }
  const analysis = analyzeProgram(extras.ts, program, settings);
  if (analysis.errors.length > 0) throw new Error(analysis.errors.map((error) => renderDiagnostic(error, process.cwd())).join("\n"));
  return (context: ts.TransformationContext) => {
    appendToDeclarations(context, (fileName) => analysis.metadata(fileName));
    return (file: ts.SourceFile) => wireFile(extras.ts, context, analysis, file);
  };
}

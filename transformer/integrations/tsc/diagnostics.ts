import type ts from "typescript";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { registry } from "../../diagnostics/registry.js";
import { renderDiagnostic, renderMessage } from "../../diagnostics/render.js";
import type { Location } from "../../model/location.js";
import type { TypeScript } from "./typescript.js";

export function toCompilerDiagnostic(
  ts: TypeScript,
  program: ts.Program,
  diagnostic: Diagnostic,
): ts.Diagnostic {
  const { code, category } = registry[diagnostic.name];
  return {
    ...placeOf(ts, program, diagnostic.location),
    code,
    category: category === "error" ? ts.DiagnosticCategory.Error : ts.DiagnosticCategory.Warning,
    messageText: renderMessage(diagnostic, program.getCurrentDirectory()),
  };
}

export function placeOf(
  ts: TypeScript,
  program: ts.Program,
  location: Location | undefined,
): Pick<ts.Diagnostic, "file" | "start" | "length"> {
  if (!location) return { file: undefined, start: undefined, length: undefined };
  // The only places outside the program are in a tsconfig.
  const file =
    program.getSourceFile(location.file) ?? ts.readJsonConfigFile(location.file, ts.sys.readFile);
  return { file, start: location.start, length: location.end - location.start };
}

/** The errors, less those that would only repeat what the compiler has said. */
export function besideCompilerErrors(
  ts: TypeScript,
  errors: readonly Diagnostic[],
  compilerSaid: readonly ts.Diagnostic[],
): readonly Diagnostic[] {
  const compilerFailed = compilerSaid.some(
    ({ category }) => category === ts.DiagnosticCategory.Error,
  );
  return compilerFailed ? errors.filter(({ echoesCompiler }) => !echoesCompiler) : errors;
}

/** The errors as a tool that checks the whole program shows them. */
export function programErrors(
  ts: TypeScript,
  program: ts.Program,
  errors: readonly Diagnostic[],
): ts.Diagnostic[] {
  const compilerSaid = errors.some(({ echoesCompiler }) => echoesCompiler)
    ? [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics()]
    : [];
  return besideCompilerErrors(ts, errors, compilerSaid).map((error) =>
    toCompilerDiagnostic(ts, program, error),
  );
}

/** How errors reach a tool that takes no diagnostics from a transformer. */
export class BuildFailure extends Error {
  constructor(errors: readonly Diagnostic[]) {
    super(errors.map((error) => renderDiagnostic(error, process.cwd())).join("\n"));
    // Tools print the stack, and where Quillon threw is no help in fixing the graph.
    this.stack = this.message;
  }
}

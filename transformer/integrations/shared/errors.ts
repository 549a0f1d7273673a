import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../diagnostics/render.js";

/** Errors for a tool that takes one exception. It has no stack, which would only bury them. */
export function failure(errors: readonly Diagnostic[]): Error {
  const messages = errors.map((diagnostic) => renderDiagnostic(diagnostic, process.cwd()));
  const error = new Error(messages.join("\n\n"));
  error.stack = `Error: ${error.message}`;
  return error;
}

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../diagnostics/render.js";

/** A fault of the set-up that leaves nothing to analyse. Its message is complete, and needs no stack trace. */
export class SetupError extends Error {
  override readonly name = "SetupError";

  constructor(readonly diagnostic: Diagnostic) {
    super(renderDiagnostic(diagnostic, process.cwd()));
  }
}

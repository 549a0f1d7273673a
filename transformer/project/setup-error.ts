import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../diagnostics/render.js";

/** A fault of the set-up that leaves nothing to analyse. Its message is complete, and needs no stack trace. */
export class SetupError extends Error {
  override readonly name = "SetupError";

  /** A single build has two copies of this class, one of them in its bundle. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "SetupError" && "diagnostic" in value;
  }

  constructor(readonly diagnostic: Diagnostic) {
    super(renderDiagnostic(diagnostic, process.cwd()));
  }
}

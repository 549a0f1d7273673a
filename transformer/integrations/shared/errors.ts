import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../diagnostics/render.js";
import type { Plan } from "./workspace.js";

/** Errors for a tool that takes one exception. A stack of Quillon's own frames would only bury them. */
export function failure(errors: readonly Diagnostic[]): Error {
  const error = new Error(
    errors.map((diagnostic) => renderDiagnostic(diagnostic, process.cwd())).join("\n\n"),
  );
  error.stack = `Error: ${error.message}`;
  return error;
}

/** What one build has loaded and reported. Many files share their project's errors, and each is to be shown once. */
export class BuildLog {
  readonly plans = new Map<string, Plan>();
  private readonly seenLists = new Set<readonly Diagnostic[]>();
  private readonly reported = new Set<string>();

  add(plan: Plan): Plan {
    this.plans.set(plan.file, plan);
    return plan;
  }

  /** The errors of these plans that have not been taken before. */
  takeErrors(plans: Iterable<Plan> = this.plans.values()): Diagnostic[] {
    const lists = [...plans]
      .map((plan) => plan.errors)
      .filter((errors) => isNew(this.seenLists, errors));
    return lists.flat().filter((error) => isNew(this.reported, renderDiagnostic(error, "")));
  }
}

function isNew<T>(seen: Set<T>, value: T): boolean {
  return seen.size < seen.add(value).size;
}

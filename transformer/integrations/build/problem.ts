import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { registry } from "../../diagnostics/registry.js";
import { renderMessage } from "../../diagnostics/render.js";

/** Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

export interface Remark {
  readonly message: string;
  readonly place?: Place;
}

/** Something to tell the user, from either compiler or from Quillon. */
export interface Problem extends Remark {
  readonly severity: "error" | "warning" | "suggestion" | "message" | "advice";
  readonly code: number;
  readonly related?: readonly Remark[];
  /** Present if the problem is Quillon's. */
  readonly diagnostic?: Diagnostic;
}

/** By the number of a compiler's diagnostic category. */
export const severities = ["warning", "error", "suggestion", "message"] as const;

export function fromDiagnostic(diagnostic: Diagnostic): Problem {
  const { location } = diagnostic;
  const { code, category } = registry[diagnostic.name];
  const place = location && {
    file: location.file,
    line: location.line,
    column: location.column,
    length: location.end - location.start,
  };
  return {
    severity: category,
    code,
    message: renderMessage(diagnostic, process.cwd()),
    place,
    diagnostic,
  };
}

export function isError(problem: Problem): boolean {
  return problem.severity === "error";
}

/** Like tsc, stops at the first stage that finds something, since later stages would report its consequences. */
export function firstFindings<Finding>(
  ...stages: (() => readonly Finding[])[]
): readonly Finding[] {
  for (const stage of stages) {
    const findings = stage();
    if (findings.length > 0) return findings;
  }
  return [];
}

/* eslint-disable @typescript-eslint/no-require-imports -- the analysis is loaded only when it is needed */
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { registry } from "../../diagnostics/registry.js";
import { renderMessage } from "../../diagnostics/render.js";
import { SetupError } from "../../project/setup-error.js";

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
export interface Finding extends Remark {
  readonly severity: "error" | "warning" | "suggestion" | "message" | "advice";
  readonly code: number;
  readonly related?: readonly Remark[];
  /** Present if the finding is Quillon's. */
  readonly diagnostic?: Diagnostic;
}

/** By the number of a compiler's diagnostic category. */
const severities = ["warning", "error", "suggestion", "message"] as const;

export function fromDiagnostic(diagnostic: Diagnostic): Finding {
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

/** What to tell the user about an exception. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof SetupError) return error.diagnostic;
  const {
    internalError,
  }: typeof import("../../analysis/analyze.js") = require("../../analysis/analyze.js");
  return internalError(error);
}

export function isError(finding: Finding): boolean {
  return finding.severity === "error";
}

/** Quillon's errors, without those that only repeat what the compiler has reported. */
export function quillonFindings(errors: readonly Diagnostic[], failsToCompile: boolean): Finding[] {
  return errors.filter((error) => !(failsToCompile && error.echoesCompiler)).map(fromDiagnostic);
}

/** Like tsc, stops at the first stage that finds something, since later stages would report its consequences. */
export function firstFound<Found>(...stages: (() => readonly Found[])[]): readonly Found[] {
  for (const stage of stages) {
    const found = stage();
    if (found.length > 0) return found;
  }
  return [];
}

/** A compiler's diagnostic as a finding. `remarkOf` reads the text and place, which the compilers store differently. */
export function fromCompiler<Part>(
  diagnostic: Part & {
    readonly category: number;
    readonly code: number;
    readonly relatedInformation?: readonly Part[];
  },
  remarkOf: (part: Part) => Remark,
): Finding {
  return {
    ...remarkOf(diagnostic),
    severity: severities[diagnostic.category],
    code: diagnostic.code,
    related: diagnostic.relatedInformation?.map(remarkOf),
  };
}

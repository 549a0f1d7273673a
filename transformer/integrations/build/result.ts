import { type Finding, isError } from "./finding.js";

/** What became of one project. */
export interface ProjectResult {
  /** Absent for faults in the references between projects. */
  readonly configFile?: string;
  /** `withheld` means that errors kept the output from being written, and `skipped` that those of a reference did. */
  readonly outcome: "built" | "up-to-date" | "withheld" | "skipped";
  /** The compiler held some output back, because of an error in it or because it would overwrite an input. */
  readonly partial?: boolean;
  /** What `tsc` printed, and whether it failed. Its errors are not among the findings. */
  readonly tsc?: { readonly lines: readonly string[]; readonly failed: boolean };
  readonly findings: readonly Finding[];
  /** Lines that `listFiles` and `listEmittedFiles` ask for. */
  readonly listing?: readonly string[];
}

export function hasErrors({ tsc, findings }: ProjectResult): boolean {
  return tsc?.failed === true || findings.some(isError);
}

/** Whether the projects that reference this one are skipped. */
export function blocksDependents(result: ProjectResult, stopOnErrors = false): boolean {
  if (result.outcome === "withheld" || result.outcome === "skipped") return true;
  return stopOnErrors && hasErrors(result);
}

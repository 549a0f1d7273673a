import type { Note, QuickFix } from "../diagnostics/diagnostic.js";
import { isError, type Place, type Finding, type Remark } from "../integrations/build/finding.js";
import { shortPath } from "./find-config.js";

/** Raised only when a field is removed or changes its meaning. */
const version = 1;

/** One line, so that a watch gives one report to a line. */
export function formatJson(findings: readonly Finding[]): string {
  const advice = findings.filter(({ severity }) => severity === "advice");
  return JSON.stringify({
    version,
    errors: findings.filter(isError).length,
    advice: advice.length,
    diagnostics: findings.map(record),
  });
}

function record({ severity, code, message, place, related = [], diagnostic }: Finding): object {
  const common = { severity, code, ...position(place), message };
  if (!diagnostic) return { source: "typescript", ...common, related: related.map(step) };
  const steps = (notes: readonly Note[] = []): object[] =>
    notes.map(({ text, location }) => ({ ...position(location), message: text }));
  return {
    source: "quillon",
    name: diagnostic.name,
    ...common,
    fix: diagnostic.fix,
    fixEdits: diagnostic.fixEdits?.map(quickFix),
    path: steps(diagnostic.path),
    related: steps(diagnostic.notes),
  };
}

function quickFix({ title, edits }: QuickFix): object {
  return {
    title,
    edits: edits.map(({ file, start, end, text }) => ({ file: shortPath(file), start, end, text })),
  };
}

function step({ message, place }: Remark): object {
  return { ...position(place), message };
}

function position(place: Omit<Place, "length"> | undefined): object {
  return place ? { file: shortPath(place.file), line: place.line, column: place.column } : {};
}

import type { Note } from "../diagnostics/diagnostic.js";
import { isError, type Place, type Problem, type Remark } from "../integrations/build/problem.js";
import { shortPath } from "./find-config.js";

/** Raised only when a field is removed or changes its meaning. */
const version = 1;

/** One line, so that a watch gives one report to a line. */
export function formatJson(problems: readonly Problem[]): string {
  const advice = problems.filter(({ severity }) => severity === "advice");
  return JSON.stringify({
    version,
    errors: problems.filter(isError).length,
    advice: advice.length,
    diagnostics: problems.map(record),
  });
}

function record({ severity, code, message, place, related = [], diagnostic }: Problem): object {
  const common = { severity, code, ...position(place), message };
  if (!diagnostic) return { source: "typescript", ...common, related: related.map(step) };
  const steps = (notes: readonly Note[] = []): object[] =>
    notes.map(({ text, location }) => ({ ...position(location), message: text }));
  return {
    source: "quillon",
    name: diagnostic.name,
    ...common,
    fix: diagnostic.fix,
    path: steps(diagnostic.path),
    related: steps(diagnostic.notes),
  };
}

function step({ message, place }: Remark): object {
  return { ...position(place), message };
}

function position(place: Omit<Place, "length"> | undefined): object {
  return place ? { file: shortPath(place.file), line: place.line, column: place.column } : {};
}

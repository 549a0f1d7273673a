import path from "node:path";
import type { Location } from "../model/location.js";
import type { Diagnostic, Note } from "./diagnostic.js";

/** A path longer than this shows only its two ends. */
const longestPath = 24;

export function renderLocation({ file, line, column }: Location, directory: string): string {
  return `${path.relative(directory, file).replaceAll("\\", "/")}:${line}:${column}`;
}

/** The message without its own location, which each tool prints in its own way. Paths are relative to `directory`. */
export function renderMessage(diagnostic: Diagnostic, directory: string): string {
  const line = ({ text, location }: Note): string =>
    location ? `${text} (${renderLocation(location, directory)})` : text;
  return [
    `quillon(${diagnostic.name}): ${diagnostic.headline}`,
    ...shorten(diagnostic.path ?? []).map((step) => `    ${line(step)}`),
    ...(diagnostic.notes ?? []).map((note) => `  ${line(note)}`),
    `  Fix: ${diagnostic.fix}`,
  ].join("\n");
}

/** The message behind `file:line:column`, for tools that only take text. */
export function renderDiagnostic(diagnostic: Diagnostic, directory: string): string {
  const message = renderMessage(diagnostic, directory);
  return diagnostic.location
    ? `${renderLocation(diagnostic.location, directory)}: ${message}`
    : message;
}

function shorten(steps: readonly Note[]): readonly Note[] {
  if (steps.length <= longestPath) return steps;
  const kept = longestPath / 2;
  return [
    ...steps.slice(0, kept),
    { text: `... ${steps.length - longestPath} more steps` },
    ...steps.slice(-kept),
  ];
}

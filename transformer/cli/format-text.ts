import type { Place, Finding } from "../integrations/build/finding.js";
import { readText } from "../project/text-file.js";
import { shortPath } from "./find-config.js";

const colours = { grey: 90, red: 91, yellow: 93, blue: 94, cyan: 96, inverse: 7 };
type Colour = keyof typeof colours;
const severityColours = {
  error: "red",
  warning: "yellow",
  advice: "yellow",
  suggestion: "grey",
  message: "blue",
} as const;
const longestFrame = 5;

export function paint(colour: Colour, text: string | number): string {
  return `\x1b[${colours[colour]}m${text}\x1b[0m`;
}

/** Advice is shown as a warning, which is a word that finding matchers written for tsc know. */
function label({ severity }: Finding): string {
  return severity === "advice" ? "warning" : severity;
}

/** As tsc prints when its output is not a terminal. */
export function formatPlain(finding: Finding): string {
  const { place, code, message } = finding;
  const where = place ? `${shortPath(place.file)}(${place.line},${place.column}): ` : "";
  return `${where}${label(finding)} TS${code}: ${message}`;
}

/** As `tsc --pretty` prints. */
export function formatPretty(finding: Finding): string {
  const { place, code, message, related = [] } = finding;
  const colour = severityColours[finding.severity];
  const where = place ? `${position(place)} - ` : "";
  const lines = [where + paint(colour, label(finding)) + paint("grey", ` TS${code}: `) + message];
  if (place) lines.push("", ...frame(place, colour, ""));
  for (const remark of related) {
    lines.push("");
    if (remark.place) {
      lines.push(`  ${position(remark.place)}`, ...frame(remark.place, "cyan", "    "));
    }
    lines.push(`    ${remark.message}`);
  }
  return `${lines.join("\n")}\n`;
}

/** The closing lines of pretty output. */
export function formatSummary(errors: readonly Finding[]): string {
  const byFile = new Map<string, { line: number; count: number }>();
  for (const { place } of errors) {
    if (!place) continue;
    const { line, count } = byFile.get(place.file) ?? { line: place.line, count: 0 };
    byFile.set(place.file, { line, count: count + 1 });
  }
  const rows = [...byFile].map(([file, { line, count }]) => ({
    count,
    where: shortPath(file) + paint("grey", `:${line}`),
  }));
  const found = `\nFound ${countErrors(errors.length)}`;
  if (rows.length === 0) return `${found}.\n`;
  if (rows.length === 1) {
    return `${found} in ${errors.length === 1 ? "" : "the same file, starting at: "}${rows[0].where}\n`;
  }
  return [
    `${found} in ${rows.length} files.`,
    "",
    "Errors  Files",
    ...rows.map(({ count, where }) => `${String(count).padStart(6)}  ${where}`),
  ].join("\n");
}

export function countErrors(count: number): string {
  return `${count} error${count === 1 ? "" : "s"}`;
}

function position({ file, line, column }: Place): string {
  return `${paint("cyan", shortPath(file))}:${paint("yellow", line)}:${paint("yellow", column)}`;
}

/** The source lines of a place, with marks below the part that is meant. */
function frame({ file, line, column, length }: Place, colour: Colour, indent: string): string[] {
  const source = (readText(file) ?? "").split(/(?<=\n|\r(?!\n)|[\u2028\u2029])/);
  const rows: { number: string; text: string; marks: string }[] = [];
  let from = column - 1;
  let unmarked = Math.max(length, 1);
  for (let index = line - 1; unmarked > 0 && index < source.length; index++) {
    const text = source[index].trimEnd().replaceAll("\t", " ");
    const fewestMarks = rows.length === 0 ? 1 : 0;
    const marked = Math.max(fewestMarks, Math.min(unmarked, text.length - from));
    rows.push({ number: String(index + 1), text, marks: " ".repeat(from) + "~".repeat(marked) });
    unmarked -= source[index].length - from;
    from = 0;
  }
  if (rows.length >= longestFrame) {
    rows.splice(2, rows.length - 4, { number: "...", text: "", marks: "" });
  }
  const width = Math.max(...rows.map(({ number }) => number.length));
  const gutter = (text: string): string => `${indent}${paint("inverse", text.padStart(width))} `;
  return rows.flatMap(({ number, text, marks }) =>
    number === "..."
      ? [gutter(number)]
      : [gutter(number) + text, gutter("") + paint(colour, marks)],
  );
}

// Under `--pretty`, each project's `tsc` ends with a summary of its own errors. The command prints one for all.
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Finding } from "../integrations/build/finding.js";
import { forwardSlashes } from "../project/text-file.js";

const summaryStart = /^Found \d+ errors?\b/;
const summaryPart = /^(Errors {2}Files|\s*\d+ {2}\S.*|)$/;
const errorStart = /^(?:(\S.*):(\d+):(\d+) - )?error TS(\d+): (.*)/;

/** What `tsc` printed without its summary, and the errors that this counted. Lines with no summary stay as they are. */
export function withoutSummary(lines: readonly string[]): { lines: string[]; errors: Finding[] } {
  const plain = lines.map((line) => stripVTControlCharacters(line));
  const start = plain.findLastIndex((line) => summaryStart.test(line));
  if (start < 0) return { lines: [...lines], errors: [] };
  const before = lines.slice(0, plain[start - 1] === "" ? start - 1 : start);
  const after = lines.filter((_, index) => index > start && !summaryPart.test(plain[index]));
  return { lines: [...before, ...after], errors: plain.slice(0, start).flatMap(errorIn) };
}

function errorIn(text: string): Finding[] {
  const match = errorStart.exec(text);
  if (!match) return [];
  const [, file, line, column, code, message] = match;
  const place = file
    ? {
        file: forwardSlashes(path.resolve(file)),
        line: Number(line),
        column: Number(column),
        length: 0,
      }
    : undefined;
  return [{ severity: "error", code: Number(code), message, place }];
}

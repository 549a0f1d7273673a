import os from "node:os";
import { median, paired } from "./statistics.mjs";
import { versionOf } from "./workspace.mjs";

const rounded = (value) =>
  value.toLocaleString(
    "en-US",
    Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );

export const units = {
  ratio: (value) => `${value < 10 ? value.toFixed(2) : rounded(value)}×`,
  ns: (value) => `${rounded(value)} ns`,
  ms: (value) => `${rounded(value)} ms`,
  perSecond: (value) => `${rounded(value)}/s`,
  megabytes: (value) => `${rounded(value)} MB`,
  bytes: (value) => `${rounded(value)} B`,
};

/**
 * A line of a table of results. `result` is a `value` and perhaps its `spread`, in `resultUnit`.
 * A line with no `target` is there to explain another.
 */
export function line({
  id,
  work,
  measured,
  baseline,
  result,
  resultUnit = units.ratio,
  target,
  strictly = false,
}) {
  const met =
    target === undefined ? undefined : strictly ? result.value < target : result.value <= target;
  return {
    met,
    cells: {
      Row: id,
      Work: work,
      Measured: measured,
      Baseline: baseline,
      Result: resultUnit(result.value),
      Quartiles: result.spread?.map(resultUnit).join(" to ") ?? "",
      Target: target === undefined ? "" : `${strictly ? "<" : "≤"} ${resultUnit(target)}`,
      Met: met === undefined ? "" : met ? "yes" : "NO",
    },
  };
}

/** The line for two series of samples from the same rounds. A difference within `orAtMostMore` meets its target too. */
export function sampledLine({ orAtMostMore, ...row }, samples, baseline, unit, compare) {
  const { met, cells } = line({
    ...row,
    measured: unit(median(samples)),
    baseline: unit(median(baseline)),
    result: paired(samples, baseline, compare),
  });
  if (orAtMostMore === undefined) return { met, cells };
  const isMet = met || paired(samples, baseline, (a, b) => a - b).value <= orAtMostMore;
  const Target = `${cells.Target}, or ${unit(orAtMostMore)} more`;
  return { met: isMet, cells: { ...cells, Target, Met: isMet ? "yes" : "NO" } };
}

function layOut(rows, markdown) {
  if (markdown)
    return rows
      .toSpliced(
        1,
        0,
        rows[0].map(() => "---"),
      )
      .map((cells) => `| ${cells.join(" | ")} |`);
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  return rows.map((cells) =>
    cells
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}

export function report({ markdown, quick }) {
  const [started, load] = [Date.now(), os.loadavg()[0]];
  const verdicts = [];
  return {
    machine() {
      const hardware = `${os.cpus()[0]?.model.trim()}, ${os.availableParallelism()} cores, ${Math.round(os.totalmem() / 2 ** 30)} GiB, ${os.type()} ${os.arch()}`;
      const tools = `Node ${process.versions.node}, TypeScript ${versionOf("typescript")} and ${versionOf("typescript-7")}`;
      console.log(
        `${hardware}. ${tools}. Load average at the start: ${load.toFixed(1)}.${quick ? " A quick run." : ""}\n`,
      );
    },
    table({ title, lines }) {
      if (lines.length === 0) return;
      verdicts.push(...lines.map(({ met }) => met).filter((met) => met !== undefined));
      const columns = [...new Set(lines.flatMap(({ cells }) => Object.keys(cells)))].filter(
        (column) => lines.some(({ cells }) => cells[column]),
      );
      const rows = [
        columns,
        ...lines.map(({ cells }) => columns.map((column) => cells[column] ?? "")),
      ];
      console.log(
        [markdown ? `### ${title}` : title, "", ...layOut(rows, markdown), ""].join("\n"),
      );
    },
    summary() {
      console.log(
        `${verdicts.filter(Boolean).length} of ${verdicts.length} targets met. The run took ${Math.round((Date.now() - started) / 1000)} s.`,
      );
    },
  };
}

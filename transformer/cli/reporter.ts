import { isError, type Finding } from "../integrations/build/finding.js";
import { findOption, readConfigChain } from "../project/config-file.js";
import type { Arguments } from "./command.js";
import { formatJson } from "./format-json.js";
import { countErrors, formatPlain, formatPretty, formatSummary, paint } from "./format-text.js";
import { withoutSummary } from "./tsc-summary.js";

/** Tells of one round of building or checking after another. */
export interface Reporter {
  start(isFirst: boolean): void;
  status(message: string): void;
  lines(lines: readonly string[]): void;
  findings(findings: readonly Finding[]): void;
  finish(all: readonly Finding[]): void;
}

export function createReporter(args: Arguments, configFile: string): Reporter {
  const { flags } = args;
  if (flags.format === "json") {
    return {
      start() {},
      status() {},
      lines() {},
      findings() {},
      finish: (all) => console.log(formatJson(all)),
    };
  }
  const pretty = isPretty(args, configFile);
  const tscErrors: Finding[] = [];
  const lines = (texts: readonly string[]): void => {
    if (texts.length > 0) process.stdout.write(`${texts.join("\n")}\n`);
  };
  // Editors and scripts wait for tsc's own words.
  const status = (message: string): void => {
    const time = new Date().toLocaleTimeString("en-US").replace(/\s/g, " ");
    lines([pretty ? `[${paint("grey", time)}] ${message}` : `${time} - ${message}`, ""]);
  };
  return {
    status,
    lines(texts) {
      if (!pretty) return lines(texts);
      const shown = withoutSummary(texts);
      tscErrors.push(...shown.errors);
      lines(shown.lines);
    },
    start(isFirst) {
      if (!flags.watch) return;
      if (process.stdout.isTTY && !settingOf("preserveWatchOutput", args, configFile)) {
        process.stdout.write("\x1b[2J\x1b[3J\x1b[H");
      }
      status(
        isFirst
          ? "Starting compilation in watch mode..."
          : "File change detected. Starting incremental compilation...",
      );
    },
    findings: (findings) => lines(findings.map(pretty ? formatPretty : formatPlain)),
    finish(all) {
      const errors = [...tscErrors, ...all.filter(isError)];
      if (flags.watch) status(`Found ${countErrors(errors.length)}. Watching for file changes.`);
      else if (pretty && errors.length > 0) lines([formatSummary(errors)]);
    },
  };
}

/** Whether to show colours and source lines, decided as tsc does. */
export function isPretty(args: Arguments, configFile: string): boolean {
  const chosen = settingOf("pretty", args, configFile);
  if (typeof chosen === "boolean") return chosen;
  const { NO_COLOR, FORCE_COLOR = "" } = process.env;
  if (NO_COLOR) return false;
  return !["", "0", "false"].includes(FORCE_COLOR) || process.stdout.isTTY === true;
}

/** The value of a flag that a tsconfig can set too. */
function settingOf(name: string, { flags }: Arguments, configFile: string): unknown {
  return flags[name] ?? findOption(readConfigChain(configFile), name)?.value.value;
}

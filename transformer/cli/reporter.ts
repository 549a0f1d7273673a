import { isError, type Problem } from "../integrations/build/problem.js";
import { findOption, readConfigChain } from "../project/config-file.js";
import type { Arguments } from "./command.js";
import { formatJson } from "./format-json.js";
import { countErrors, formatPlain, formatPretty, formatSummary, paint } from "./format-text.js";

/** Tells of one round of building or checking after another. */
export interface Reporter {
  start(isFirst: boolean): void;
  status(message: string): void;
  lines(lines: readonly string[]): void;
  problems(problems: readonly Problem[]): void;
  finish(all: readonly Problem[]): void;
}

export function createReporter({ flags }: Arguments, configFile: string): Reporter {
  if (flags.format === "json") {
    return {
      start() {},
      status() {},
      lines() {},
      problems() {},
      finish: (all) => console.log(formatJson(all)),
    };
  }
  const setting = (name: string): unknown =>
    flags[name] ?? findOption(readConfigChain(configFile), name)?.value.value;
  const pretty =
    setting("pretty") ??
    (!process.env.NO_COLOR &&
      (Boolean(process.env.FORCE_COLOR?.replace(/^(0|false)$/, "")) || process.stdout.isTTY));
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
    lines,
    start(isFirst) {
      if (!flags.watch) return;
      if (process.stdout.isTTY && !setting("preserveWatchOutput")) {
        process.stdout.write("\x1b[2J\x1b[3J\x1b[H");
      }
      status(
        isFirst
          ? "Starting compilation in watch mode..."
          : "File change detected. Starting incremental compilation...",
      );
    },
    problems: (problems) => lines(problems.map(pretty ? formatPretty : formatPlain)),
    finish(all) {
      const errors = all.filter(isError);
      if (flags.watch) status(`Found ${countErrors(errors.length)}. Watching for file changes.`);
      else if (pretty && errors.length > 0) lines([formatSummary(errors)]);
    },
  };
}

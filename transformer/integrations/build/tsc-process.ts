import { spawn } from "node:child_process";
import path from "node:path";
import { questions } from "../../project/disk.js";
import { forwardSlashes } from "../../project/text-file.js";
import { fromDiagnostic } from "./finding.js";
import type { Layout } from "./layout.js";
import type { ProjectResult } from "./result.js";

/** What one run of `tsc` said and did. */
export interface TscRun {
  /** `undefined` if it crashed, was killed or did not start. Its lists are then incomplete. */
  readonly exitCode: TscExitCode | undefined;
  /** All that it printed, in order. */
  readonly lines: readonly Line[];
  readonly emitted: readonly string[];
  /** Every file of the program. Empty under `explainFiles`, which takes the place of the list. */
  readonly programFiles: readonly string[];
}

interface Line {
  /** The option that asks for the line, if it belongs to one of the two lists. */
  readonly list?: "listFiles" | "listEmittedFiles";
  readonly text: string;
}

export const exitCodes = {
  success: 0,
  errorsAndNoOutput: 1,
  errorsAndOutput: 2,
  referenceCycle: 4,
} as const;
type TscExitCode = (typeof exitCodes)[keyof typeof exitCodes];

export const emittedPrefix = "TSFILE: ";

/** Starts the `tsc` of the TypeScript with this manifest. The promise never rejects. */
export function runTsc(
  manifest: string,
  args: readonly string[],
  interruption: AbortSignal,
): Promise<TscRun> {
  const script = path.join(path.dirname(manifest), "bin/tsc");
  const lists = ["--listFiles", "--listEmittedFiles"];
  const child = spawn(process.execPath, [script, ...args, ...lists], {
    stdio: ["ignore", "pipe", "inherit"],
    signal: interruption,
  });
  const chunks: Buffer[] = [];
  child.stdout.on("data", (chunk: Buffer) => chunks.push(chunk));
  // A failure to start shows in the exit code too.
  child.on("error", () => {});
  return new Promise((resolve) => {
    child.on("close", (code) => resolve(readRun(code, Buffer.concat(chunks).toString())));
  });
}

/** The lines to print, without the lists that only Quillon asked for. */
export function shownLines(lines: readonly Line[], layout: Layout): string[] {
  const isAskedFor = {
    listFiles: layout.isOn("listFiles"),
    listEmittedFiles: layout.isOn("listEmittedFiles"),
  };
  return lines.filter(({ list }) => !list || isAskedFor[list]).map(({ text }) => text);
}

/** The result of a project whose run has no exit code. */
export function crashed(): ProjectResult {
  const finding = fromDiagnostic({
    name: "unsupported-toolchain",
    headline: "tsc stopped before it had finished the build.",
    fix: "Run `npx tsc --noEmit` to see why. If it runs out of memory, raise the limit in NODE_OPTIONS.",
  });
  return { outcome: "withheld", findings: [finding] };
}

function readRun(code: number | null, output: string): TscRun {
  const texts = output === "" ? [] : output.replace(/\r?\n$/, "").split(/\r?\n/);
  const lines = texts.map((text): Line => ({ list: listOf(text), text }));
  const listed = (list: Line["list"]): string[] =>
    lines.filter((line) => line.list === list).map(({ text }) => forwardSlashes(text));
  // A crash exits with 1 or 2 as well, but prints to standard error alone.
  const hasCrashed = code !== 0 && lines.length === 0;
  return {
    exitCode: hasCrashed ? undefined : Object.values(exitCodes).find((known) => known === code),
    lines,
    emitted: listed("listEmittedFiles").map((text) => text.slice(emittedPrefix.length).trim()),
    programFiles: listed("listFiles"),
  };
}

function listOf(text: string): Line["list"] {
  if (text.startsWith(emittedPrefix)) return "listEmittedFiles";
  return path.isAbsolute(text) && questions.kind(text) === "file" ? "listFiles" : undefined;
}

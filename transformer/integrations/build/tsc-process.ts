import { spawn } from "node:child_process";
import fs from "node:fs";
import Module from "node:module";
import os from "node:os";
import path from "node:path";
import url from "node:url";
import { questions } from "../../project/disk.js";
import { forwardSlashes } from "../../project/text-file.js";
import type { TypeScript } from "../../project/typescript.js";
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

/** Starts the project's own `tsc`. The promise never rejects. */
export function runTsc(
  typescript: TypeScript,
  args: readonly string[],
  { interruption, isBesideAnalysis }: { interruption: AbortSignal; isBesideAnalysis: boolean },
): Promise<TscRun> {
  const [command, ...leading] = [
    ...(isBesideAnalysis ? lowerPriority() : []),
    ...tscCommand(typescript),
  ];
  const lists = ["--listFiles", "--listEmittedFiles"];
  const child = spawn(command, [...leading, ...args, ...lists], {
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

/**
 * The start of a command that runs another at a lower priority. The analysis is one thread, so with few cores a build ends
 * sooner if `tsc` takes only what that thread leaves. `os.setPriority` would change just one of its threads on Linux.
 */
function lowerPriority(): string[] {
  const nice = "/usr/bin/nice";
  return os.availableParallelism() <= 4 && fs.existsSync(nice) ? [nice, "-n", "5"] : [];
}

function tscCommand({ kind, manifest }: TypeScript): string[] {
  const folder = path.dirname(manifest);
  const executable = kind === "native" ? findExecutable(folder) : undefined;
  return executable ? [executable] : [process.execPath, path.join(folder, "bin/tsc")];
}

/**
 * TypeScript 7's `bin/tsc` is a Node script that only starts this file. Going around it saves a process, and lets a
 * signal reach the compiler. The script that finds the file is not public, so it may be gone in a later version.
 */
function findExecutable(folder: string): string | undefined {
  try {
    const { default: getExePath } = Module.createRequire(`${folder}/`)("./lib/getExePath.js");
    return getExePath({ fs, module: Module, path, url });
  } catch {
    return undefined;
  }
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

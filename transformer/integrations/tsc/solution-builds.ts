// `tsc -b` takes a project to be up to date, and loads no plugin, while its build info is newer than its own files. Wiring
// also depends on installed libraries and on references of references, so a project with wiring is made to look out of date.
import fs from "node:fs";
import type ts from "typescript";
import { stampOf } from "../../project/disk.js";
import { configFileOf, type TypeScript } from "./typescript.js";

const pollMs = 1000;
/** By tsconfig. A watcher makes a new program for each round, and that ends the poll of the one before. */
const polls = new Map<string, NodeJS.Timeout>();
const pending: (() => void)[] = [];

/** The compiler's builder still decides which files to emit again. */
export function keepOutOfDate(ts: TypeScript, program: ts.Program): void {
  const options = program.getCompilerOptions();
  const configFile = configFileOf(options);
  const buildInfo = ts.getTsBuildInfoEmitOutputFilePath(options);
  if (configFile === undefined || buildInfo === undefined) return;
  afterBuild(() => setTime(buildInfo, () => fs.statSync(configFile).mtimeMs - 2000));
  if (options.tscBuild && options.watch) followLibraries(program, configFile);
}

/** `-b --watch` follows no installed file, and builds a project again when its tsconfig is touched. */
function followLibraries(program: ts.Program, configFile: string): void {
  const libraries = program.getSourceFiles().filter((file) => file.isDeclarationFile && !program.isSourceFileDefaultLibrary(file));
  const names = libraries.map(({ fileName }) => fileName);
  const look = (): string => names.map((name) => stampOf(name)).join();
  let seen = look();
  const poll = (): void => {
    if (seen !== (seen = look())) setTime(configFile, Date.now);
  };
  clearInterval(polls.get(configFile));
  polls.set(configFile, setInterval(poll, Math.max(pollMs, names.length)).unref());
}

/** A build is synchronous, and the compiler exits straight after it unless it is watching. */
function afterBuild(action: () => void): void {
  if (pending.push(action) > 1) return;
  process.once("exit", runPending);
  setImmediate(runPending);
}

function runPending(): void {
  process.off("exit", runPending);
  for (const action of pending.splice(0)) action();
}

function setTime(file: string, timeMs: () => number): void {
  try {
    const time = new Date(timeMs());
    fs.utimesSync(file, time, time);
  } catch {
    // Build info that was not written is as good as old.
  }
}

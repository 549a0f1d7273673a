// `tsc -b` skips a project, and loads no plugin, unless one of its own files or references has changed. Wiring also depends
// on installed libraries and on references of references.
import fs from "node:fs";
import type ts from "typescript";
import { stampOf } from "../../project/disk.js";
import { configFileOf } from "./typescript.js";

type GetBuildInfo = (...args: unknown[]) => object;

const pollMs = 1000;
/** By tsconfig. A watcher makes a new program for each round, and that ends the poll of the one before. */
const polls = new Map<string, NodeJS.Timeout>();

/** From TypeScript 5.6, `-b` builds again a project whose build info has a check pending. It still emits only what changed. */
export function keepOutOfDate(program: ts.Program): void {
  // A builder sets this member, and the emitter calls it.
  let getBuildInfo: GetBuildInfo | undefined;
  const withCheckPending: GetBuildInfo = (...args) => ({
    ...getBuildInfo!(...args),
    checkPending: true,
  });
  Object.defineProperty(program, "getBuildInfo", {
    configurable: true,
    get: () => getBuildInfo && withCheckPending,
    set: (given: GetBuildInfo | undefined) => (getBuildInfo = given),
  });
  const options = program.getCompilerOptions();
  const configFile = configFileOf(options);
  if (configFile !== undefined && options.tscBuild && options.watch) {
    followLibraries(program, configFile);
  }
}

/** `-b --watch` follows no installed file, and builds a project again when its tsconfig is touched. */
function followLibraries(program: ts.Program, configFile: string): void {
  const libraries = program
    .getSourceFiles()
    .filter((file) => file.isDeclarationFile && !program.isSourceFileDefaultLibrary(file));
  const names = libraries.map(({ fileName }) => fileName);
  const look = (): string => names.map((name) => stampOf(name)).join();
  let seen = look();
  const poll = (): void => {
    const before = seen;
    seen = look();
    if (seen === before) return;
    const now = new Date();
    fs.utimes(configFile, now, now, (error) => {
      if (error) console.error(cannotFollow(configFile));
    });
  };
  clearInterval(polls.get(configFile));
  polls.set(configFile, setInterval(poll, Math.max(pollMs, names.length)).unref());
}

function cannotFollow(configFile: string): string {
  return `quillon: A library has changed, and ${configFile} could not be touched to build it again. Restart the watcher.`;
}

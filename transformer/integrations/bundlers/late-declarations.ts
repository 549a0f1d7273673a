// Some declaration files are written where no plugin can see it: by tsup's worker thread, by the
// second build that tsdown runs for CommonJS, or by another of Rollup's configurations. These get
// their metadata when the process ends, or, in a watcher, once they have stopped changing.
import fs from "node:fs";
import path from "node:path";
import { parse } from "jsonc-parser";
import { internalError } from "../../analysis/analyze.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { getOrAdd } from "../../model/maps.js";
import { targetsIn } from "../../model/package-targets.js";
import { failure } from "../shared/errors.js";
import { foldersUpFrom, isFile } from "../shared/file-kinds.js";
import type { FileWiring } from "../shared/file-wiring.js";
import { addMetadata, configFileOf, isDeclarationFile } from "./declaration-files.js";

const pollInterval = 1000;
const byProject = new Map<string, DeclarationFiles>();

/** The declaration files of one project. All builds of a process share them. */
export function declarationFilesOf(configFile: string): DeclarationFiles {
  if (byProject.size === 0) process.on("exit", finishAll);
  return getOrAdd(byProject, configFile, () => new DeclarationFiles(configFile));
}

/** Notes the output folder of a build, in case something else in the process writes declaration files there. */
export function expectDeclarations(loaded: readonly FileWiring[], folder: string): void {
  const configFile = configFileOf(loaded);
  if (configFile !== undefined) declarationFilesOf(configFile).expectIn(folder);
}

/** Gives metadata to whatever has been written so far, in every project. */
export function completeAll(): Diagnostic[] {
  return [...byProject.values()].flatMap((files) => files.completeRest());
}

function finishAll(exitCode: number): void {
  if (exitCode === 0) report(completeAll);
}

function report(complete: () => readonly Diagnostic[]): void {
  let errors: readonly Diagnostic[];
  try {
    errors = complete();
  } catch (error) {
    errors = [internalError(error)];
  }
  if (errors.length === 0) return;
  fs.writeSync(process.stderr.fd, `${failure(errors).message}\n`);
  process.exitCode = 1;
}

export class DeclarationFiles {
  private readonly folders = new Set<string>();
  /** When each file was last changed, as of the time that it was dealt with. */
  private readonly done = new Map<string, number>();
  private lastPoll = "";

  constructor(private readonly configFile: string) {
    const published = publishedFolders(configFile);
    for (const folder of published ?? []) this.folders.add(folder);
    if (published) setInterval(() => this.poll(), pollInterval).unref();
  }

  expectIn(folder: string): void {
    // A folder such as `.next` holds an application, and types that its framework generates.
    const [top] = path.relative(path.dirname(this.configFile), folder).split(path.sep);
    if (!/^\.\w/.test(top)) this.folders.add(folder);
  }

  complete(files: readonly string[]): readonly Diagnostic[] {
    if (files.length === 0) return [];
    try {
      return addMetadata(this.configFile, files);
    } finally {
      for (const file of files) this.done.set(file, changedAt(file));
    }
  }

  completeRest(): readonly Diagnostic[] {
    const written = this.written();
    const isDone = written.every((file) => this.done.get(file) === changedAt(file));
    return isDone ? [] : this.complete(written);
  }

  private poll(): void {
    const state = this.written()
      .map((file) => `${file} ${changedAt(file)}`)
      .join("\n");
    if (state === this.lastPoll) report(() => this.completeRest());
    this.lastPoll = state;
  }

  /** Those that have been written since the process started. */
  private written(): string[] {
    const files = new Set([...this.folders].flatMap(declarationFilesUnder));
    return [...files].filter((file) => changedAt(file) >= performance.timeOrigin);
  }
}

function changedAt(file: string): number {
  return fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function declarationFilesUnder(folder: string): string[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // The tool has not made the folder yet, or is cleaning it.
    return [];
  }
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (!entry.isDirectory()) return isDeclarationFile(entry.name) ? [file] : [];
    const isSkipped = entry.name === "node_modules" || entry.name.startsWith(".");
    return isSkipped ? [] : declarationFilesUnder(file);
  });
}

/** The folders that package.json names for declaration files. Nothing if it is not a library's. */
function publishedFolders(configFile: string): string[] | undefined {
  const manifests = foldersUpFrom(path.dirname(configFile)).map((one) =>
    path.join(one, "package.json"),
  );
  const file = manifests.find(isFile);
  if (!file) return undefined;
  const { types, typings, exports } = (parse(fs.readFileSync(file, "utf8")) ?? {}) as Record<
    string,
    unknown
  >;
  const targets = targetsIn([types, typings, exports]);
  if (targets.length === 0) return undefined;
  // A pattern's folder is the part before its star.
  const declarations = targets
    .filter(isDeclarationFile)
    .map((target) => target.replace(/\*.*/, "_"));
  return declarations.map((target) => path.dirname(path.resolve(path.dirname(file), target)));
}

// One project's build. The project's own `tsc` checks and emits in another process. Meanwhile Quillon analyses the
// project, and compiles only the files that it changes. When both have ended:
//
//   Quillon found an error, or the build was interrupted   what `tsc` wrote is taken back
//   otherwise                                              Quillon's outputs replace those of `tsc`
//
// The build's record is written last, so a build that is killed before then is never taken for a finished one.
import fs from "node:fs";
import path from "node:path";
import { isChunkFile } from "../../emit/apply/chunks.js";
import { appendStatements } from "../../emit/apply/declaration-text.js";
import { Disk } from "../../project/disk.js";
import { readPluginOptions } from "../../project/plugin-entry.js";
import { isInCycle } from "../../project/references.js";
import { readText } from "../../project/text-file.js";
import { Backup } from "./backup.js";
import { BuildInfo, type Inputs, type Observations } from "./build-info.js";
import type { Output } from "./driver.js";
import { quillonFindings } from "./finding.js";
import { Layout } from "./layout.js";
import { sourceFinder } from "./output-sources.js";
import { Outputs } from "./outputs.js";
import type { OwnOutputs } from "./own-outputs.js";
import { mayUseQuillon } from "./quillon-use.js";
import type { ProjectResult } from "./result.js";
import { type BuildSettings, processFlags, type TscBuildSettings } from "./settings.js";
import {
  crashed,
  emittedPrefix,
  exitCodes,
  runTsc,
  shownLines,
  type TscRun,
} from "./tsc-process.js";

/** The record of a project's last build, if its builds keep one. */
export function buildInfoOf(
  layout: Layout,
  { mode, tools = "" }: BuildSettings,
): BuildInfo | undefined {
  const isKept = mode === "solution" || (mode === "build" && layout.isIncremental());
  return isKept ? new BuildInfo(layout.buildInfoFile(), tools) : undefined;
}

export class TscBuild {
  private readonly startedMs = Date.now();
  private readonly layout: Layout;
  private readonly info?: BuildInfo;
  private readonly outputs: Outputs;
  /** Whether the last build's output is all there. `tsc` assumes that it is. */
  private readonly isIntact: boolean;
  /** What was read to learn whether the project uses Quillon. */
  private readonly disk = new Disk();

  constructor(
    private readonly configFile: string,
    private readonly settings: TscBuildSettings,
  ) {
    this.layout = new Layout(configFile, settings.overrides);
    this.info = buildInfoOf(this.layout, settings);
    this.outputs = this.info?.outputs() ?? new Outputs();
    this.isIntact = this.outputs.verify() && !settings.force;
  }

  isUpToDate(): boolean {
    return this.isIntact && this.info?.hasSameInputs(this.layout.summary()) === true;
  }

  /**
   * False where the compiler's API builds the project alone. Up to TypeScript 6 the API is as fast as `tsc`, so a second
   * process would only read the program twice. And `tsc -p` cannot build a project in a cycle.
   */
  isNeeded(): boolean {
    if (isInCycle(this.configFile)) return false;
    if (this.settings.typescript.kind !== "classic") return true;
    return processFlags.some((flag) => this.layout.isOn(flag)) || !this.expectsQuillon();
  }

  async run(interruption: AbortSignal): Promise<ProjectResult> {
    const { layout, info, settings } = this;
    const expectsQuillon = this.expectsQuillon();
    const atRisk = expectsQuillon ? layout.possibleOutputs() : [];
    const backup = new Backup(info ? [...atRisk, info.file] : atRisk);
    if (!this.isResumed()) info?.remove();

    const args = ["--project", this.configFile, ...settings.tscFlags];
    const running = runTsc(settings.typescript, args, {
      interruption,
      isBesideAnalysis: expectsQuillon,
    });
    let own = expectsQuillon ? await this.makeOwnOutputs(running) : undefined;
    const tsc = await running;
    if (!own && tsc.exitCode !== undefined && this.mayUseQuillon(tsc.programFiles)) {
      own = await this.makeOwnOutputs(running);
    }

    if (tsc.exitCode === undefined || interruption.aborted) {
      backup.restore([...tsc.emitted, ...backup.files()]);
      return crashed();
    }
    if (own && own.errors.length > 0) return this.takeBack(tsc, own, backup);
    return this.finish(tsc, own, backup);
  }

  /** Whether `tsc` goes on from its last build, and so may emit only some of the files. */
  private isResumed(): boolean {
    return this.isIntact && this.info?.emitter === "tsc";
  }

  /** A quick guess, so that the analysis can start with `tsc`. The list of files that `tsc` gives has the last word. */
  private expectsQuillon(): boolean {
    return (
      this.changedBefore().length > 0 ||
      readPluginOptions(this.configFile).errors.length > 0 ||
      this.mayUseQuillon(this.typeScriptSources())
    );
  }

  private typeScriptSources(): string[] {
    return this.layout.possibleSources().filter((file) => /\.[cm]?tsx?$/.test(file));
  }

  private mayUseQuillon(files: readonly string[]): boolean {
    return mayUseQuillon(files, (file) => this.disk.read(file));
  }

  private changedBefore(): string[] {
    return this.info?.changedSources() ?? [];
  }

  private makeOwnOutputs(running: Promise<TscRun>): Promise<OwnOutputs> {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a project without Quillon loads no analysis
    const { makeOwnOutputs }: typeof import("./single-build.js") = require("./single-build.js");
    const tscEmitsSome = this.isResumed() && this.layout.isIncremental();
    const request = {
      configFile: this.configFile,
      changedBefore: this.changedBefore(),
      setup: this.info && JSON.stringify(this.layout.setup()),
      untouched: tscEmitsSome ? async () => this.untouchedBy(await running) : undefined,
    };
    return makeOwnOutputs(request, this.settings);
  }

  /** The last build's fingerprints, without those of the sources that `tsc` has now emitted. */
  private untouchedBy(tsc: TscRun): Map<string, string> {
    const fingerprints = this.info!.fingerprints();
    for (const file of tsc.emitted) {
      const source = this.outputs.files.get(file)?.source;
      if (source) fingerprints.delete(source);
    }
    return fingerprints;
  }

  private takeBack(tsc: TscRun, own: OwnOutputs, backup: Backup): ProjectResult {
    backup.restore(this.info ? [...tsc.emitted, this.info.file] : tsc.emitted);
    const failed = tsc.exitCode !== exitCodes.success;
    const lines = tsc.lines.filter(({ list }) => list !== "listEmittedFiles");
    return {
      outcome: "withheld",
      tsc: { lines: shownLines(lines, this.layout), failed },
      findings: quillonFindings(own.errors, failed),
    };
  }

  private finish(tsc: TscRun, own: OwnOutputs | undefined, backup: Backup): ProjectResult {
    const { layout, info, outputs } = this;
    const failed = tsc.exitCode !== exitCodes.success;
    const partial = tsc.exitCode === exitCodes.errorsAndNoOutput;
    const emitted = new Set(
      tsc.emitted.filter((file) => !file.endsWith(".tsbuildinfo") && file !== info?.file),
    );
    const isWithheld = failed && emitted.size === 0 && layout.isOn("noEmitOnError");
    const programFiles = tsc.programFiles.length > 0 ? tsc.programFiles : layout.possibleSources();
    const sourceOf = info && sourceFinder(layout, programFiles);
    for (const file of emitted) outputs.addEmitted(file, sourceOf?.(file));

    const isAllowed = (file: string): boolean =>
      !isWithheld && (!partial || outputs.files.has(file) || isChunkFile(file));
    const replacements = (own?.outputs ?? [])
      .filter(({ file }) => isAllowed(file))
      .flatMap((output) => completed(output, emitted, failed));
    const { written, findings } = outputs.write(replacements);
    if (own) backup.keepTimes(new Set([...emitted, ...written]));
    if (!isWithheld && !layout.isOn("noEmit")) outputs.removeOrphans(new Set(programFiles));

    const lines = shownLines(tsc.lines, layout);
    const hasReport = failed || lines.length > 0 || findings.length > 0;
    // A file that was not replaced this time may still hold what an earlier build put there.
    const changed = new Set([...(own?.changed ?? []), ...(failed ? this.changedBefore() : [])]);
    if (info) outputs.readEmitted();
    const inputs = info && !hasReport ? this.inputs(own) : undefined;
    const unsaved = info?.save({
      outputs,
      changed: [...changed],
      // Like the inputs, they hold only if all was written, and no file was saved meanwhile.
      fingerprints: inputs && own?.fingerprints,
      inputs,
      emitter: "tsc",
      compilerState: layout.isIncremental() ? readText(info.file) : undefined,
    });
    const unlisted = layout.isOn("listEmittedFiles")
      ? written.filter((file) => !emitted.has(file))
      : [];
    return {
      outcome: isWithheld ? "withheld" : "built",
      partial,
      tsc: { lines, failed },
      findings: [...findings, ...(unsaved ?? [])],
      listing: unlisted.map((file) => emittedPrefix + file),
    };
  }

  /** What lets the next build skip the project. Nothing, if that would not be safe. */
  private inputs(own: OwnOutputs | undefined): Inputs | undefined {
    // A content mapper can read anything.
    if (this.layout.usesContentMappers()) return undefined;
    const disk = own ? own.disk : this.plainInputs();
    if (!disk) return undefined;
    // `tsc` and Quillon may have read different versions of a file that was saved during the build.
    for (const [file, { text }] of disk.files) {
      if (text === undefined) continue;
      const changedMs = fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? Infinity;
      if (Math.floor(changedMs) > this.startedMs) return undefined;
    }
    return { config: this.layout.summary(), disk };
  }

  /**
   * Only `tsc` knows where a project without Quillon looked for its imports, so it runs every time. But `tsc -b` skips a
   * project whose files and manifests are as they were, and so does `quillon build -b`.
   */
  private plainInputs(): Observations | undefined {
    if (this.settings.mode !== "solution") return undefined;
    const folders = new Set([...this.disk.files.keys()].map((file) => path.dirname(file)));
    for (const folder of folders) {
      this.disk.read(path.join(folder, "package.json"));
      folders.add(path.dirname(folder));
    }
    return this.disk;
  }
}

/** Puts the text that `tsc` has written in front of an output that only adds to it. */
function completed(output: Output, emitted: ReadonlySet<string>, failed: boolean): Output[] {
  const { file, text, source, isAddition } = output;
  if (!isAddition) return [output];
  if (emitted.has(file)) {
    return [{ file, source, text: appendStatements(fs.readFileSync(file, "utf8"), text) }];
  }
  if (failed) return [];
  throw new Error(`tsc did not write ${file}`);
}

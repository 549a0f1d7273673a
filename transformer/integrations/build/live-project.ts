import fs from "node:fs";
import type { Analysis } from "../../analysis/analysis.js";
import type { BuildInfo } from "./build-info.js";
import { createDriver } from "./create-driver.js";
import { analyzeProject, type Driver } from "./driver.js";
import { type Finding, fromDiagnostic, isError, quillonFindings } from "./finding.js";
import { Layout } from "./layout.js";
import { Outputs } from "./outputs.js";
import type { ProjectResult } from "./result.js";
import type { BuildSettings } from "./settings.js";
import { buildInfoOf } from "./tsc-build.js";
import { emittedPrefix } from "./tsc-process.js";

/**
 * A project that is checked and compiled through the compiler's API, and not by `tsc`. `check` needs the errors as data. `--watch`
 * must never write an unwired file, even for a moment, since a running program may be watching the output.
 */
export class LiveProject {
  readonly driver: Driver;
  private outputs?: Outputs;
  /** An emit threw, so the driver may take files to be written that are not. */
  private interrupted = false;

  constructor(
    private readonly configFile: string,
    private readonly settings: BuildSettings,
  ) {
    const tracksDisk = settings.watch === true;
    this.driver = createDriver(configFile, settings, { checksTypes: true, tracksDisk });
  }

  analyze(): Analysis {
    return analyzeProject(this.driver);
  }

  run(): ProjectResult {
    const { driver } = this;
    const { options } = driver.project.config;
    const outputs = (this.outputs ??= this.buildInfo()?.outputs() ?? new Outputs());
    if (!outputs.verify({ repeatedly: true }) || this.interrupted) driver.forgetEmitted();

    const analysis = this.analyze();
    const found = driver.check();
    const failsToCompile = found.some(isError);
    const findings = [...found, ...quillonFindings(analysis.errors, failsToCompile)];
    const listing = options.listFiles ? [...driver.project.fileNames()] : [];
    if (this.settings.mode === "check") {
      const advice = analysis.advice().map(fromDiagnostic);
      return { findings: [...findings, ...advice], outcome: "built", listing };
    }
    if (analysis.errors.length > 0 || (failsToCompile && options.noEmitOnError)) {
      return { findings, outcome: "withheld", listing };
    }

    const emitted = this.emit(analysis, outputs);
    const written = options.listEmittedFiles ? emitted.written : [];
    return {
      findings: [...findings, ...emitted.findings],
      outcome: "built",
      partial: emitted.partial,
      listing: [...written.map((file) => emittedPrefix + file), ...listing],
    };
  }

  /** What `--clean` deletes: all that earlier builds wrote, and all that a build would write now. */
  products(): string[] {
    const info = this.buildInfo();
    const recorded = info?.outputs() ?? new Outputs();
    recorded.verify();
    const files = new Set([...recorded.files.keys(), ...this.driver.outputFiles()]);
    if (info) files.add(info.file);
    const sources = new Set(this.driver.project.rootFiles());
    return [...files].filter((file) => fs.existsSync(file) && !sources.has(file));
  }

  private emit(
    analysis: Analysis,
    outputs: Outputs,
  ): { written: readonly string[]; findings: Finding[]; partial?: boolean } {
    const { project } = this.driver;
    if (project.config.options.noEmit) return { written: [], findings: [] };
    this.interrupted = true;
    const emitted = this.driver.emit(analysis);
    const { written, findings: unwritten } = outputs.write(emitted.outputs);
    this.interrupted = false;
    outputs.removeOrphans(project.fileNames());
    // The state that `tsc` left does not describe this output.
    const unsaved = this.buildInfo()?.save({ outputs, keepsCompilerState: false }) ?? [];
    const findings = [...emitted.findings, ...unwritten, ...unsaved];
    return { written, findings, partial: emitted.partial };
  }

  private buildInfo(): BuildInfo | undefined {
    return buildInfoOf(new Layout(this.configFile, this.settings.overrides), this.settings);
  }
}

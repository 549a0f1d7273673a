import fs from "node:fs";
import type { Analysis } from "../../analysis/analysis.js";
import { findOption, readConfigChain } from "../../project/config-file.js";
import { BuildInfo } from "./build-info.js";
import { type Driver, isIncremental } from "./driver.js";
import { Outputs } from "./outputs.js";
import { fromDiagnostic, isError, type Problem } from "./problem.js";

export interface BuildSettings {
  /** The versions of Quillon and of TypeScript: other versions may emit differently. */
  readonly tools?: string;
  /** `check` adds advice and writes nothing. `solution` is `build -b`, which always keeps build info. */
  readonly mode: "build" | "solution" | "check";
  readonly watch: boolean;
  readonly force?: boolean;
  /** Whatever `noEmitOnError` says. */
  readonly withholdOnError?: boolean;
}

export interface BuildResult {
  readonly problems: readonly Problem[];
  /** `withheld` means that errors kept the output from being written. */
  readonly outcome: "built" | "up-to-date" | "withheld";
  readonly partial?: boolean;
  /** Lines that `listFiles` and `listEmittedFiles` ask for. */
  readonly listing?: readonly string[];
}

/** Builds one tsconfig, once or again and again. */
export class ProjectBuild {
  private outputs?: Outputs;
  /** An emit threw, so the driver may take files to be written that are not. */
  private interrupted = false;

  constructor(
    readonly driver: Driver,
    private readonly settings: BuildSettings,
  ) {}

  run(): BuildResult {
    const { driver, settings } = this;
    const { project } = driver;
    const { options } = project.config;
    const info = this.buildInfo();
    const resumable = this.outputs !== undefined || (info?.isOwn === true && !settings.force);
    const outputs = (this.outputs ??= info?.outputs() ?? new Outputs());
    const intact = outputs.verify() && resumable && !this.interrupted;
    if (!settings.watch && !options.listFiles && intact && info?.hasSameInputs(this.config())) {
      return { problems: [], outcome: "up-to-date" };
    }
    driver.resume(intact);

    const analysis = this.analyze();
    const found = driver.check();
    const failsToCompile = found.some(isError);
    const errors = analysis.errors.filter((error) => !(failsToCompile && error.echoesCompiler));
    const problems = [...found, ...errors.map(fromDiagnostic)];
    const listing = options.listFiles ? [...project.fileNames()] : [];
    if (settings.mode === "check") {
      return {
        problems: [...problems, ...analysis.advice().map(fromDiagnostic)],
        outcome: "built",
        listing,
      };
    }
    if (
      analysis.errors.length > 0 ||
      (failsToCompile && (options.noEmitOnError || settings.withholdOnError))
    ) {
      return { problems, outcome: "withheld", listing };
    }

    this.interrupted = true;
    const emitted = driver.emit(analysis);
    const { written, problems: unwritten } = outputs.write(emitted.outputs);
    this.interrupted = false;
    if (!options.noEmit) outputs.removeOrphans(project.fileNames());
    problems.push(...emitted.problems, ...unwritten);
    if (info) {
      // A watch rebuild does not wait for every input to be hashed; the next run without `--watch` records them.
      const inputs =
        problems.length > 0 || settings.watch
          ? undefined
          : { config: this.config(), disk: project.disk };
      problems.push(
        ...new Outputs().write([
          { file: info.file, text: info.render(emitted.buildInfo, outputs, inputs) },
        ]).problems,
      );
    }
    if (options.listEmittedFiles) listing.unshift(...written.map((file) => `TSFILE: ${file}`));
    return { problems, outcome: "built", partial: emitted.partial, listing };
  }

  /** For `--dry`. */
  wouldBuild(): boolean {
    const info = this.buildInfo();
    return (
      this.settings.force === true ||
      !(info?.outputs().verify() && info.hasSameInputs(this.config()))
    );
  }

  /** What `--clean` deletes: all that earlier builds wrote, and all that a build would write now. */
  products(): string[] {
    const info = this.buildInfo();
    const recorded = info?.outputs();
    recorded?.verify();
    const files = new Set([
      ...(recorded?.files.keys() ?? []),
      ...this.driver.outputFiles(),
      ...(info ? [info.file] : []),
    ]);
    return [...files].filter(
      (file) => fs.existsSync(file) && !this.driver.project.rootFiles().includes(file),
    );
  }

  analyze(): Analysis {
    const { project } = this.driver;
    // A tsconfig that itself says `noEmit` leaves the emitting to a bundler.
    const bundled =
      project.config.options.noEmit &&
      findOption(readConfigChain(project.configFile), "noEmit")?.value.value === true;
    return this.driver.analyze(bundled ? "source" : "output");
  }

  private buildInfo(): BuildInfo | undefined {
    const { mode, tools = "" } = this.settings;
    const kept =
      mode === "solution" ||
      (mode === "build" && isIncremental(this.driver.project.config.options));
    const file = kept ? this.driver.buildInfoFile() : undefined;
    return file === undefined ? undefined : new BuildInfo(file, tools);
  }

  private config(): object {
    const { options, fileNames } = this.driver.project.config;
    return { options, fileNames };
  }
}

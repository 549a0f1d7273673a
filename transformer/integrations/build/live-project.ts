import fs from "node:fs";
import type { Analysis } from "../../analysis/analysis.js";
import { unsupported } from "../../project/typescript.js";
import { createDriver } from "./create-driver.js";
import { analyzeProject, type Driver } from "./driver.js";
import { fromDiagnostic, isError, quillonFindings } from "./finding.js";
import { Layout } from "./layout.js";
import { Outputs } from "./outputs.js";
import type { ProjectResult } from "./result.js";
import type { BuildSettings } from "./settings.js";
import { buildInfoOf } from "./tsc-build.js";
import { emittedPrefix } from "./tsc-process.js";

/**
 * A project that is checked and compiled through the compiler's API, and not by `tsc`. `check` needs the errors as data.
 * `--watch` must never write an unwired file, even for a moment, since a running program may be watching the output. For
 * the single builds that come here, see `TscBuild.isNeeded`.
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
    const layout = this.layout();
    const isRecorded = buildInfoOf(layout, settings) !== undefined;
    this.driver = createDriver(configFile, settings, {
      checksTypes: true,
      tracksDisk: settings.watch === true || isRecorded,
      isIncremental: isRecorded && layout.isIncremental(),
    });
  }

  analyze(): Analysis {
    return analyzeProject(this.driver);
  }

  run(): ProjectResult {
    const { driver, settings } = this;
    const layout = this.layout();
    if (layout.usesContentMappers()) throw cannotRunMappers();
    // Taken first, so that a file which is added during the build counts as new at the next.
    const config = settings.watch || settings.mode === "check" ? undefined : layout.summary();
    const info = buildInfoOf(layout, settings);
    const { options } = driver.project.config;
    const isOwn = this.outputs !== undefined || (info?.emitter === "api" && !settings.force);
    const outputs = (this.outputs ??= info?.outputs() ?? new Outputs());
    driver.resume(outputs.verify({ repeatedly: true }) && isOwn && !this.interrupted);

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

    this.interrupted = true;
    const emitted = driver.emit(analysis);
    const { written, findings: unwritten } = outputs.write(emitted.outputs);
    this.interrupted = false;
    if (!options.noEmit) outputs.removeOrphans(driver.project.fileNames());
    findings.push(...emitted.findings, ...unwritten);
    if (options.listEmittedFiles) listing.unshift(...written.map((file) => emittedPrefix + file));

    const hasReport = findings.length + listing.length > 0;
    const inputs = config && !hasReport ? { config, disk: driver.project.disk } : undefined;
    const { compilerState, partial } = emitted;
    findings.push(...(info?.save({ outputs, inputs, emitter: "api", compilerState }) ?? []));
    return { findings, outcome: "built", partial, listing };
  }

  /** What `--clean` deletes: all that earlier builds wrote, and all that a build would write now. */
  products(): string[] {
    const info = buildInfoOf(this.layout(), this.settings);
    const recorded = info?.outputs() ?? new Outputs();
    recorded.verify();
    const files = new Set([...recorded.files.keys(), ...this.driver.outputFiles()]);
    if (info) files.add(info.file);
    const sources = new Set(this.driver.project.rootFiles());
    return [...files].filter((file) => fs.existsSync(file) && !sources.has(file));
  }

  private layout(): Layout {
    return new Layout(this.configFile, this.settings.overrides);
  }
}

function cannotRunMappers(): Error {
  return unsupported(
    "Only a single `quillon build` can run the content mappers that '--runExternalCode' asks for.",
    "Run `quillon build --runExternalCode`, without --watch.",
  );
}

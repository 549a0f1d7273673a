import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { emitsDeclarations } from "../tsc/typescript.js";
import type { Observations } from "./build-info.js";
import { createDriver } from "./create-driver.js";
import { analyzeProject, type Driver, type Output } from "./driver.js";
import { diagnosticOf } from "./finding.js";
import type { BuildSettings } from "./settings.js";
import { tuneForShortRun } from "./short-run.js";

/** Quillon's share of a build, held in memory until `tsc` has ended. */
export interface OwnOutputs {
  readonly errors: readonly Diagnostic[];
  /** The sources whose output differs from that of `tsc`. */
  readonly changed: readonly string[];
  /** The outputs of those sources, and of the ones that were changed in the build before. */
  readonly outputs: readonly Output[];
  /** What was read, if that was asked for. */
  readonly disk?: Observations;
}

export interface OwnOutputsRequest {
  readonly configFile: string;
  /** `tsc` does not emit a file again just because Quillon no longer changes it. */
  readonly changedBefore: readonly string[];
  readonly tracksDisk: boolean;
  /** Whether `tsc` writes every output afresh, and not only those that it finds out of date. */
  readonly tscEmitsAll: boolean;
}

/** Analyses a project, and compiles the files that Quillon changes. It checks no types, and never throws. */
export function makeOwnOutputs(request: OwnOutputsRequest, settings: BuildSettings): OwnOutputs {
  let driver: Driver | undefined;
  try {
    driver = createDriver(request.configFile, settings, {
      checksTypes: false,
      isIncremental: false,
      tracksDisk: request.tracksDisk,
    });
    tuneForShortRun();
    return compileChanged(driver, request);
  } catch (error) {
    return { errors: [diagnosticOf(error)], changed: [], outputs: [] };
  } finally {
    driver?.project.close();
  }
}

function compileChanged(
  driver: Driver,
  { changedBefore, tscEmitsAll }: OwnOutputsRequest,
): OwnOutputs {
  const { project } = driver;
  const { options } = project.config;
  const analysis = analyzeProject(driver);
  const { errors } = analysis;
  if (errors.length > 0) return { errors, changed: [], outputs: [] };
  if (options.noEmit) {
    return { errors, changed: changedBefore, outputs: [], disk: copyOf(project.disk) };
  }

  const files = project.fileNames();
  const hasMetadata = (file: string): boolean =>
    emitsDeclarations(options) && analysis.metadata(file) !== undefined;
  const changed = [...files].filter((file) => analysis.edits.has(file) || hasMetadata(file));
  const sources = new Set([...changed, ...changedBefore.filter((file) => files.has(file))]);
  const outputs = sources.size > 0 ? driver.emitFiles(analysis, [...sources], tscEmitsAll) : [];
  // `tsc` reports an output that would overwrite an input.
  const allowed = outputs.filter(({ file }) => !files.has(file));
  return { errors, changed, outputs: allowed, disk: copyOf(project.disk) };
}

/** Closing a project empties its disk. */
function copyOf({ files, answers: { kind, realPath, entries } }: Observations): Observations {
  return {
    files: new Map(files),
    answers: { kind: new Map(kind), realPath: new Map(realPath), entries: new Map(entries) },
  };
}

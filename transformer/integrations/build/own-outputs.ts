import type { Analysis } from "../../analysis/analysis.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { holdsWiring } from "../../model/edits.js";
import { emitsDeclarations } from "../tsc/typescript.js";
import type { Observations } from "./build-info.js";
import { createDriver } from "./create-driver.js";
import { analyzeProject, type Driver, type Output } from "./driver.js";
import { diagnosticOf } from "./finding.js";
import { digestOf } from "./outputs.js";
import type { BuildSettings } from "./settings.js";
import { tuneForShortRun } from "./v8-tuning.js";

/** Quillon's share of a build, held in memory until `tsc` has ended. */
export interface OwnOutputs {
  readonly errors: readonly Diagnostic[];
  /** The sources whose output differs from that of `tsc`. */
  readonly changed: readonly string[];
  /** The outputs of those sources, and of the ones that were changed in the build before, unless they are current. */
  readonly outputs: readonly Output[];
  /** By source, if the build is recorded. See `fingerprintsOf`. */
  readonly fingerprints?: ReadonlyMap<string, string>;
  /** What was read, if the build is recorded. */
  readonly disk?: Observations;
}

export interface OwnOutputsRequest {
  readonly configFile: string;
  /** `tsc` does not emit a file again just because Quillon no longer changes it. */
  readonly changedBefore: readonly string[];
  /** For a build that is recorded: the text of its tsconfig files and flags. */
  readonly setup?: string;
  /**
   * Given where `tsc` writes only the outputs that it finds out of date. Once `tsc` has ended, it gives the last build's
   * fingerprints of the sources whose outputs were left alone.
   */
  readonly untouched?: () => Promise<ReadonlyMap<string, string>>;
}

/** Analyses a project, and compiles the files that Quillon changes. It checks no types, and never rejects. */
export async function makeOwnOutputs(
  request: OwnOutputsRequest,
  settings: BuildSettings,
): Promise<OwnOutputs> {
  let driver: Driver | undefined;
  try {
    driver = createDriver(request.configFile, settings, {
      checksTypes: false,
      isIncremental: false,
      tracksDisk: request.setup !== undefined,
    });
    tuneForShortRun();
    return await compileChanged(driver, request);
  } catch (error) {
    return { errors: [diagnosticOf(error)], changed: [], outputs: [] };
  } finally {
    driver?.project.close();
  }
}

async function compileChanged(
  driver: Driver,
  { changedBefore, setup, untouched }: OwnOutputsRequest,
): Promise<OwnOutputs> {
  const { project } = driver;
  const analysis = analyzeProject(driver);
  const { errors } = analysis;
  if (errors.length > 0) return { errors, changed: [], outputs: [] };
  if (project.config.options.noEmit) {
    return { errors, changed: changedBefore, outputs: [], disk: copyOf(project.disk) };
  }

  const files = project.fileNames();
  const changed = [...files].filter(
    (file) => analysis.edits.has(file) || metadataOf(driver, analysis, file) !== undefined,
  );
  const fingerprints = setup ? fingerprintsOf(driver, analysis, changed, setup) : undefined;
  const sources = new Set([...changed, ...changedBefore.filter((file) => files.has(file))]);
  for (const [source, before] of (await untouched?.()) ?? []) {
    if (fingerprints?.get(source) === before) sources.delete(source);
  }

  const tscEmitsAll = untouched === undefined;
  const outputs = sources.size > 0 ? driver.emitFiles(analysis, [...sources], tscEmitsAll) : [];
  // `tsc` reports an output that would overwrite an input.
  const allowed = outputs.filter(({ file }) => !files.has(file));
  return { errors, changed, outputs: allowed, fingerprints, disk: copyOf(project.disk) };
}

function metadataOf({ project }: Driver, analysis: Analysis, file: string): string | undefined {
  return emitsDeclarations(project.config.options) ? analysis.metadata(file) : undefined;
}

/**
 * A digest of what Quillon does to each source. While that stays the same, and `tsc` finds no reason to emit the source,
 * its outputs are current. A file with wiring gets none, because `tsc` does not know what the wiring imports.
 */
function fingerprintsOf(
  driver: Driver,
  analysis: Analysis,
  sources: readonly string[],
  setup: string,
): Map<string, string> {
  const fingerprints = new Map<string, string>();
  const setupDigest = digestOf(setup);
  for (const source of sources) {
    const edits = analysis.edits.get(source) ?? [];
    if (holdsWiring(edits)) continue;
    const text = driver.project.textOf(source);
    const parts = [setupDigest, text, edits, metadataOf(driver, analysis, source)];
    fingerprints.set(source, digestOf(JSON.stringify(parts)));
  }
  return fingerprints;
}

/** Closing a project empties its disk. */
function copyOf({ files, answers: { kind, realPath, entries } }: Observations): Observations {
  return {
    files: new Map(files),
    answers: { kind: new Map(kind), realPath: new Map(realPath), entries: new Map(entries) },
  };
}

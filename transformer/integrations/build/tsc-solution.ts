import { setImmediate } from "node:timers/promises";
import { onlyListsReferences } from "../../project/config-file.js";
import type { BuildOrder } from "./build-order.js";
import { diagnosticOf, fromDiagnostic } from "./finding.js";
import { blocksDependents, type ProjectResult } from "./result.js";
import type { TscBuildSettings } from "./settings.js";
import { tuneForShortRun } from "./v8-tuning.js";
import { TscBuild } from "./tsc-build.js";

const endingSignals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Builds each project once, after those that it references, and reports the results in the order of the projects. */
export async function buildOnce(
  { projects, findings }: BuildOrder,
  settings: TscBuildSettings,
  report: (result: ProjectResult) => void,
): Promise<void> {
  if (findings.length > 0) return report({ findings, outcome: "skipped" });
  await deferringSignals(async (interruption) => {
    const blocked = new Set<string>();
    const builds = new Map<string, Promise<ProjectResult | undefined>>();

    const build = async (
      configFile: string,
      waitsFor: readonly unknown[],
    ): Promise<ProjectResult | undefined> => {
      await Promise.all(waitsFor);
      let result: ProjectResult;
      if (projects.get(configFile)!.some((reference) => blocked.has(reference))) {
        result = { findings: [], outcome: "skipped" };
      } else if (interruption.aborted || onlyListsReferences(configFile)) {
        return undefined;
      } else {
        result = await buildProject(configFile, settings, interruption).catch(failure);
      }
      if (blocksDependents(result, settings.stopOnErrors)) blocked.add(configFile);
      return { configFile, ...result };
    };

    for (const [configFile, references] of projects) {
      // With two builders, the third project takes over from the first.
      const predecessor = [...builds.values()].at(-settings.builders);
      const waitsFor = [predecessor, ...references.map((reference) => builds.get(reference))];
      builds.set(configFile, build(configFile, waitsFor));
    }
    for (const pending of builds.values()) {
      const result = await pending;
      if (result && !interruption.aborted) report(result);
    }
  });
}

async function buildProject(
  configFile: string,
  settings: TscBuildSettings,
  interruption: AbortSignal,
): Promise<ProjectResult> {
  const build = new TscBuild(configFile, settings);
  if (build.isUpToDate()) return { outcome: "up-to-date", findings: [] };
  if (build.isNeeded()) return build.run(interruption);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it loads the whole analysis
  const { LiveProject }: typeof import("./single-build.js") = require("./single-build.js");
  tuneForShortRun();
  const result = new LiveProject(configFile, settings).run();
  // A signal that came meanwhile is handled only when the event loop next polls.
  await setImmediate();
  await setImmediate();
  return result;
}

function failure(error: unknown): ProjectResult {
  return { outcome: "withheld", findings: [fromDiagnostic(diagnosticOf(error))] };
}

/** Lets `work` take back what `tsc` has written before a signal ends the process. A second signal ends it at once. */
async function deferringSignals(work: (interruption: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const stopListening = (): void => {
    for (const signal of endingSignals) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    stopListening();
    controller.abort(signal);
  };
  for (const signal of endingSignals) process.on(signal, interrupt);
  try {
    await work(controller.signal);
  } finally {
    stopListening();
  }
  if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
}

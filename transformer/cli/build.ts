import fs from "node:fs";
import { referenceCycle } from "../integrations/build/build-order.js";
import { hasErrors, type ProjectResult } from "../integrations/build/result.js";
import type { Solution } from "../integrations/build/solution.js";
import { TscBuild } from "../integrations/build/tsc-build.js";
import { exitCodes } from "../integrations/build/tsc-process.js";
import { buildOnce } from "../integrations/build/tsc-solution.js";
import { onlyListsReferences } from "../project/config-file.js";
import { type BuildRequest, readBuildRequest } from "./build-request.js";
import type { Arguments } from "./command.js";
import { shortPath } from "./find-config.js";
import { createReporter, type Reporter } from "./reporter.js";
import { Round, runRounds } from "./rounds.js";

export async function run(given: Arguments): Promise<number> {
  const request = readBuildRequest(given);
  const { args, roots, order, settings } = request;
  const { flags } = args;
  if (!flags.build && onlyListsReferences(roots[0])) {
    console.error(
      `quillon: ${shortPath(roots[0])} has no files of its own. To build the projects that it references, add -b.`,
    );
  }

  const reporter = createReporter(args, roots[0]);
  if (flags.watch) return exitCode(runRounds(openSolution(request), reporter, args));
  if ((flags.clean || flags.dry) && order.findings.length === 0) {
    if (flags.clean) clean(request, reporter);
    else preview(request, reporter);
    return exitCodes.success;
  }
  const round = new Round(reporter, args);
  await buildOnce(order, settings, (result) => round.add(result));
  return exitCode(round.finish());
}

function openSolution({ roots, settings }: BuildRequest): Solution {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it loads the whole analysis
  const loaded: typeof import("../integrations/build/solution.js") = require("../integrations/build/solution.js");
  return new loaded.Solution(roots, settings);
}

function clean(request: BuildRequest, reporter: Reporter): void {
  // All are listed first, since a project's files can depend on the output of those that it references.
  const projects = openSolution(request).projects();
  const files = Array.from(projects, (project) => project.products()).flat();
  if (request.args.flags.dry) {
    reporter.lines(files.map((file) => `Would delete ${shortPath(file)}`));
  } else {
    for (const file of files) fs.rmSync(file, { force: true });
  }
}

function preview({ order, settings }: BuildRequest, reporter: Reporter): void {
  for (const configFile of order.projects.keys()) {
    if (onlyListsReferences(configFile)) continue;
    const isUpToDate = new TscBuild(configFile, settings).isUpToDate();
    const verdict = isUpToDate ? "is up to date" : "would be built";
    reporter.status(`Project '${shortPath(configFile)}' ${verdict}.`);
  }
}

function exitCode(results: readonly ProjectResult[]): number {
  if (!results.some(hasErrors)) return exitCodes.success;
  const findings = results.flatMap((result) => result.findings);
  if (findings.some(({ code }) => code === referenceCycle)) return exitCodes.referenceCycle;
  const hasOutput = results.some(({ outcome, partial }) => outcome === "built" && !partial);
  return hasOutput ? exitCodes.errorsAndOutput : exitCodes.errorsAndNoOutput;
}

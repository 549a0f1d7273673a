import type { Problem } from "../integrations/build/problem.js";
import { watch } from "../integrations/build/watch.js";
import type { ProjectResult, Workspace } from "../integrations/build/workspace.js";
import type { Arguments } from "./command.js";
import { shortPath } from "./find-config.js";
import type { Reporter } from "./reporter.js";

const outcomes = {
  built: "was built",
  "up-to-date": "is up to date",
  withheld: "has errors, so nothing was written",
  skipped: "was skipped, because a project that it references has errors",
};

/** Runs and reports once, and under `--watch` after every change too. Returns the first round's results. */
export function runRounds(
  workspace: Workspace,
  reporter: Reporter,
  { flags }: Arguments,
): ProjectResult[] {
  const round = (isFirst: boolean): ProjectResult[] => {
    const results: ProjectResult[] = [];
    const all = new Map<string, Problem>();
    reporter.start(isFirst);
    for (const result of workspace.run()) {
      const { configFile, outcome, problems, listing = [] } = result;
      results.push(result);
      // Projects can share a file or a base tsconfig, and with it a fault.
      const known = all.size;
      for (const problem of problems) {
        all.set(JSON.stringify([problem.place, problem.message]), problem);
      }
      reporter.problems([...all.values()].slice(known));
      reporter.lines(listing);
      if (flags.verbose && configFile) {
        reporter.status(`Project '${shortPath(configFile)}' ${outcomes[outcome]}.`);
      }
    }
    reporter.finish([...all.values()]);
    return results;
  };
  const first = round(true);
  if (flags.watch) watch(workspace, () => round(false));
  return first;
}

import type { Rounds } from "../generate/check.js";
import type { Finding } from "../integrations/build/finding.js";
import type { ProjectResult } from "../integrations/build/result.js";
import { watch } from "../integrations/build/watch.js";
import type { Arguments } from "./command.js";
import { shortPath } from "./find-config.js";
import type { Reporter } from "./reporter.js";
import { tuneForWatching } from "../integrations/build/v8-tuning.js";

const outcomes = {
  built: "was built",
  "up-to-date": "is up to date",
  withheld: "has errors, so nothing was written",
  skipped: "was skipped, because a project that it references has errors",
};

/** The report of one pass over the projects. */
export class Round {
  private readonly results: ProjectResult[] = [];
  /** By place and message. Projects can share a file or a base tsconfig, and with it a fault. */
  private readonly findings = new Map<string, Finding>();

  constructor(
    private readonly reporter: Reporter,
    private readonly args: Arguments,
  ) {}

  add(result: ProjectResult): void {
    const { reporter } = this;
    const { configFile, outcome, tsc, findings, listing = [] } = result;
    this.results.push(result);
    const known = this.findings.size;
    for (const finding of findings) {
      this.findings.set(JSON.stringify([finding.place, finding.message]), finding);
    }
    reporter.lines(tsc?.lines ?? []);
    reporter.findings([...this.findings.values()].slice(known));
    reporter.lines(listing);
    if (this.args.flags.verbose && configFile) {
      reporter.status(`Project '${shortPath(configFile)}' ${outcomes[outcome]}.`);
    }
  }

  finish(): ProjectResult[] {
    this.reporter.finish([...this.findings.values()]);
    return this.results;
  }
}

/** Runs and reports once, and under `--watch` after every change too. Returns the first round's results. */
export function runRounds(solution: Rounds, reporter: Reporter, args: Arguments): ProjectResult[] {
  const runRound = (isFirst: boolean): ProjectResult[] => {
    const round = new Round(reporter, args);
    reporter.start(isFirst);
    for (const result of solution.run()) round.add(result);
    return round.finish();
  };
  if (args.flags.watch) tuneForWatching();
  const first = runRound(true);
  if (args.flags.watch) watch(solution, () => runRound(false));
  return first;
}

import path from "node:path";
import { getOrAdd } from "../../model/maps.js";
import { onlyListsReferences } from "../../project/config-file.js";
import { type BuildOrder, projectsFor } from "./build-order.js";
import { diagnosticOf, fromDiagnostic } from "./finding.js";
import { LiveProject } from "./live-project.js";
import { blocksDependents, type ProjectResult } from "./result.js";
import type { BuildSettings } from "./settings.js";

/** The projects that one command opens through the compiler's API, kept between the rounds of a watch. */
export class Solution {
  private readonly opened = new Map<string, LiveProject>();
  private readonly results = new Map<string, ProjectResult>();
  /** The order of the last round, as text. */
  private lastOrder = "";

  constructor(
    private readonly roots: readonly string[],
    private readonly settings: BuildSettings,
  ) {}

  /** Builds what has changed, and gives a result for every project as it is finished. */
  *run(): Generator<ProjectResult> {
    const order = this.order();
    const { projects, findings } = order;
    this.lastOrder = orderText(order);
    for (const configFile of this.opened.keys()) {
      if (!projects.has(configFile)) this.close(configFile);
    }
    if (findings.length > 0) return yield { findings, outcome: "skipped" };

    const { mode, stopOnErrors } = this.settings;
    const blocked = new Set<string>();
    for (const [configFile, references] of projects) {
      const isBlocked = mode === "solution" && references.some((each) => blocked.has(each));
      if (!isBlocked && onlyListsReferences(configFile)) continue;
      const result: ProjectResult = isBlocked
        ? { findings: [], outcome: "skipped" }
        : this.resultOf(configFile);
      if (blocksDependents(result, stopOnErrors)) blocked.add(configFile);
      yield { configFile, ...result };
    }
  }

  /**
   * The projects that have files, in the order in which they would be built. They stay open until
   * the process ends, since a graph may ask its compiler more at any time.
   */
  *projects(): Generator<LiveProject> {
    for (const configFile of this.order().projects.keys()) {
      if (!onlyListsReferences(configFile)) yield this.open(configFile);
    }
  }

  /** Catches up with the disk, and returns whether another round is due. */
  refresh(): boolean {
    const changed = [...this.results.keys()].filter((configFile) => this.dropIfStale(configFile));
    return changed.length > 0 || orderText(this.order()) !== this.lastOrder;
  }

  refreshFiles(names: readonly string[]): boolean {
    const changed = [...this.results.keys()].filter((configFile) =>
      this.open(configFile).driver.project.refreshFiles(names),
    );
    for (const configFile of changed) this.results.delete(configFile);
    return changed.length > 0;
  }

  directories(): Set<string> {
    const configs = [...this.order().projects.keys()].map((configFile) => path.dirname(configFile));
    const read = [...this.opened.values()].flatMap(({ driver }) => driver.project.directories());
    return new Set([...configs, ...read]);
  }

  order(): BuildOrder {
    return projectsFor(this.roots, this.settings.mode);
  }

  private resultOf(configFile: string): ProjectResult {
    // A project built earlier in this round may have written what this one reads.
    if (this.results.has(configFile) && this.settings.mode === "solution") {
      this.dropIfStale(configFile);
    }
    const known = this.results.get(configFile);
    if (known) {
      const outcome = known.outcome === "built" ? "up-to-date" : known.outcome;
      return { findings: known.findings, outcome };
    }
    const result = this.build(configFile);
    if (this.settings.watch) this.results.set(configFile, result);
    else this.close(configFile);
    return result;
  }

  private build(configFile: string): ProjectResult {
    const live = this.open(configFile);
    try {
      // It may have been left waiting for a broken project, while its own files changed.
      if (this.settings.watch && this.settings.mode === "solution") live.driver.project.refresh();
      return live.run();
    } catch (error) {
      return { findings: [fromDiagnostic(diagnosticOf(error))], outcome: "withheld" };
    }
  }

  private dropIfStale(configFile: string): boolean {
    const isStale = this.open(configFile).driver.project.refresh();
    if (isStale) this.results.delete(configFile);
    return isStale;
  }

  private open(configFile: string): LiveProject {
    return getOrAdd(this.opened, configFile, () => new LiveProject(configFile, this.settings));
  }

  private close(configFile: string): void {
    this.opened.get(configFile)?.driver.project.close();
    this.opened.delete(configFile);
    this.results.delete(configFile);
  }
}

function orderText({ projects, findings }: BuildOrder): string {
  return JSON.stringify([[...projects], [...projects.keys()].map(onlyListsReferences), findings]);
}

import path from "node:path";
import { internalError } from "../../analysis/analyze.js";
import { onlyListsReferences } from "../../project/config-file.js";
import { SetupError } from "../../project/setup-error.js";
import type { TypeScript } from "../../project/typescript.js";
import { buildOrder, type BuildOrder } from "./build-order.js";
import { fromDiagnostic, isError } from "./problem.js";
import { type BuildResult, type BuildSettings, ProjectBuild } from "./project-build.js";
import { type CompilerFlags, createDriver } from "./toolchain.js";

export interface WorkspaceSettings extends BuildSettings {
  readonly overrides: CompilerFlags["options"];
  /** Skip a project when one that it references has any error, and not only when that one wrote nothing. */
  readonly stopOnErrors?: boolean;
}

export interface ProjectResult extends Omit<BuildResult, "outcome"> {
  /** Absent for faults in the references between projects. */
  readonly configFile?: string;
  readonly outcome: BuildResult["outcome"] | "skipped";
}

/** The projects that one command works on, kept between the rounds of a watch. */
export class Workspace {
  private readonly builds = new Map<string, ProjectBuild>();
  private readonly results = new Map<string, BuildResult>();
  private plan = "";

  constructor(
    private readonly typescript: TypeScript,
    private readonly roots: readonly string[],
    private readonly settings: WorkspaceSettings,
  ) {}

  /** Builds what has changed, and gives a result for every project as it is finished. */
  *run(): Generator<ProjectResult> {
    const order = this.order();
    const { projects, problems } = order;
    this.plan = describe(order);
    for (const configFile of this.builds.keys()) {
      if (!projects.has(configFile)) this.release(configFile);
    }
    if (problems.length > 0) return yield { problems, outcome: "skipped" };
    const blocked = new Set<string>();
    for (const [configFile, references] of projects) {
      if (
        this.settings.mode === "solution" &&
        references.some((reference) => blocked.has(reference))
      ) {
        blocked.add(configFile);
        yield { configFile, problems: [], outcome: "skipped" };
      } else if (!onlyListsReferences(configFile)) {
        const result = this.resultOf(configFile);
        if (
          result.outcome === "withheld" ||
          (this.settings.stopOnErrors && result.problems.some(isError))
        ) {
          blocked.add(configFile);
        }
        yield { configFile, ...result };
      }
    }
  }

  /** The projects that have files, in the order in which they would be built. */
  *projects(): Generator<ProjectBuild> {
    for (const configFile of this.order().projects.keys()) {
      if (onlyListsReferences(configFile)) continue;
      yield this.buildOf(configFile);
      this.release(configFile);
    }
  }

  /** Catches up with the disk, and returns whether another round is due. */
  refresh(): boolean {
    const changed = [...this.results.keys()].filter((configFile) => this.dropIfStale(configFile));
    return changed.length > 0 || describe(this.order()) !== this.plan;
  }

  directories(): Set<string> {
    const configs = [...this.order().projects.keys()].map((configFile) => path.dirname(configFile));
    return new Set([
      ...configs,
      ...[...this.builds.values()].flatMap(({ driver }) => driver.project.directories()),
    ]);
  }

  order(): BuildOrder {
    const { mode } = this.settings;
    // A check of a tsconfig with no files of its own would pass whatever the projects that it lists hold.
    if (mode === "solution" || (mode === "check" && this.roots.every(onlyListsReferences))) {
      return buildOrder(this.roots);
    }
    return { projects: new Map(this.roots.map((root) => [root, []])), problems: [] };
  }

  private resultOf(configFile: string): BuildResult {
    // A project built earlier in this round may have written what this one reads.
    if (this.results.has(configFile) && this.settings.mode === "solution") {
      this.dropIfStale(configFile);
    }
    const known = this.results.get(configFile);
    if (known) {
      return {
        problems: known.problems,
        outcome: known.outcome === "built" ? "up-to-date" : known.outcome,
      };
    }
    const result = this.build(configFile);
    if (this.settings.watch) this.results.set(configFile, result);
    else this.release(configFile);
    return result;
  }

  private build(configFile: string): BuildResult {
    const build = this.buildOf(configFile);
    try {
      // It may have been left waiting for a broken project, while its own files changed.
      if (this.settings.watch && this.settings.mode === "solution") build.driver.project.refresh();
      return build.run();
    } catch (error) {
      return {
        problems: [
          fromDiagnostic(error instanceof SetupError ? error.diagnostic : internalError(error)),
        ],
        outcome: "withheld",
      };
    }
  }

  private dropIfStale(configFile: string): boolean {
    return this.buildOf(configFile).driver.project.refresh() && this.results.delete(configFile);
  }

  private buildOf(configFile: string): ProjectBuild {
    const { overrides, watch, mode } = this.settings;
    let build = this.builds.get(configFile);
    if (!build) {
      const driver = createDriver(this.typescript, configFile, {
        overrides,
        watch,
        recorded: mode === "solution",
      });
      this.builds.set(configFile, (build = new ProjectBuild(driver, this.settings)));
    }
    return build;
  }

  private release(configFile: string): void {
    this.builds.get(configFile)?.driver.project.close();
    this.builds.delete(configFile);
    this.results.delete(configFile);
  }
}

function describe({ projects, problems }: BuildOrder): string {
  return JSON.stringify([[...projects], [...projects.keys()].map(onlyListsReferences), problems]);
}

import fs from "node:fs";
import path from "node:path";
import type { Analysis } from "../analysis/analysis.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { projectsFor } from "../integrations/build/build-order.js";
import { diagnosticOf, type Finding, fromDiagnostic } from "../integrations/build/finding.js";
import type { Watched } from "../integrations/build/watch.js";
import { getOrAdd } from "../model/maps.js";
import { onlyListsReferences, readConfigChain } from "../project/config-file.js";
import { openProject } from "../project/open.js";
import type { Project } from "../project/project.js";
import { writeAtomically } from "./atomic-write.js";
import { type Change, Changes, type Match, staleErrors } from "./changes.js";
import { configFaults } from "./config-faults.js";
import { type Evidence, recordFreshness, withoutWiring } from "./freshness.js";
import { includedFolders } from "./included.js";
import { listSources } from "./listing.js";
import {
  companionsOf,
  configsAround,
  holdsSourceOf,
  wiringLoadedBy,
  wiringOfCompanions,
} from "./neighbours.js";

export interface Outcome {
  /** What was written or removed. */
  readonly changes: readonly Change[];
  readonly errors: readonly Finding[];
}

/** The edit of a source takes a second pass. More are needed only if files are saved meanwhile. */
const mostPasses = 5;

/** Keeps the wiring files of a tsconfig fresh, or those of the projects that it lists if it has no files. */
export class Generator implements Watched {
  private readonly projects = new Map<string, Project>();
  /** The tsconfigs of the last pass, by name, with their texts. */
  private configs = new Map<string, string>();
  private readonly matches = new Map<string, Match>();
  private last = new Changes();

  /** With `checksOnly`, it writes nothing, and each change that is due is an error. */
  constructor(
    private readonly configFile: string,
    private readonly checksOnly: boolean,
  ) {}

  /** Runs until nothing is left to do. If that ends well, it lets the next run skip the work. */
  runOnce(): Outcome {
    const changes: Change[] = [];
    for (let pass = 1; ; pass++) {
      const outcome = this.pass();
      const { errors } = outcome;
      changes.push(...outcome.changes);
      if (errors.length > 0 || pass === mostPasses) return { changes, errors };
      // Taken first, so that the refresh shows whether the analysis saw the same.
      const evidence = outcome.changes.length === 0 ? this.evidence() : undefined;
      if (this.refresh() || outcome.changes.length > 0) continue;
      if (evidence && !this.checksOnly && this.foundWiring()) {
        recordFreshness(this.configFile, evidence);
      }
      return { changes, errors };
    }
  }

  /** Analyses the projects as they were at the last refresh, and makes the changes. */
  pass(): Outcome {
    const { projects, findings } = projectsFor([this.configFile], "check");
    this.configs = configTexts(projects.keys());
    // Two printed texts may hold the same code. That costs a write at most, but must not fail a check.
    this.last = new Changes(this.checksOnly ? undefined : this.matches);
    const wanted = [...projects.keys()].filter((file) => !onlyListsReferences(file));
    const faults = [...findings, ...wanted.flatMap(configFaults).map(fromDiagnostic)];
    if (faults.length > 0) {
      this.close();
      return { changes: [], errors: distinct(faults) };
    }

    for (const configFile of wanted) this.addProject(configFile);
    const neighbours = this.addNeighbours(wanted);
    this.keepOnly([...wanted, ...neighbours]);
    const { list, errors } = this.last;
    // Wiring that is stale because of an error is not a second mistake.
    if (this.checksOnly && errors.length === 0) errors.push(...staleErrors(list));
    const changes = this.checksOnly ? [] : apply(list, errors);
    return { changes, errors: distinct(errors.map(fromDiagnostic)) };
  }

  /** Whether the last pass met any component or wiring file. */
  foundWiring(): boolean {
    return this.last.seen.size > 0;
  }

  refresh(): boolean {
    const changed = [...this.projects.values()].map((project) => this.refreshProject(project));
    const { projects } = projectsFor([this.configFile], "check");
    const configs = JSON.stringify([...configTexts(projects.keys())]);
    return (
      changed.includes(true) ||
      configs !== JSON.stringify([...this.configs]) ||
      this.last.isOutdated()
    );
  }

  refreshFiles(names: readonly string[]): boolean {
    return [...this.projects.values()].map((project) => project.refreshFiles(names)).includes(true);
  }

  directories(): Set<string> {
    const ofConfigs = [this.configFile, ...this.configs.keys()].map((file) => path.dirname(file));
    const ofProjects = [...this.projects.values()].flatMap((project) => project.directories());
    return new Set([...ofConfigs, ...ofProjects]);
  }

  close(): void {
    this.keepOnly([]);
  }

  private addProject(configFile: string): void {
    try {
      const analysis = this.analyze(configFile);
      this.last.add(this.projects.get(configFile)!, analysis);
    } catch (error) {
      this.last.errors.push(diagnosticOf(error));
    }
  }

  /** Adds the projects of the wiring files that are in reach and have no owner yet. Gives all that it opened. */
  private addNeighbours(wanted: readonly string[]): Set<string> {
    const opened = new Set<string>();
    const added = new Set(wanted);
    const loadedBy = (configFile: string): string[] => {
      const project = this.projects.get(configFile);
      return project ? wiringLoadedBy(project) : [];
    };
    // The loop also visits what it appends.
    const files = [...wanted.flatMap(loadedBy), ...wiringOfCompanions(this.configFile)];
    for (const file of files) {
      if (this.last.isClaimed(file)) continue;
      const owner = configsAround(file).find((configFile) => {
        if (added.has(configFile)) return false;
        opened.add(configFile);
        return this.holds(configFile, file);
      });
      if (!owner) continue;
      added.add(owner);
      const faults = configFaults(owner);
      this.last.errors.push(...faults);
      if (faults.length === 0) this.addProject(owner);
      files.push(...loadedBy(owner));
    }
    return opened;
  }

  private holds(configFile: string, wiringFile: string): boolean {
    try {
      const project = getOrAdd(this.projects, configFile, () => open(configFile));
      return holdsSourceOf(project, wiringFile);
    } catch {
      // The analysis opens it again, and reports why that fails.
      return true;
    }
  }

  /** A compiler's process can end by itself, as at Ctrl-C. A failure is believed only of a new one. */
  private analyze(configFile: string): Analysis {
    const kept = this.projects.get(configFile);
    try {
      const analysis = kept?.analyze("written");
      if (analysis?.generated) return analysis;
    } catch {
      // If the fault is the project's, it comes again below.
    }
    if (kept) this.drop(kept);
    return getOrAdd(this.projects, configFile, () => open(configFile)).analyze("written");
  }

  private refreshProject(project: Project): boolean {
    try {
      return project.refresh();
    } catch {
      this.drop(project);
      return true;
    }
  }

  private drop(project: Project): void {
    this.projects.delete(project.configFile);
    try {
      project.close();
    } catch {
      // Its process has ended already.
    }
  }

  private keepOnly(configFiles: readonly string[]): void {
    for (const [configFile, project] of this.projects) {
      if (!configFiles.includes(configFile)) this.drop(project);
    }
  }

  private evidence(): Evidence | undefined {
    const projects = [...this.projects.values()];
    const companions = companionsOf(this.configFile);
    const trees = [...companions.listed.trees];
    const folders = [...companions.listed.folders, ...this.last.folders];
    for (const { configFile } of projects) {
      const included = includedFolders(configFile);
      if (!included) return undefined;
      trees.push(...included.trees);
      folders.push(...included.folders);
    }
    return {
      projects: [...this.projects.keys()],
      disks: projects.map(({ disk }) => disk),
      texts: new Map([...this.configs, ...configTexts(companions.configFiles), ...this.last.seen]),
      listed: { trees, folders },
      listing: listSources({ trees, folders }),
    };
  }
}

/** Referenced projects are read from their sources, since the tool that builds them may write no metadata. */
function open(configFile: string): Project {
  return openProject(configFile, { referencedSources: "all", readAs: withoutWiring });
}

function configTexts(configFiles: Iterable<string>): Map<string, string> {
  const chains = [...configFiles].flatMap((configFile) => readConfigChain(configFile));
  return new Map(chains.map(({ file, text }) => [file, text]));
}

/** Gives the changes that were made. It stops at a failure, since later changes rely on earlier ones. */
function apply(changes: readonly Change[], errors: Diagnostic[]): Change[] {
  const made: Change[] = [];
  for (const change of changes) {
    const { kind, file, content, location } = change;
    try {
      if (kind === "remove") fs.rmSync(file, { force: true });
      else writeAtomically(file, content);
      made.push(change);
    } catch (error) {
      errors.push({
        name: "stale-wiring",
        location,
        headline: `${path.basename(file)} could not be changed: ${(error as Error).message}`,
        fix: "Make the file and its folder writable, and run `quillon generate` again.",
      });
      break;
    }
  }
  return made;
}

/** Projects can share a file, and with it a mistake. */
function distinct(findings: readonly Finding[]): Finding[] {
  const byText = findings.map((one) => [JSON.stringify([one.place, one.message]), one] as const);
  return [...new Map(byText).values()];
}

import {
  type ConfigFile,
  onlyListsReferences,
  property,
  readConfigChain,
  referencesOf,
} from "../../project/config-file.js";
import type { Finding } from "./finding.js";
import type { BuildSettings } from "./settings.js";

export interface BuildOrder {
  /** Each tsconfig with those that it references, which come before it. */
  readonly projects: ReadonlyMap<string, readonly string[]>;
  /** The projects in a cycle that is marked `circular`. */
  readonly inCycles: ReadonlySet<string>;
  /** If there are any, nothing may be built. */
  readonly findings: readonly Finding[];
}

const fileNotFound = 6053;
export const referenceCycle = 6202;

/** The projects that a command works on, given those that its command line names. */
export function projectsFor(
  roots: readonly string[],
  mode: BuildSettings["mode"],
  obeysCircular = false,
): BuildOrder {
  // A check of a tsconfig with no files of its own would pass whatever the projects that it lists hold.
  const followsReferences =
    mode === "solution" || (mode === "check" && roots.every(onlyListsReferences));
  if (followsReferences) return buildOrder(roots, obeysCircular);
  return { projects: new Map(roots.map((root) => [root, []])), inCycles: new Set(), findings: [] };
}

/** Unless `obeysCircular` is set, every cycle is an error. */
export function buildOrder(roots: readonly string[], obeysCircular = false): BuildOrder {
  let hasAllowedCycle = false;
  const projects = new Map<string, readonly string[]>();
  const findings: Finding[] = [];
  const complain = (code: number, message: string): void => {
    findings.push({ severity: "error", code, message });
  };

  const visit = (configFile: string, trail: readonly string[], allowsCycle: boolean): void => {
    if (projects.has(configFile)) return;
    if (trail.includes(configFile)) {
      hasAllowedCycle ||= allowsCycle;
      if (allowsCycle) return;
      const cycle = [...trail.slice(trail.indexOf(configFile)), configFile].join(" -> ");
      complain(
        referenceCycle,
        `Project references may not form a circular graph. Cycle detected: ${cycle}`,
      );
      return;
    }
    const [config] = readConfigChain(configFile);
    if (!config) complain(fileNotFound, `File '${configFile}' not found.`);
    const references = config ? referencesOf(config) : [];
    for (const [index, reference] of references.entries()) {
      const isMarked = obeysCircular && isCircular(config, index);
      visit(reference, [...trail, configFile], allowsCycle || isMarked);
    }
    // The reference that closes an allowed cycle is built later, so nothing may wait for it.
    projects.set(
      configFile,
      references.filter((reference) => projects.has(reference)),
    );
  };
  for (const root of roots) visit(root, [], false);
  const candidates = hasAllowedCycle ? [...projects.keys()] : [];
  const inCycles = candidates.filter((configFile) => reachedFrom(configFile).has(configFile));
  return { projects, inCycles: new Set(inCycles), findings };
}

/** The projects that this one references, directly or not. */
export function reachedFrom(configFile: string): Set<string> {
  const referencedBy = (file: string): string[] =>
    readConfigChain(file).slice(0, 1).flatMap(referencesOf);
  const reached = new Set(referencedBy(configFile));
  for (const project of reached) {
    for (const reference of referencedBy(project)) reached.add(reference);
  }
  return reached;
}

/** Whether the reference at this index of `referencesOf` is marked `"circular": true`. */
function isCircular(config: ConfigFile, index: number): boolean {
  const written = property(config.root, "references")?.children ?? [];
  const valid = written.filter((reference) => property(reference, "path")?.type === "string");
  return property(valid[index], "circular")?.value === true;
}

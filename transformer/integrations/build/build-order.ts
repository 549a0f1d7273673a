import {
  type ConfigFile,
  onlyListsReferences,
  property,
  readConfigChain,
  referencesOf,
} from "../../project/config-file.js";
import type { Finding } from "./finding.js";
import type { BuildSettings } from "./settings.js";

export { reachedFrom } from "../../project/references.js";

export interface BuildOrder {
  /** Each tsconfig with those that it references, which come before it. */
  readonly projects: ReadonlyMap<string, readonly string[]>;
  /** If there are any, nothing may be built. */
  readonly findings: readonly Finding[];
}

const fileNotFound = 6053;
export const referenceCycle = 6202;

/** The projects that a command works on, given those that its command line names. */
export function projectsFor(roots: readonly string[], mode: BuildSettings["mode"]): BuildOrder {
  // A check of a tsconfig with no files of its own would pass whatever the projects that it lists hold.
  const followsReferences =
    mode === "solution" || (mode === "check" && roots.every(onlyListsReferences));
  if (followsReferences) return buildOrder(roots);
  return { projects: new Map(roots.map((root) => [root, []])), findings: [] };
}

/** A cycle is an error unless one of its references is marked `"circular": true`. */
export function buildOrder(roots: readonly string[]): BuildOrder {
  const projects = new Map<string, readonly string[]>();
  const findings: Finding[] = [];
  const complain = (code: number, message: string): void => {
    findings.push({ severity: "error", code, message });
  };

  const visit = (configFile: string, trail: readonly string[], allowsCycle: boolean): void => {
    if (projects.has(configFile)) return;
    if (trail.includes(configFile)) {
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
      visit(reference, [...trail, configFile], allowsCycle || isCircular(config, index));
    }
    // The reference that closes an allowed cycle is built later, so nothing may wait for it.
    projects.set(
      configFile,
      references.filter((reference) => projects.has(reference)),
    );
  };
  for (const root of roots) visit(root, [], false);
  return { projects, findings };
}

/** Whether the reference at this index of `referencesOf` is marked `"circular": true`. */
function isCircular(config: ConfigFile, index: number): boolean {
  const written = property(config.root, "references")?.children ?? [];
  const valid = written.filter((reference) => property(reference, "path")?.type === "string");
  return property(valid[index], "circular")?.value === true;
}

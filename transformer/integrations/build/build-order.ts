import { readConfigChain, referencesOf } from "../../project/config-file.js";
import type { Problem } from "./problem.js";

export interface BuildOrder {
  /** Each tsconfig with those that it references, which come before it. */
  readonly projects: ReadonlyMap<string, readonly string[]>;
  /** If there are any, nothing may be built. */
  readonly problems: readonly Problem[];
}

const fileNotFound = 6053;
export const referenceCycle = 6202;

export function buildOrder(roots: readonly string[]): BuildOrder {
  const projects = new Map<string, readonly string[]>();
  const problems: Problem[] = [];
  const visit = (configFile: string, trail: readonly string[]): void => {
    if (trail.includes(configFile)) {
      const message = `Project references may not form a circular graph. Cycle detected: ${[...trail.slice(trail.indexOf(configFile)), configFile].join(" -> ")}`;
      problems.push({ severity: "error", code: referenceCycle, message });
    } else if (!projects.has(configFile)) {
      const [config] = readConfigChain(configFile);
      if (!config) {
        problems.push({
          severity: "error",
          code: fileNotFound,
          message: `File '${configFile}' not found.`,
        });
      }
      const references = config ? referencesOf(config) : [];
      for (const reference of references) visit(reference, [...trail, configFile]);
      projects.set(configFile, references);
    }
  };
  for (const root of roots) visit(root, []);
  return { projects, problems };
}

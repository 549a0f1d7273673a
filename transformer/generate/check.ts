// Adds the check of generated files to `quillon check`, for a project that has any.
import path from "node:path";
import { projectsFor } from "../integrations/build/build-order.js";
import type { Finding } from "../integrations/build/finding.js";
import type { ProjectResult } from "../integrations/build/result.js";
import type { Watched } from "../integrations/build/watch.js";
import { hasWiringName, isGeneratedWiring } from "../model/wiring-file.js";
import { readText } from "../project/text-file.js";
import { isKnownFresh } from "./freshness.js";
import { Generator } from "./generator.js";
import { includedFolders } from "./included.js";
import { listSources } from "./listing.js";

/** Work that is done in rounds, and gives a result for each project. */
export interface Rounds extends Watched {
  run(): Iterable<ProjectResult>;
}

export function withWiringCheck(checks: Rounds, configFile: string, watches: boolean): Rounds {
  const generator = new Generator(configFile, true);
  let isInUse = false;

  function staleWiring(): Finding[] {
    isInUse = hasGeneratedFiles(configFile);
    if (!isInUse || (!watches && isKnownFresh(configFile))) return [];
    const { errors } = generator.pass();
    if (!watches) generator.close();
    // The other checks have the compiler's own words for these.
    return errors.filter(({ diagnostic }) => !diagnostic?.echoesCompiler);
  }

  return {
    *run() {
      yield* checks.run();
      const findings = staleWiring();
      if (findings.length > 0) yield { findings, outcome: "withheld" };
    },
    refresh() {
      const hasChanged = checks.refresh();
      if (!isInUse) generator.close();
      return (isInUse && generator.refresh()) || hasChanged;
    },
    directories: () => new Set([...checks.directories(), ...generator.directories()]),
  };
}

function hasGeneratedFiles(configFile: string): boolean {
  return [...projectsFor([configFile], "check").projects.keys()].some((project) => {
    // A file that `files` lists may import any other, so its tsconfig's whole folder counts.
    const included = includedFolders(project);
    const isComplete = included !== undefined && included.trees.length > 0;
    const listed = isComplete ? included : { trees: [path.dirname(project)], folders: [] };
    const candidates = listSources(listed).filter(hasWiringName);
    return candidates.some((file) => isGeneratedWiring(file, readText(file) ?? ""));
  });
}

import { readText } from "../../project/text-file.js";
import { Backup } from "./backup.js";
import { reachedFrom, referenceCycle } from "./build-order.js";
import { Layout } from "./layout.js";
import { mayUseQuillon } from "./quillon-use.js";
import type { ProjectResult } from "./result.js";
import type { TscBuildSettings } from "./settings.js";
import { crashed, exitCodes, runTsc, shownLines } from "./tsc-process.js";

/**
 * Builds a project in a cycle of references that is marked `circular`. Only `tsc -b` can: `tsc -p` and the compiler's
 * API take the project for a reference of itself, and leave out its files. So Quillon cannot analyse it either.
 */
export async function buildInCycle(
  configFile: string,
  { typescript, overrides, tscFlags }: TscBuildSettings,
  interruption: AbortSignal,
): Promise<ProjectResult> {
  const layouts = [...reachedFrom(configFile)].map((each) => new Layout(each, overrides));
  const backup = new Backup(
    layouts.flatMap((each) => [...each.possibleOutputs(), each.buildInfoFile()]),
  );
  // Without `--force`, a project that is up to date would list no files.
  const args = ["--build", configFile, "--force", ...tscFlags];
  const tsc = await runTsc(typescript.manifest, args, interruption);

  if (tsc.exitCode === undefined || interruption.aborted) {
    backup.restore([...tsc.emitted, ...backup.files()]);
    return crashed();
  }
  const report = {
    lines: shownLines(tsc.lines, layouts[0]),
    failed: tsc.exitCode !== exitCodes.success,
  };
  if (mayUseQuillon(tsc.programFiles, readText)) {
    backup.restore(tsc.emitted);
    const message = `Project references may not form a circular graph where a project uses Quillon, even with "circular": true. Remove the cycle through ${configFile}.`;
    return {
      outcome: "withheld",
      tsc: report,
      findings: [{ severity: "error", code: referenceCycle, message }],
    };
  }
  const partial = tsc.exitCode === exitCodes.errorsAndNoOutput;
  return { outcome: "built", partial, tsc: report, findings: [] };
}

import fs from "node:fs";
import path from "node:path";
import { referenceCycle } from "../integrations/build/build-order.js";
import { isError } from "../integrations/build/problem.js";
import { type ProjectResult, Workspace } from "../integrations/build/workspace.js";
import { onlyListsReferences } from "../project/config-file.js";
import { loadTypeScript } from "../project/typescript.js";
import { type Arguments, UsageError } from "./command.js";
import { solutionFlags } from "./commands.js";
import { readCompilerFlags, refuseFiles } from "./compiler-flags.js";
import { configAt, findConfig, shortPath } from "./find-config.js";
import { createReporter, type Reporter } from "./reporter.js";
import { runRounds } from "./rounds.js";
import { quillonVersion } from "./version.js";

/** As tsc has them. */
const exitCodes = { success: 0, errorsAndNoOutput: 1, errorsAndOutput: 2, referenceCycle: 4 };

export function run(given: Arguments): number {
  const args = withShortSolutionFlags(given);
  const { flags, rest } = args;
  const misplaced = !flags.build && solutionFlags.find(({ name }) => flags[name]);
  if (misplaced) throw new UsageError(`Option '--${misplaced.name}' works only with -b.`);
  if (flags.watch && (flags.clean || flags.dry)) {
    throw new UsageError(
      `Options '--watch' and '--${flags.clean ? "clean" : "dry"}' cannot be combined.`,
    );
  }

  // Only the compiler can tell its flags' values from the names of projects, and the project says which compiler that is.
  const named = flags.build && !flags.project && rest.length > 0;
  const from = named
    ? path.resolve(rest[0].startsWith("-") ? "." : rest[0], "tsconfig.json")
    : findConfig(args);
  const typescript = loadTypeScript(from);
  const compilerFlags = readCompilerFlags(typescript, "build", rest);
  if (!flags.build) refuseFiles("build", compilerFlags);
  const roots = compilerFlags.positionals.map(configAt);
  if (flags.project || roots.length === 0) roots.unshift(findConfig(args));
  if (!flags.build && onlyListsReferences(roots[0])) {
    console.error(
      `quillon: ${shortPath(roots[0])} has no files of its own. To build the projects that it references, add -b.`,
    );
  }

  // Before 5.6, `tsc -b` emits nothing from a project with errors.
  const stopsAtErrors = Boolean(flags.build) && /^(4\.|5\.[0-5]\.)/.test(typescript.version);
  const workspace = new Workspace(typescript, roots, {
    tools: `Quillon ${quillonVersion()}, TypeScript ${typescript.version}`,
    mode: flags.build ? "solution" : "build",
    overrides: compilerFlags.options,
    watch: Boolean(flags.watch),
    force: Boolean(flags.force),
    withholdOnError: stopsAtErrors,
    stopOnErrors: Boolean(flags.stopBuildOnErrors),
  });
  const reporter = createReporter(args, roots[0]);
  if ((flags.clean || flags.dry) && workspace.order().problems.length === 0) {
    (flags.clean ? clean : preview)(workspace, reporter, Boolean(flags.dry));
    return exitCodes.success;
  }
  return exitCode(runRounds(workspace, reporter, args));
}

/** Beside `-b`, tsc reads `-v` and `-d` as `--verbose` and `--dry`. */
function withShortSolutionFlags({ flags, rest }: Arguments): Arguments {
  if (!flags.build) return { flags, rest };
  return {
    flags: {
      ...flags,
      verbose: flags.verbose ?? rest.includes("-v"),
      dry: flags.dry ?? rest.includes("-d"),
    },
    rest: rest.filter((arg) => arg !== "-v" && arg !== "-d"),
  };
}

function clean(workspace: Workspace, reporter: Reporter, dry: boolean): void {
  // All are listed first, since a project's files can depend on the output of those that it references.
  const files = Array.from(workspace.projects(), (project) => project.products()).flat();
  if (dry) reporter.lines(files.map((file) => `Would delete ${shortPath(file)}`));
  else for (const file of files) fs.rmSync(file, { force: true });
}

function preview(workspace: Workspace, reporter: Reporter): void {
  for (const project of workspace.projects()) {
    reporter.status(
      `Project '${shortPath(project.driver.project.configFile)}' ${project.wouldBuild() ? "would be built" : "is up to date"}.`,
    );
  }
}

function exitCode(results: readonly ProjectResult[]): number {
  const errors = results.flatMap(({ problems }) => problems.filter(isError));
  if (errors.length === 0) return exitCodes.success;
  if (errors.some(({ code }) => code === referenceCycle)) return exitCodes.referenceCycle;
  return results.some(({ outcome, partial }) => outcome === "built" && !partial)
    ? exitCodes.errorsAndOutput
    : exitCodes.errorsAndNoOutput;
}

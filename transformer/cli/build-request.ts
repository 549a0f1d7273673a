import path from "node:path";
import { type BuildOrder, projectsFor } from "../integrations/build/build-order.js";
import { isAtLeast, processFlags, type TscBuildSettings } from "../integrations/build/settings.js";
import { onlyListsReferences } from "../project/config-file.js";
import { isInCycle } from "../project/references.js";
import { loadTypeScript, type TypeScript } from "../project/typescript.js";
import { type Arguments, UsageError } from "./command.js";
import { solutionFlags } from "./commands.js";
import {
  type CompilerFlags,
  outputOptions,
  readCompilerFlags,
  refuseFiles,
  refuseProcessFlags,
  withoutPositionals,
} from "./compiler-flags.js";
import { configAt, findConfig } from "./find-config.js";
import { isPretty } from "./reporter.js";
import { quillonVersion } from "./version.js";

/** The command line of `quillon build`, checked. */
export interface BuildRequest {
  readonly args: Arguments;
  /** The projects that it names. */
  readonly roots: readonly string[];
  readonly order: BuildOrder;
  readonly settings: TscBuildSettings;
}

export function readBuildRequest(given: Arguments): BuildRequest {
  const args = withShortSolutionFlags(given);
  const { flags, rest } = args;
  refuseClashes(args);
  const typescript = compilerFor(args);
  const compilerFlags = readCompilerFlags(typescript, "build", rest);
  if (!flags.build) refuseFiles("build", compilerFlags);
  if (flags.watch) refuseProcessFlags("build --watch", compilerFlags);

  const roots = compilerFlags.positionals.map(configAt);
  if (flags.project || roots.length === 0) roots.unshift(findConfig(args));
  const mode = flags.build ? "solution" : "build";
  const order = projectsFor(roots, mode);
  refuseProcessFlagsInCycle(order, compilerFlags);
  refuseSharedOutput(order, compilerFlags);

  const overrides = { ...compilerFlags.options };
  const tscFlags = withoutPositionals(rest, compilerFlags);
  // Its output goes through a pipe, so it cannot see the terminal.
  tscFlags.push("--pretty", String(isPretty(args, roots[0])));
  if (flags.build && !isAtLeast(typescript, 5, 6)) {
    // Before 5.6, `tsc -b` emits nothing from a project with errors.
    overrides.noEmitOnError = true;
    tscFlags.push("--noEmitOnError");
  }
  const settings: TscBuildSettings = {
    typescript,
    tools: `Quillon ${quillonVersion()}, TypeScript ${typescript.version}`,
    mode,
    overrides,
    tscFlags,
    builders: buildersOf(args),
    watch: Boolean(flags.watch),
    force: Boolean(flags.force),
    stopOnErrors: Boolean(flags.stopBuildOnErrors),
  };
  return { args, roots, order, settings };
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

function refuseClashes({ flags }: Arguments): void {
  const misplaced = !flags.build && solutionFlags.find(({ name }) => flags[name]);
  if (misplaced) throw new UsageError(`Option '--${misplaced.name}' works only with -b.`);
  const endsAtOnce = ["clean", "dry"].find((name) => flags[name]);
  if (flags.watch && endsAtOnce) {
    throw new UsageError(`Options '--watch' and '--${endsAtOnce}' cannot be combined.`);
  }
}

/** Only the compiler can tell its flags' values from the names of projects, and a project says which compiler that is. */
function compilerFor(args: Arguments): TypeScript {
  const { flags, rest } = args;
  const mayNameProjects = flags.build && !flags.project && rest.length > 0;
  if (!mayNameProjects) return loadTypeScript(findConfig(args));
  const folder = rest[0].startsWith("-") ? "." : rest[0];
  return loadTypeScript(path.resolve(folder, "tsconfig.json"));
}

/** A project in a cycle is built through the compiler's API. */
function refuseProcessFlagsInCycle({ projects }: BuildOrder, { options }: CompilerFlags): void {
  const flag = processFlags.find((name) => options[name]);
  if (flag && [...projects.keys()].some(isInCycle)) {
    throw new UsageError(`Option '--${flag}' does not work with a cycle of references.`);
  }
}

function refuseSharedOutput({ projects }: BuildOrder, { options }: CompilerFlags): void {
  const option = outputOptions.find((name) => options[name]);
  if (!option) return;
  const built = [...projects.keys()].filter((configFile) => !onlyListsReferences(configFile));
  if (built.length > 1) {
    throw new UsageError(
      `Option '--${option}' would give all ${built.length} projects the same path. Set it in each tsconfig.`,
    );
  }
}

/** The most projects that may be built at once. A watcher builds one at a time, which is within any limit. */
function buildersOf({ flags: { builders = "1" } }: Arguments): number {
  if (!/^[1-9]\d*$/.test(String(builders))) {
    throw new UsageError(`Option '--builders' takes a positive whole number, not '${builders}'.`);
  }
  return Number(builders);
}

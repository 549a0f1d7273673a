import { isError } from "../integrations/build/problem.js";
import { Workspace } from "../integrations/build/workspace.js";
import { loadTypeScript } from "../project/typescript.js";
import type { Arguments } from "./command.js";
import { readCompilerFlags, refuseFiles } from "./compiler-flags.js";
import { findConfig } from "./find-config.js";
import { createReporter } from "./reporter.js";
import { runRounds } from "./rounds.js";

export function run(args: Arguments): number {
  const configFile = findConfig(args);
  const typescript = loadTypeScript(configFile);
  const compilerFlags = readCompilerFlags(typescript, "check", args.rest);
  refuseFiles("check", compilerFlags);
  const overrides = { ...compilerFlags.options, noEmit: true, emitDeclarationOnly: undefined };
  const workspace = new Workspace(typescript, [configFile], {
    mode: "check",
    overrides,
    watch: Boolean(args.flags.watch),
  });
  const problems = runRounds(workspace, createReporter(args, configFile), args).flatMap(
    (result) => result.problems,
  );
  return problems.some(
    (problem) => isError(problem) || (args.flags.strict && problem.severity === "advice"),
  )
    ? 1
    : 0;
}

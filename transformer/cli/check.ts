import { withWiringCheck } from "../generate/check.js";
import { isError } from "../integrations/build/finding.js";
import { Solution } from "../integrations/build/solution.js";
import { loadTypeScript } from "../project/typescript.js";
import type { Arguments } from "./command.js";
import { readCompilerFlags, refuseFiles, refuseProcessFlags } from "./compiler-flags.js";
import { findConfig } from "./find-config.js";
import { createReporter } from "./reporter.js";
import { runRounds } from "./rounds.js";

export function run(args: Arguments): number {
  const configFile = findConfig(args);
  const typescript = loadTypeScript(configFile);
  const compilerFlags = readCompilerFlags(typescript, "check", args.rest);
  refuseFiles("check", compilerFlags);
  refuseProcessFlags("check", compilerFlags);

  const solution = new Solution([configFile], {
    typescript,
    mode: "check",
    overrides: { ...compilerFlags.options, noEmit: true, emitDeclarationOnly: undefined },
    watch: Boolean(args.flags.watch),
  });
  const checks = withWiringCheck(solution, configFile, Boolean(args.flags.watch));
  const results = runRounds(checks, createReporter(args, configFile), args);
  const findings = results.flatMap((result) => result.findings);
  const failsOnAdvice = args.flags.strict && findings.some(({ severity }) => severity === "advice");
  return findings.some(isError) || failsOnAdvice ? 1 : 0;
}

import { type CompilerFlags, parseCompilerFlags } from "../integrations/build/toolchain.js";
import type { TypeScript } from "../project/typescript.js";
import { closest } from "../diagnostics/spelling.js";
import { UsageError } from "./command.js";
import { commands } from "./commands.js";

/** Flags that ask tsc for something other than a build. */
const tscOnly = [
  "all",
  "diagnostics",
  "explainFiles",
  "extendedDiagnostics",
  "generateCpuProfile",
  "generateTrace",
  "ignoreConfig",
  "init",
  "listFilesOnly",
  "locale",
  "pprofDir",
  "showConfig",
  "traceResolution",
  "version",
];

export function readCompilerFlags(
  typescript: TypeScript,
  command: string,
  args: readonly string[],
): CompilerFlags {
  const flags = parseCompilerFlags(typescript, args);
  const [error] = flags.errors;
  if (error) {
    const unknown = /^Unknown .*?'--?(.*?)'/.exec(error)?.[1];
    const meant =
      unknown &&
      closest(
        unknown,
        commands.find(({ name }) => name === command)!.flags.map(({ name }) => name),
      );
    throw new UsageError(
      meant ? `Unknown option '--${unknown}'. Did you mean '--${meant}'?` : error,
    );
  }
  const refused = tscOnly.find((name) => flags.options[name]);
  if (refused) {
    throw new UsageError(
      `\`quillon ${command}\` has no option '--${refused}'. Run \`tsc --noEmit --${refused}\` for that.`,
    );
  }
  return flags;
}

export function refuseFiles(command: string, { positionals }: CompilerFlags): void {
  if (positionals.length > 0) {
    throw new UsageError(
      `\`quillon ${command}\` works on a whole project, and takes no argument '${positionals[0]}'. To name a tsconfig, use -p.`,
    );
  }
}

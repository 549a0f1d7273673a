/* eslint-disable @typescript-eslint/no-require-imports -- the analysis is loaded only when it is needed */
import path from "node:path";
import { closest } from "../diagnostics/spelling.js";
import type { Overrides } from "../integrations/build/layout.js";
import { processFlags } from "../integrations/build/settings.js";
import { forwardSlashes } from "../project/text-file.js";
import type { ClassicTypeScript, NativeTypeScript, TypeScript } from "../project/typescript.js";
import { UsageError } from "./command.js";
import { commands } from "./commands.js";

/** The part of a command line that the compiler reads. */
export interface CompilerFlags {
  readonly options: Overrides;
  readonly positionals: readonly string[];
}

interface ParsedFlags extends CompilerFlags {
  readonly error?: { readonly code: number; readonly message: string };
}

/** Flags that ask tsc for something other than a build. */
const notBuilds = ["all", "ignoreConfig", "init", "listFilesOnly", "showConfig", "version"];
/** The command reads these itself, so the compiler can only have found them in a response file. */
const ownFlags = ["build", "help", "project", "watch"];
/** The options that say where output goes. */
export const outputOptions = ["outDir", "outFile", "rootDir", "declarationDir", "tsBuildInfoFile"];
const pathOptions = [...outputOptions, "rootDirs", "baseUrl", "typeRoots"];
const unknownOptionCodes = [5023, 5025];

export function readCompilerFlags(
  typescript: TypeScript,
  command: string,
  args: readonly string[],
): CompilerFlags {
  // Most command lines have none, and need not wait for the compiler to load.
  if (!args.some((arg) => /^[-@]/.test(arg))) {
    return { options: {}, positionals: args };
  }
  const flags =
    typescript.kind === "classic" ? parseClassic(typescript, args) : parseNative(typescript, args);
  if (flags.error) {
    const hint = unknownOptionCodes.includes(flags.error.code) && ownFlagHint(command, args, flags);
    throw new UsageError(hint || flags.error.message);
  }
  const notBuild = notBuilds.find((name) => flags.options[name]);
  if (notBuild) throw noSuchOption(command, notBuild);
  const misplaced = ownFlags.find((name) => flags.options[name]);
  if (misplaced) {
    throw new UsageError(
      `Option '--${misplaced}' must be on the command line, not in a response file.`,
    );
  }
  return flags;
}

/** For a command that uses the compiler's API in place of `tsc`. */
export function refuseProcessFlags(command: string, { options }: CompilerFlags): void {
  const refused = processFlags.find((name) => options[name]);
  if (refused) throw noSuchOption(command, refused);
}

export function refuseFiles(command: string, { positionals }: CompilerFlags): void {
  if (positionals.length > 0) {
    throw new UsageError(
      `\`quillon ${command}\` works on a whole project, and takes no argument '${positionals[0]}'. To name a tsconfig, use -p.`,
    );
  }
}

/** The arguments without the names of projects. */
export function withoutPositionals(
  args: readonly string[],
  { positionals }: CompilerFlags,
): string[] {
  const rest = [...args];
  for (const positional of positionals) {
    const places = [...rest.keys()].filter(
      (at) => path.resolve(rest[at]) === path.resolve(positional),
    );
    // The same word may be the value of a flag too.
    const place = places.find((at) => !rest[at - 1]?.startsWith("-")) ?? places.at(-1);
    if (place === undefined) {
      throw new UsageError(
        `Project '${positional}' must be on the command line, not in a response file.`,
      );
    }
    rest.splice(place, 1);
  }
  return rest;
}

function noSuchOption(command: string, name: string): UsageError {
  return new UsageError(
    `\`quillon ${command}\` has no option '--${name}'. Run \`tsc --noEmit --${name}\` for that.`,
  );
}

/** The compiler cannot suggest a flag of the command's own. */
function ownFlagHint(
  command: string,
  args: readonly string[],
  { options }: CompilerFlags,
): string | undefined {
  const own = commands.find(({ name }) => name === command)!.flags.map(({ name }) => name);
  const known = Object.keys(options).map((name) => `--${name.toLowerCase()}`);
  const unknown = args.find((arg) => arg.startsWith("--") && !known.includes(arg.toLowerCase()));
  const meant = unknown && closest(unknown.slice(2), own);
  return meant && `Unknown option '${unknown}'. Did you mean '--${meant}'?`;
}

function parseClassic({ ts }: ClassicTypeScript, args: readonly string[]): ParsedFlags {
  const { options, fileNames, errors } = ts.parseCommandLine(args);
  // tsc takes a path on the command line from the current folder, and its parser leaves that step to the caller.
  const rooted = Object.entries(options).map(([name, value]) => [
    name,
    pathOptions.includes(name) ? absolute(value) : value,
  ]);
  const [error] = errors.map(({ code, messageText }) => ({
    code,
    message: ts.flattenDiagnosticMessageText(messageText, " "),
  }));
  return {
    options: Object.fromEntries(rooted),
    positionals: fileNames,
    error,
  };
}

function parseNative(typescript: NativeTypeScript, args: readonly string[]): ParsedFlags {
  const {
    connect,
  }: typeof import("../project/native-project.js") = require("../project/native-project.js");
  const api = connect(typescript, process.cwd());
  const { options, raw, fileNames, errors } = api.parseCommandLine(args);
  api.close();
  const overrides: Record<string, unknown> = { ...options };
  for (const [name, value] of Object.entries(raw ?? {})) {
    if (value === null) overrides[name] = undefined;
  }
  const [error] = errors.map(({ code, text }) => ({ code, message: text }));
  return { options: overrides, positionals: fileNames, error };
}

function absolute(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(absolute);
  return typeof value === "string" ? forwardSlashes(path.resolve(value)) : value;
}

/* eslint-disable @typescript-eslint/no-require-imports -- only one compiler's driver is loaded */
import type * as native from "typescript-7/sync";
import type ts from "typescript";
import { ClassicProject } from "../../project/classic-project.js";
import { findOption, readConfigChain } from "../../project/config-file.js";
import { connect, NativeProject } from "../../project/native-project.js";
import type { TypeScript } from "../../project/typescript.js";
import type { Driver } from "./driver.js";

export interface CompilerFlags {
  /** In the compiler's own form; `undefined` unsets what the tsconfig sets. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly positionals: readonly string[];
  readonly errors: readonly string[];
}

export function parseCompilerFlags(typescript: TypeScript, args: readonly string[]): CompilerFlags {
  if (!args.some((arg) => /^[-@]/.test(arg))) return { options: {}, positionals: args, errors: [] };
  if (typescript.kind === "classic") {
    const { ts } = typescript;
    const { options, fileNames, errors } = ts.parseCommandLine(args);
    // tsc takes a path on the command line from the current folder, and its parser leaves that step to the caller.
    const rooted = Object.entries(options).map(([name, value]) => [
      name,
      pathOptions.includes(name) ? absolute(ts, value) : value,
    ]);
    return {
      options: Object.fromEntries(rooted),
      positionals: fileNames,
      errors: errors.map((error) => ts.flattenDiagnosticMessageText(error.messageText, " ")),
    };
  }
  const api = connect(typescript, process.cwd());
  const { options, raw, fileNames, errors } = api.parseCommandLine(args);
  api.close();
  const unset = Object.entries(raw ?? {}).flatMap(([name, value]) =>
    value === null ? [[name, undefined]] : [],
  );
  return {
    options: { ...options, ...Object.fromEntries(unset) },
    positionals: fileNames,
    errors: errors.map(({ text }) => text),
  };
}

const pathOptions = [
  "outDir",
  "outFile",
  "rootDir",
  "rootDirs",
  "declarationDir",
  "baseUrl",
  "typeRoots",
  "tsBuildInfoFile",
];

function absolute(compiler: typeof ts, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => absolute(compiler, item));
  return typeof value === "string" ? compiler.sys.resolvePath(value).replaceAll("\\", "/") : value;
}

export interface DriverSettings {
  readonly overrides: CompilerFlags["options"];
  readonly watch: boolean;
  /** Whether the build will be recorded whatever the tsconfig says, as under `-b`. */
  readonly recorded: boolean;
}

export function createDriver(
  typescript: TypeScript,
  configFile: string,
  { overrides, watch, recorded }: DriverSettings,
): Driver {
  const chain = readConfigChain(configFile);
  const incremental = ["incremental", "composite"].some((name) =>
    name in overrides ? overrides[name] : findOption(chain, name)?.value.value,
  );
  const once = !(watch || recorded || incremental);
  if (typescript.kind === "classic") {
    const { ClassicDriver }: typeof import("./classic-driver.js") = require("./classic-driver.js");
    return new ClassicDriver(
      new ClassicProject(configFile, typescript, {
        overrides: overrides as ts.CompilerOptions,
        versioned: !once,
      }),
      watch,
    );
  }
  const { NativeDriver }: typeof import("./native-driver.js") = require("./native-driver.js");
  return new NativeDriver(
    new NativeProject(configFile, typescript, {
      overrides: overrides as native.CompilerOptions,
      untracked: once,
    }),
    watch,
  );
}

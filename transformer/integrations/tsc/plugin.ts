import { createRequire } from "node:module";
import path from "node:path";
import type ts from "typescript";
import {
  type PluginSettings,
  readPluginOptions,
  validatePluginEntry,
} from "../../project/plugin-entry.js";
import { BuildFailure } from "./diagnostics.js";
import { type Extras, plainEntry } from "./plain-entry.js";
import { noProgram, noTypes, unsupportedVersion } from "./refusals.js";
import { sourceTransformer } from "./source-transformer.js";
import {
  configFileOf,
  driverOf,
  isTranspileOnly,
  pluginEntries,
  type TypeScript,
} from "./typescript.js";
import { addTransformer, wireProgram } from "./wire-program.js";

/** ts-patch calls a program transformer with four arguments, and every tool calls a source transformer with fewer. */
export function quillon(program: ts.Program | undefined, ...rest: unknown[]): unknown {
  if (typeof program?.getSourceFiles !== "function") {
    throw new BuildFailure([program ? noProgram : noTypes]);
  }
  const transformsProgram = rest.length >= 3;
  const [entry, extras = {}] = rest.slice(transformsProgram ? 1 : 0) as [object?, Extras?];
  const ts = extras.ts ?? compilerOf(program);
  const settings = settingsOf(program, entry);
  if (!transformsProgram) return plainEntry(ts, program, settings, extras);

  // A patched TypeScript also serves tools that compile a file at a time, and those show no global diagnostics.
  if (driverOf(program) === "language-service" || isTranspileOnly(program.getCompilerOptions())) {
    addTransformer(program, () => sourceTransformer(ts, program, settings));
  } else wireProgram(ts, program, settings);
  return program;
}

/** What ts-jest calls for an entry of `astTransformers`. */
export function tsJestFactory(
  compiler: { program?: ts.Program; configSet: { compilerModule: TypeScript } },
  entry?: object,
): unknown {
  return quillon(compiler.program, entry, { ts: compiler.configSet.compilerModule });
}

/** Options that the caller passes, or else those of the tsconfig. */
function settingsOf(program: ts.Program, entry: object | undefined): PluginSettings {
  const configFile = configFileOf(program.getCompilerOptions());
  if (entry) return validatePluginEntry(entry, configFile);
  if (configFile) return readPluginOptions(configFile);
  const entries = pluginEntries(program.getCompilerOptions());
  return validatePluginEntry(entries.find((each) => each.transform === "quillon/transformer"));
}

/** For a tool that does not pass its TypeScript. A program's default library lies beside the compiler that made it. */
function compilerOf(program: ts.Program): TypeScript {
  const library = program
    .getSourceFiles()
    .find(
      (file) =>
        program.isSourceFileDefaultLibrary(file) && /\/lib\/lib\.[^/]*d\.ts$/.test(file.fileName),
    );
  const load = createRequire(path.resolve(program.getCurrentDirectory(), "tsconfig.json"));
  const ts: TypeScript = load(
    library ? path.resolve(path.dirname(library.fileName), "typescript.js") : "typescript",
  );
  const refusal = unsupportedVersion(ts.version);
  if (refusal) throw new BuildFailure([refusal]);
  return ts;
}

import type ts from "typescript";
import type { Analysis } from "../../analysis/analysis.js";
import type { PluginSettings } from "../../project/plugin-entry.js";
import { analyzeProgram } from "./analyze-program.js";
import type { EmitHost, TypeScript } from "./typescript.js";

interface Analyzed {
  readonly files: ReadonlySet<ts.SourceFile>;
  readonly settings: string;
  readonly analysis: Analysis;
}

const lastAnalyzed = Symbol("lastAnalyzed");

/**
 * The analysis of the files that are being emitted. Tools that compile a file at a time call the transformer for each,
 * often with a new program of the same files, or with the program that they started with.
 */
export function currentAnalysis(
  ts: TypeScript,
  program: ts.Program,
  settings: PluginSettings,
  emitting?: EmitHost,
): Analysis {
  // The options are the one object that such a tool keeps from each program to the next.
  const options: ts.CompilerOptions & { [lastAnalyzed]?: Analyzed } = program.getCompilerOptions();
  const files = (emitting ?? program).getSourceFiles();
  const areCurrent = (others: ReadonlySet<ts.SourceFile>): boolean =>
    others.size === files.length && files.every((file) => others.has(file));
  const last = options[lastAnalyzed];
  if (last?.settings === JSON.stringify(settings) && areCurrent(last.files)) return last.analysis;

  const current =
    emitting && !areCurrent(new Set(program.getSourceFiles()))
      ? programOf(ts, emitting, program)
      : program;
  const value: Analyzed = {
    files: new Set(files),
    settings: JSON.stringify(settings),
    analysis: analyzeProgram(ts, current, settings),
  };
  Object.defineProperty(options, lastAnalyzed, { value, configurable: true });
  return value.analysis;
}

/** An emit does not lead to its program, so this makes another of the very same source files. */
function programOf(ts: TypeScript, emitting: EmitHost, earlier: ts.Program): ts.Program {
  const options = earlier.getCompilerOptions();
  const own = emitting
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !emitting.isSourceFileFromExternalLibrary(file));
  const roots = new Set([
    ...earlier.getRootFileNames().filter((name) => emitting.getSourceFile(name)),
    ...own.map(({ fileName }) => fileName),
  ]);
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(options),
    getCurrentDirectory: () => earlier.getCurrentDirectory(),
    getSourceFile: (name) => emitting.getSourceFile(name),
    fileExists: (name) => emitting.getSourceFile(name) !== undefined || ts.sys.fileExists(name),
  };
  return ts.createProgram({
    rootNames: [...roots],
    options,
    host,
    projectReferences: earlier.getProjectReferences(),
  });
}

import type ts from "typescript";
import { analyze } from "../../analysis/analyze.js";
import { classicCompiler } from "../../compiler/classic.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Location } from "../../model/location.js";
import {
  type PluginSettings,
  readPluginOptions,
  validatePluginEntry,
} from "../../project/plugin-entry.js";
import { besideCompilerErrors, placeOf, toCompilerDiagnostic } from "../tsc/diagnostics.js";
import { configFileOf, type TypeScript } from "../tsc/typescript.js";

/** One project's errors and advice. Every edit gives a new program, which is analysed once, for all open files. */
export class ProjectDiagnostics {
  private readonly found = new WeakMap<ts.Program, readonly Diagnostic[]>();

  constructor(private readonly ts: TypeScript) {}

  ofFile(
    program: ts.Program,
    fileName: string,
    compilerSaid: readonly ts.Diagnostic[],
  ): ts.Diagnostic[] {
    const file = program.getSourceFile(fileName);
    if (!file) return [];
    // What has no place of its own would otherwise be seen nowhere.
    const here = this.all(program).filter(({ location }) =>
      location ? location.file === file.fileName : /["']quillon["']/.test(file.text),
    );
    const shown = besideCompilerErrors(this.ts, here, [
      ...compilerSaid,
      ...program.getSyntacticDiagnostics(file),
    ]);
    return shown.map((each) => ({
      ...this.convert(program, each),
      ...(!each.location && { file, start: 0, length: 0 }),
    }));
  }

  ofOptions(program: ts.Program): ts.Diagnostic[] {
    return settingsOf(program).errors.map((error) => this.convert(program, error));
  }

  private all(program: ts.Program): readonly Diagnostic[] {
    let found = this.found.get(program);
    if (!found) {
      // If an analysis throws, the next request for this program does not pay for it again.
      this.found.set(program, []);
      const { noEmit, emitDeclarationOnly } = program.getCompilerOptions();
      const importsFrom = noEmit || emitDeclarationOnly ? "source" : "output";
      const analysis = analyze(classicCompiler(this.ts, program), {
        options: settingsOf(program).options,
        importsFrom,
      });
      this.found.set(
        program,
        (found = [...inSight(program, analysis.errors), ...analysis.advice()]),
      );
    }
    return found;
  }

  private convert(program: ts.Program, diagnostic: Diagnostic): ts.Diagnostic {
    const { ts } = this;
    const converted = toCompilerDiagnostic(ts, program, diagnostic);
    const relatedInformation = [...(diagnostic.path ?? []), ...(diagnostic.notes ?? [])]
      .filter(({ location }) => location)
      .map(({ text, location }) => ({
        ...placeOf(ts, program, location),
        code: converted.code,
        category: ts.DiagnosticCategory.Message,
        messageText: text,
      }));
    return { ...converted, source: "quillon", relatedInformation };
  }
}

/**
 * Editors ask nothing about a library's files, and ask a referenced project about its own. So an error there moves to the
 * last step of its path that this project owns.
 */
function inSight(program: ts.Program, errors: readonly Diagnostic[]): Diagnostic[] {
  const sourcesOf = (
    references: readonly (ts.ResolvedProjectReference | undefined)[] = [],
    seen = new Set<unknown>(),
  ): string[] =>
    references.flatMap((each) =>
      !each || seen.has(each)
        ? []
        : [...each.commandLine.fileNames, ...sourcesOf(each.references, seen.add(each))],
    );
  const referenced = new Set(sourcesOf(program.getResolvedProjectReferences()));
  const isOwn = (location: Location | undefined): boolean => {
    const file = location && program.getSourceFile(location.file);
    return (
      file !== undefined &&
      !file.isDeclarationFile &&
      !referenced.has(file.fileName) &&
      !program.isSourceFileFromExternalLibrary(file)
    );
  };
  return errors.flatMap((error) => {
    if (!error.location || isOwn(error.location)) return [error];
    const step = error.path?.findLast(({ location }) => isOwn(location));
    if (!step && referenced.has(error.location.file)) return [];
    return [
      {
        ...error,
        location: step?.location,
        notes: [{ text: "The fault is here.", location: error.location }, ...(error.notes ?? [])],
      },
    ];
  });
}

function settingsOf(program: ts.Program): PluginSettings {
  const configFile = configFileOf(program.getCompilerOptions());
  return configFile ? readPluginOptions(configFile) : validatePluginEntry(undefined);
}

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
    const cached = this.found.get(program);
    if (cached) return cached;

    // If the analysis throws, the next request for this program does not pay for it again.
    this.found.set(program, []);
    const { noEmit, emitDeclarationOnly } = program.getCompilerOptions();
    const importsFrom = noEmit || emitDeclarationOnly ? "source" : "output";
    const { options } = settingsOf(program);
    const analysis = analyze(classicCompiler(this.ts, program), { options, importsFrom });

    const found = [...moveIntoProject(program, analysis.errors), ...analysis.advice()];
    this.found.set(program, found);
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
function moveIntoProject(program: ts.Program, errors: readonly Diagnostic[]): Diagnostic[] {
  const referenced = referencedSources(program);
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
    const origin = { text: "The fault is here.", location: error.location };
    return [{ ...error, location: step?.location, notes: [origin, ...(error.notes ?? [])] }];
  });
}

/** The source files of the projects that this one refers to, directly or not. */
function referencedSources(program: ts.Program): Set<string> {
  // The loop also visits the projects that it adds.
  const projects = new Set(program.getResolvedProjectReferences());
  for (const project of projects) {
    for (const reference of project?.references ?? []) projects.add(reference);
  }
  return new Set([...projects].flatMap((project) => project?.commandLine.fileNames ?? []));
}

function settingsOf(program: ts.Program): PluginSettings {
  const configFile = configFileOf(program.getCompilerOptions());
  return configFile ? readPluginOptions(configFile) : validatePluginEntry(undefined);
}

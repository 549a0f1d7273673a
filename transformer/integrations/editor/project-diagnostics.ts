import type ts from "typescript";
import { analyze } from "../../analysis/analyze.js";
import { classicCompiler } from "../../compiler/classic.js";
import type { Diagnostic, QuickFix } from "../../diagnostics/diagnostic.js";
import { registry } from "../../diagnostics/registry.js";
import type { Location, Span } from "../../model/location.js";
import { addTo } from "../../model/maps.js";
import {
  type PluginSettings,
  readPluginOptions,
  validatePluginEntry,
} from "../../project/plugin-entry.js";
import { besideCompilerErrors, placeOf, toCompilerDiagnostic } from "../tsc/diagnostics.js";
import { configFileOf, type TypeScript } from "../tsc/typescript.js";
import { moveIntoProject } from "./own-errors.js";
import { syntaxErrorLines } from "./syntax-errors.js";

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
    const beingTyped = syntaxErrorLines(program, fileName);
    const here = this.all(program).filter(({ location }) => {
      // What has no place of its own would otherwise be seen nowhere.
      if (!location) return /["']quillon["']/.test(file.text);
      return location.file === file.fileName && !beingTyped.includes(location.line);
    });
    const shown = besideCompilerErrors(this.ts, here, [
      ...compilerSaid,
      ...program.getSyntacticDiagnostics(file),
    ]);
    return shown.map((each) => ({
      ...this.convert(program, each),
      ...(!each.location && { file, start: 0, length: 0 }),
    }));
  }

  /** The quick fixes of the diagnostics that have one of these codes and touch the span. */
  fixesAt(
    program: ts.Program,
    fileName: string,
    { start, end }: Span,
    codes: readonly number[],
  ): ts.CodeFixAction[] {
    const file = program.getSourceFile(fileName);
    return this.all(program).flatMap(({ name, location, fixEdits = [] }) => {
      if (!location || location.file !== file?.fileName) return [];
      const isTouched = location.start <= end && start <= location.end;
      return isTouched && codes.includes(registry[name].code) ? fixEdits.map(toCodeFix) : [];
    });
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

    const found = [...ownErrors(program, analysis.errors), ...analysis.advice()];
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

function toCodeFix({ title, edits }: QuickFix): ts.CodeFixAction {
  const byFile = new Map<string, ts.TextChange[]>();
  for (const { file, start, end, text } of edits) {
    addTo(byFile, file, { span: { start, length: end - start }, newText: text });
  }
  const changes = [...byFile].map(([fileName, textChanges]) => ({ fileName, textChanges }));
  return { fixName: "quillon", description: title, changes };
}

function ownErrors(program: ts.Program, errors: readonly Diagnostic[]): Diagnostic[] {
  const referenced = referencedSources(program);
  const isOwn = (location: Location): boolean => {
    const file = program.getSourceFile(location.file);
    return (
      file !== undefined &&
      !file.isDeclarationFile &&
      !referenced.has(file.fileName) &&
      !program.isSourceFileFromExternalLibrary(file)
    );
  };
  return moveIntoProject(errors, isOwn, (file) => referenced.has(file));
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

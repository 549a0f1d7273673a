import type ts from "typescript";
import type { Analysis } from "../../analysis/analysis.js";
import { withChunksBeside } from "../../emit/apply/chunks.js";
import { type Edit, holdsWiring } from "../../model/edits.js";
import type { PluginSettings } from "../../project/plugin-entry.js";
import { analyzeProgram } from "./analyze-program.js";
import { applyToTree } from "./apply-to-tree.js";
import { addChunksOnWrite, emitsEsModule, isCompilerCommand } from "./chunk-files.js";
import { appendToDeclarations, type DeclarationTail, declarationTails } from "./declarations.js";
import { programErrors } from "./diagnostics.js";
import { addWiringToVersions } from "./fingerprints.js";
import { keepOutOfDate } from "./solution-builds.js";
import { replaceOnWrite, takesStandIns } from "./stand-ins.js";
import { driverOf, type TypeScript } from "./typescript.js";

const wiredWith = Symbol.for("quillon.wiredWith");
type MaybeWired = ts.Program & { [wiredWith]?: () => Analysis };

export function isWired(program: MaybeWired): boolean {
  return program[wiredWith] !== undefined;
}

/**
 * Changes `program` so that it reports Quillon's errors and emits wiring and metadata. Call it before a builder sees the
 * program. Returns the analysis, which is made when it is first needed. A second call changes nothing.
 */
export function wireProgram(
  ts: TypeScript,
  program: MaybeWired,
  settings: PluginSettings,
  keepsEveryOutput = isCompilerCommand(),
): () => Analysis {
  if (program[wiredWith]) return program[wiredWith];
  let made: Analysis | undefined;
  let tails: DeclarationTail | undefined;
  const analysis = (program[wiredWith] = () => (made ??= analyzeProgram(ts, program, settings)));
  const tailOf: DeclarationTail = (fileName) =>
    (tails ??= declarationTails(program, analysis()))(fileName);
  const editsOf = (fileName: string): readonly Edit[] | undefined => analysis().edits.get(fileName);

  addTransformer(program, (others) => (context) => {
    const options = program.getCompilerOptions();
    const standIns = takesStandIns(ts, options, others);
    // Like the wiring behind a stand-in, a chunk's file does not pass through the compiler.
    const splits = (file: ts.SourceFile): boolean =>
      standIns && keepsEveryOutput && emitsEsModule(ts, options, file);
    appendToDeclarations(context, tailOf);
    if (standIns && keepsEveryOutput) {
      addChunksOnWrite(context, (file) => (splits(file) && editsOf(file.fileName)) || []);
    }
    // This comes last, so that it sees the compiler's own files and no chunk.
    if (standIns) replaceOnWrite(context, editsOf);
    return (file) => {
      const edits = editsOf(file.fileName);
      const applied = edits && splits(file) ? withChunksBeside(file.fileName, edits) : edits;
      return applyToTree(ts, context, file, applied, standIns);
    };
  });
  reportErrors(ts, program, analysis);
  if (driverOf(program) === "builder") {
    addWiringToVersions(program, analysis().edits, tailOf);
    if ([...analysis().edits.values()].some(holdsWiring)) keepOutOfDate(program);
  }
  return analysis;
}

/** Runs a transformer ahead of all others, on JavaScript and on declarations, in every emit of `program`. */
export function addTransformer(
  program: ts.Program,
  beside: (others: ts.CustomTransformers | undefined) => ts.TransformerFactory<ts.SourceFile>,
): void {
  const { emit } = program;
  program.emit = (file, writeFile, token, onlyDeclarations, others, ...internal) => {
    const transformer = beside(others);
    const before = [transformer, ...(others?.before ?? [])];
    const afterDeclarations = [
      transformer as ts.TransformerFactory<ts.SourceFile | ts.Bundle>,
      ...(others?.afterDeclarations ?? []),
    ];
    return emit(
      file,
      writeFile,
      token,
      onlyDeclarations,
      { ...others, before, afterDeclarations },
      ...internal,
    );
  };
}

function reportErrors(ts: TypeScript, program: ts.Program, analysis: () => Analysis): void {
  const { emit, getGlobalDiagnostics } = program;
  let asked = false;

  // A builder stores a file's semantic diagnostics until that file changes, and asks for the global ones every time.
  program.getGlobalDiagnostics = (token) => {
    asked = true;
    const global = getGlobalDiagnostics(token);
    const { errors } = analysis();
    // tsc asks for no semantic diagnostics once it has global ones, and drops any that it is given twice.
    return errors.length === 0
      ? global
      : [
          ...global,
          ...program.getSemanticDiagnostics(undefined, token),
          ...programErrors(ts, program, errors),
        ];
  };

  // A builder would store these too, and show them after they were mended.
  if (driverOf(program) === "builder") return;
  program.emit = (...args) => {
    const result = emit(...args);
    if (asked || analysis().errors.length === 0 || program.getSyntacticDiagnostics().length > 0) {
      return result;
    }
    return {
      ...result,
      diagnostics: [...result.diagnostics, ...programErrors(ts, program, analysis().errors)],
    };
  };
}

import { syntaxErrorLines } from "../integrations/editor/syntax-errors.js";
import { ClassicProject } from "../project/classic-project.js";
import { NativeProject } from "../project/native-project.js";
import type { Project } from "../project/project.js";

/** `DiagnosticCategory.Error`, in both compilers. */
const errorCategory = 1;

/** Whether the compiler reports a syntax error or a type error in one file. */
export function isRejected(project: Project, fileName: string): boolean {
  const hasError = (diagnostics: readonly { readonly category: number }[]): boolean =>
    diagnostics.some(({ category }) => category === errorCategory);

  if (project instanceof NativeProject) {
    const { program } = project.program;
    return (
      hasError(program.getSyntacticDiagnostics(fileName)) ||
      hasError(program.getSemanticDiagnostics(fileName))
    );
  }
  if (!(project instanceof ClassicProject)) return false;
  const { program } = project;
  const file = program.getSourceFile(fileName);
  if (!file) return false;
  return (
    hasError(program.getSyntacticDiagnostics(file)) ||
    hasError(program.getSemanticDiagnostics(file))
  );
}

/** The lines of one file that have a syntax error, counted from 1. */
export function linesWithSyntaxErrors(project: Project, fileName: string): number[] {
  if (project instanceof NativeProject) {
    const errors = project.program.program.getSyntacticDiagnostics(fileName);
    return errors.flatMap(({ startPosition }) => (startPosition ? [startPosition.line + 1] : []));
  }
  return project instanceof ClassicProject ? syntaxErrorLines(project.program, fileName) : [];
}

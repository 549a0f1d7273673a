// A line that is being typed may parse as anything, so what Quillon makes of it is not worth showing.
import type ts from "typescript";

/** The lines of one file that have a syntax error, counted from 1. */
export function syntaxErrorLines(program: ts.Program, fileName: string): number[] {
  const file = program.getSourceFile(fileName);
  if (!file) return [];
  const errors = program.getSyntacticDiagnostics(file);
  return errors.map(({ start }) => file.getLineAndCharacterOfPosition(start).line + 1);
}

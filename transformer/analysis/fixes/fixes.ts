import type { Diagnostic, QuickFix } from "../../diagnostics/diagnostic.js";
import type { Repair } from "../../diagnostics/repair.js";
import { References } from "../../read/imports/references.js";
import { Specifiers } from "../../read/imports/specifiers.js";
import type { Reader } from "../../read/reader.js";
import { writeChange } from "./changes.js";
import { Draft, NotMechanical } from "./draft.js";
import { type ImportFinder, Names } from "./names.js";
import { removeUnusedImports } from "./unused-imports.js";

/** Each fix may search the whole project, so only the first diagnostics get edits. */
const mostFixed = 100;

/** Turns the repairs of each diagnostic into `fixEdits`. */
export function withFixEdits(reader: Reader, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  let finder: ImportFinder | undefined;
  return diagnostics.map(({ repairs = [], ...diagnostic }, index) => {
    if (repairs.length === 0 || index >= mostFixed) return diagnostic;
    const found = (finder ??= importFinder(reader));
    const fixEdits = repairs.flatMap((repair) => quickFix(reader, found, repair) ?? []);
    return fixEdits.length > 0 ? { ...diagnostic, fixEdits } : diagnostic;
  });
}

function importFinder(reader: Reader): ImportFinder {
  const specifiers = new Specifiers(reader, "written");
  const value = new References(reader, specifiers, "value");
  const type = new References(reader, specifiers, "type");
  return { specifiers, references: { value, type } };
}

function quickFix(reader: Reader, finder: ImportFinder, repair: Repair): QuickFix | undefined {
  const draft = new Draft(reader);
  const names = new Names(draft, finder);
  try {
    for (const change of repair.changes) writeChange(draft, names, change);
    removeUnusedImports(draft);
    const edits = draft.finish();
    return edits.length > 0 ? { title: repair.title, edits } : undefined;
  } catch (error) {
    // A fault of Quillon's own in an edit must not hide the errors of the program.
    if (!(error instanceof NotMechanical) && process.env.QUILLON_DEBUG) throw error;
    return repair.otherwise && quickFix(reader, finder, repair.otherwise);
  }
}

import type { Location, Span } from "../model/location.js";
import type { DiagnosticName } from "./registry.js";
import type { Repair } from "./repair.js";

export interface Note {
  readonly text: string;
  readonly location?: Location;
}

/** Puts `text` in the place of a span. `file` and the span are as in a `Location`. */
export interface TextEdit extends Span {
  readonly file: string;
  readonly text: string;
}

/** One way to fix a fault. Its edits are applied together, refer to the text before any of them, and do not overlap. */
export interface QuickFix {
  /** What an editor's menu shows: `Add @Inject to Engine`. */
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

export interface Diagnostic {
  readonly name: DiagnosticName;
  /** Absent only for faults of the set-up, which have no place in any file. */
  readonly location?: Location;
  /** What is wrong, in one sentence. */
  readonly headline: string;
  /** The requests that lead from an entry point to the fault. */
  readonly path?: readonly Note[];
  /** Other places that take part, and near misses. */
  readonly notes?: readonly Note[];
  readonly fix: string;
  /** What the analysis makes `fixEdits` from. No diagnostic that it hands out has these. */
  readonly repairs?: readonly Repair[];
  /** The fix as edits, where it is mechanical. They are alternatives, the likeliest first. */
  readonly fixEdits?: readonly QuickFix[];
  /** The cause is code that the compiler rejects too, so a tool that shows type errors need not show this one beside them. */
  readonly echoesCompiler?: boolean;
}

export type Report = (diagnostic: Diagnostic) => void;

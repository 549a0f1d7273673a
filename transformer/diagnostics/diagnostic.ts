import type { Location } from "../model/location.js";
import type { DiagnosticName } from "./registry.js";

export interface Note {
  readonly text: string;
  readonly location?: Location;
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
  /** The cause is code that the compiler rejects too, so a tool that shows type errors need not show this one beside them. */
  readonly echoesCompiler?: boolean;
}

export type Report = (diagnostic: Diagnostic) => void;

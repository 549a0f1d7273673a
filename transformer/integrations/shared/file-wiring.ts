import { createHash } from "node:crypto";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Edit } from "../../model/edits.js";
import { isTypeScript } from "./file-kinds.js";
import type { Source } from "./projects.js";

/** What Quillon does to one file that a tool loads. */
export interface FileWiring {
  readonly file: string;
  /** Absent if no project includes the file. */
  readonly source?: Source;
  readonly edits: readonly Edit[];
  /** All the errors of the file's project, or else why it has no project. */
  readonly errors: readonly Diagnostic[];
  /** Whether a change to another file could alter the edits. No cache may then go by its text alone. */
  readonly dependsOnOtherFiles: boolean;
}

/** After these errors a file may lack edits that it needs. */
const incompleteAnalysis = ["internal-error", "limit-exceeded", "unsupported-toolchain"];

/**
 * The errors that stop one file from loading, in a tool that has no build to fail. A file that holds
 * wiring or a fault gets all of them. A class that only loses its decorators gets none, so unit tests
 * still run while the graph is broken.
 */
export function blockingErrors(wiring: FileWiring): readonly Diagnostic[] {
  const { source, edits, errors, dependsOnOtherFiles } = wiring;
  const getsCode = edits.some((edit) => edit.kind !== "erase");
  if (!source || getsCode) return errors;
  const hasFault = errors.some(({ location }) => location?.file === source.name);
  const mayLackEdits = dependsOnOtherFiles && errors.some(concernsWholeProject);
  return hasFault || mayLackEdits ? errors : [];
}

/** An error outside the sources is in the set-up, such as a wrong option in the tsconfig. */
function concernsWholeProject({ name, location }: Diagnostic): boolean {
  return !location || !isTypeScript(location.file) || incompleteAnalysis.includes(name);
}

/** Changes whenever the file would load differently, apart from changes to its own text. */
export function fingerprint(wiring: FileWiring): string {
  const errors = blockingErrors(wiring);
  if (wiring.edits.length === 0 && errors.length === 0) return "";
  return digest([wiring.edits, errors]);
}

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

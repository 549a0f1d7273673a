import { createHash } from "node:crypto";
import type ts from "typescript";
import type { Edit } from "../../model/edits.js";
import type { VersionedFile } from "./typescript.js";

const separator = "+quillon.";

export function fingerprint(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);
}

/**
 * A builder emits a file again when its version changes. What Quillon adds to a file can depend on files that it never
 * imports, so that becomes part of its version.
 */
export function addWiringToVersions(
  program: ts.Program,
  edits: ReadonlyMap<string, readonly Edit[]>,
  tailOf: (fileName: string) => string | undefined,
): void {
  for (const file of program.getSourceFiles() as readonly VersionedFile[]) {
    if (file.isDeclarationFile || file.version === undefined) continue;
    // A watcher hands the same object to the next program.
    const [ofText] = file.version.split(separator);
    const added = [edits.get(file.fileName), tailOf(file.fileName)];
    file.version = added.some(Boolean) ? ofText + separator + fingerprint(added) : ofText;
  }
}

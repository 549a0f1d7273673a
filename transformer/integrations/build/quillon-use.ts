import { isDefaultLibrary } from "../../project/tracked-project.js";

/**
 * False only if a program cannot use Quillon. Even a use that comes through another package has Quillon's name in some
 * file, as an import or in a library's metadata. An empty list means that the files are not known.
 */
export function mayUseQuillon(
  programFiles: readonly string[],
  read: (file: string) => string | undefined,
): boolean {
  if (programFiles.length === 0) return true;
  return programFiles.some((file) => !isDefaultLibrary(file) && read(file)?.includes("quillon"));
}

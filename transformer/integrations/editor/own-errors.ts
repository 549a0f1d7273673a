import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Location } from "../../model/location.js";

/**
 * Nobody looks for errors in a library's files, and a referenced project reports its own. So an error
 * there moves to the last step of its path that this project owns.
 */
export function moveIntoProject(
  errors: readonly Diagnostic[],
  isOwn: (location: Location) => boolean,
  isReferenced: (file: string) => boolean,
): Diagnostic[] {
  return errors.flatMap((error) => {
    if (!error.location || isOwn(error.location)) return [error];
    const step = error.path?.findLast(({ location }) => location && isOwn(location));
    if (!step && isReferenced(error.location.file)) return [];
    const origin = { text: "The fault is here.", location: error.location };
    return [{ ...error, location: step?.location, notes: [origin, ...(error.notes ?? [])] }];
  });
}

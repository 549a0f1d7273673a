const licenceMark = /\/[*/]!|@license|@preserve|copyright/i;

/**
 * Whether the comments above an import hold a licence. A compiler drops a statement's comments
 * with it, so an import that loses bindings leaves an empty statement behind to carry these.
 */
export function holdsLicence(comments: string): boolean {
  return licenceMark.test(comments);
}

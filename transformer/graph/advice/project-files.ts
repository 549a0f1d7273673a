/** What advice has to know about the files of a project. */
export interface ProjectFiles {
  /** Whether the project's authors wrote it, as against a library's. */
  isOwn(file: string): boolean;
  isTest(file: string): boolean;
  /** Whether some file that is not a test loads both, directly or through others. */
  loadTogether(one: string, other: string): boolean;
}

/** Whether it is a test by its name: `*.test.*`, `*.spec.*`, or directly in a folder of tests. */
export function isTestFile(fileName: string): boolean {
  return /\.(test|spec)\.[^/]*$|\/(__tests__|tests?)\/[^/]*$/.test(fileName);
}

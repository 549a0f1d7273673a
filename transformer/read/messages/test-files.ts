import type { Reader } from "../reader.js";

const testName = /[.-](test|spec)\.[^/]*$/;
const testFolder = /(^|\/)(__tests__|tests?|e2e)\//;

/** Whether it is a test by its name, or lies in one of its package's folders of tests. */
export function isTestFile({ packages }: Reader, fileName: string): boolean {
  // The package itself may lie under a folder that is called `test`.
  const home = packages.nearestManifest(fileName)?.directory;
  const path =
    home === undefined ? fileName.split("/").slice(-2).join("/") : fileName.slice(home.length);
  return testName.test(path) || testFolder.test(path);
}

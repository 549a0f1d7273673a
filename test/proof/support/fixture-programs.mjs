import { findFixtures } from "../../fixtures/catalogue.mjs";
import { readTree } from "../../libraries/packages.mjs";

/** Each fixture's files, as the workshop takes them. */
export function fixturePrograms() {
  return findFixtures().map(({ name, folder, compilerOptions: { experimentalDecorators } }) => {
    const files = Object.entries(readTree(folder)).filter(
      ([file]) => !/\.snap$|^fixture\.json$/.test(file),
    );
    const sources = Object.fromEntries(
      files.map(([file, text]) => [file.replace(/^packages\//, "node_modules/"), text]),
    );
    return { name, sources, options: { experimentalDecorators } };
  });
}

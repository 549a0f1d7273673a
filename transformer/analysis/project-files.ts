import type { ProjectFiles } from "../graph/advice/project-files.js";
import type { Graph } from "../graph/graph.js";
import { getOrAdd } from "../model/maps.js";
import type { Specifiers } from "../read/imports/specifiers.js";
import { useOf, type WrittenImport } from "../read/imports/written.js";
import { isTestFile } from "../read/messages/test-files.js";
import type { Reader } from "../read/reader.js";

export function projectFiles(
  reader: Reader,
  specifiers: Specifiers,
  graphs: readonly Graph[],
): ProjectFiles {
  const { packages } = reader;
  const rootFiles = graphs.map(({ root }) => root.model.declaration.location.file);
  const ownPackages = new Set(rootFiles.map((file) => packages.of(file)));
  const loaders = new Map<string, ReadonlySet<string>>();

  function loads(written: WrittenImport): boolean {
    const use = useOf(reader, written);
    // Beside generated files, the options stay in the source.
    return use === "value" || (use === "erased" && specifiers.importsFrom === "written");
  }

  /** No program loads a test, and a test may well import what no program loads together. */
  function findLoaders(file: string): ReadonlySet<string> {
    const files = new Set(isTestFile(reader, file) ? [] : [file]);
    for (const loaded of files) {
      for (const written of specifiers.graph.imports().get(loaded) ?? []) {
        const { fileName } = written.file;
        if (!isTestFile(reader, fileName) && loads(written)) files.add(fileName);
      }
    }
    return files;
  }

  const loadersOf = (file: string): ReadonlySet<string> =>
    getOrAdd(loaders, file, () => findLoaders(file));

  return {
    isOwn(fileName) {
      // A program may hold a library's sources, through a project reference or `paths`.
      const file = specifiers.graph.isSource(fileName) && specifiers.graph.parse(fileName);
      if (!file || specifiers.isWiredElsewhere(file)) return false;
      return ownPackages.has(packages.of(fileName));
    },
    isTest: (fileName) => isTestFile(reader, fileName),
    loadTogether: (one, other) => [...loadersOf(one)].some((file) => loadersOf(other).has(file)),
  };
}

import path from "node:path";
import { type PathConditionsMap, resolveExports } from "resolve-pkg-maps";
import { isFile } from "../shared/file-kinds.js";
import type { PackageImport } from "../shared/package-imports.js";
import { readManifest, sourceMeantBy } from "../shared/source-files.js";
import type { JestTransformOptions } from "./jest-types.js";

/** The file that Jest loads for an import of a package. A transformer has no access to Jest's resolver. */
export function loadedByJest(
  imported: PackageImport,
  settings: JestTransformOptions,
): string | undefined {
  for (const [pattern, replacements] of settings.config.moduleNameMapper ?? []) {
    const match = new RegExp(pattern).exec(imported.specifier);
    if (!match) continue;
    const targets = [replacements]
      .flat()
      .map((target) => String(target).replaceAll(/\$(\d+)/g, (_, index) => match[index] ?? ""));
    return firstFile(path.dirname(imported.importer), targets);
  }
  return firstFile(path.dirname(imported.manifest), packageTargets(imported, settings));
}

function packageTargets(
  { manifest, subpath }: PackageImport,
  { config, supportsStaticESM }: JestTransformOptions,
): string[] {
  const { exports } = readManifest(manifest);
  if (!exports) return [subpath];
  const conditions = config.testEnvironmentOptions?.customExportConditions ?? ["node"];
  const mode = supportsStaticESM ? "import" : "require";
  try {
    const entry = subpath.slice("./".length);
    return resolveExports(exports as PathConditionsMap, entry, [mode, ...conditions]);
  } catch {
    // The package has no such entry, and Jest's own error says so.
    return [];
  }
}

function firstFile(folder: string, targets: readonly string[]): string | undefined {
  const files = targets.map((target) => {
    const named = path.resolve(folder, target);
    return isFile(named) ? named : sourceMeantBy(folder, target);
  });
  return files.find((file) => file !== undefined);
}

import { createRequire } from "node:module";
import path from "node:path";
import { parseArgs } from "node:util";
import { type PathConditionsMap, resolveExports, resolveImports } from "resolve-pkg-maps";
import { packageNameIn } from "../../model/package-name.js";
import { foldersUpFrom, isFile, isRelative } from "../shared/file-kinds.js";
import { readManifest } from "../shared/source-files.js";

/** The `package.json` whose `type` and `imports` apply to a folder. */
export function findManifest(folder: string): string | undefined {
  for (const above of foldersUpFrom(folder)) {
    if (path.basename(above) === "node_modules") break;
    const manifest = path.join(above, "package.json");
    if (isFile(manifest)) return manifest;
  }
  return undefined;
}

/**
 * The file that a package's `imports`, `exports` or `main` gives to `require`, whether or not it exists.
 * Node's error for a missing file names the package, but has that file only in its message.
 */
export function requiredTarget(specifier: string, packagePath: string): string | undefined {
  const manifest = findManifest(packagePath);
  if (!manifest) return undefined;
  const folder = path.dirname(manifest);
  const { imports, exports, main } = readManifest(manifest);
  const isPrivate = specifier.startsWith("#");
  if (!isPrivate && exports === undefined) {
    return typeof main === "string" ? path.resolve(folder, main) : undefined;
  }
  const conditions = ["node", "node-addons", "module-sync", "require", ...userConditions()];
  try {
    const [target] = isPrivate
      ? resolveImports(imports as PathConditionsMap, specifier, conditions)
      : resolveExports(exports as PathConditionsMap, subpathOf(specifier), conditions);
    return path.resolve(folder, target);
  } catch {
    // The package has no such entry, and Node's own error says so.
    return undefined;
  }
}

/** The path that `require("mail/out/pool")` names in a package with no `exports`, whether or not it exists. */
export function deepTarget(specifier: string, importer: string | undefined): string | undefined {
  if (importer === undefined || isRelative(specifier) || path.isAbsolute(specifier)) {
    return undefined;
  }
  const name = packageNameIn(specifier);
  const searched = createRequire(importer).resolve.paths(name) ?? [];
  const folder = searched.find((each) => isFile(path.join(each, name, "package.json")));
  return folder && path.join(folder, specifier);
}

/** `@mail/smtp/pool` gives `pool`. */
function subpathOf(specifier: string): string {
  const nameLength = specifier.startsWith("@") ? 2 : 1;
  return specifier.split("/").slice(nameLength).join("/");
}

function userConditions(): string[] {
  const { values } = parseArgs({
    args: [...(process.env.NODE_OPTIONS ?? "").split(/\s+/), ...process.execArgv],
    options: { conditions: { type: "string", short: "C", multiple: true } },
    strict: false,
  });
  return [values.conditions ?? []].flat().map(String);
}

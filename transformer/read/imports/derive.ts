import type { SourceFile } from "../../compiler/syntax.js";
import { packageNameIn } from "../../model/package-name.js";
import type { Reader } from "../reader.js";
import type { Hop } from "./exports.js";
import { importName, type Package } from "./packages.js";
import { directoryOf, isInside, isInstalled, isRelative, joinPath, relativePath } from "./paths.js";
import type { Specifiers } from "./specifiers.js";
import { exportedSubpaths } from "./subpaths.js";

/**
 * The imports that might give `from` what `target` declares, where no written one can be reused. The best comes first.
 * Each has types, but may not export the declaration, or have JavaScript.
 */
export function* derivedImports(
  reader: Reader,
  specifiers: Specifiers,
  target: SourceFile,
  from: SourceFile,
): Generator<Hop> {
  const { compiler, packages } = reader;

  function* byPath(): Generator<Hop> {
    const specifier = specifiers.relative(target, from);
    if (specifier !== undefined) yield { specifier, from, module: target };
  }

  function* byName(names: Iterable<string>): Generator<Hop> {
    for (const specifier of names) {
      const module = specifiers.graph.resolve(specifier, from);
      if (module) yield { specifier, from, module };
    }
  }

  if (specifiers.isCompiledAlong(target)) return yield* byPath();
  const owner = packages.of(target.fileName);
  const importer = packages.of(from.fileName);
  const ownerName = owner && importName(owner);
  const entries = owner ? entriesOf(owner, target) : [];
  const isDeclared = ownerName !== undefined && importer?.dependencies.has(ownerName);
  const isInWorkspace = !isInstalled(target.fileName);

  if (isDeclared) yield* byName(entries);
  if (isInWorkspace && (owner === importer || !owner)) yield* byPath();
  const names = specifiers.written().map(({ specifier }) => specifier);
  const imported = [...new Set(names)].filter((specifier) => !isRelative(specifier));
  if (!isDeclared) {
    // A dependency's dependency may be installed out of reach, so a package that the project imports comes first.
    yield* byName(imported.filter((specifier) => packageNameIn(specifier) !== ownerName));
    yield* byName(entries);
  }
  yield* byName(imported);
  // A path into another package does not survive publishing, so it is used only where the project has one already.
  const isReachedByPath = owner && owner !== importer && importsByPath(specifiers, owner);
  if (isReachedByPath && isInWorkspace && !compiler.isExternal(target)) yield* byPath();
  // A tool that runs a referenced package's sources publishes nothing.
  if (specifiers.isReferencedSource(target)) yield* byPath();
}

function entriesOf(owner: Package, target: SourceFile): string[] {
  const file = relativePath(owner.directory, target.fileName) ?? "";
  return exportedSubpaths(owner.exports, file).map((subpath) => importName(owner) + subpath);
}

/** Whether the project reaches into a package's folder by a relative path, or by an alias for one. */
function importsByPath(specifiers: Specifiers, owner: Package): boolean {
  return specifiers.written().some((written) => {
    const { specifier, file } = written;
    if (isRelative(specifier)) {
      return isInside(owner.directory, joinPath(directoryOf(file.fileName), specifier));
    }
    if (packageNameIn(specifier) === importName(owner)) return false;
    const module = specifiers.graph.moduleOf(written);
    return module !== undefined && isInside(owner.directory, module.fileName);
  });
}

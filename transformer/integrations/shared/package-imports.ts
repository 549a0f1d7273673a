import path from "node:path";
import type { Compiler } from "../../compiler/compiler.js";
import { isDeclarationFile } from "../../model/location.js";
import { packageNameIn } from "../../model/package-name.js";
import { questions } from "../../project/disk.js";
import type { Project } from "../../project/project.js";
import { foldersUpFrom, isFile, isInstalled, isTypeScript } from "./file-kinds.js";
import { readManifest } from "./source-files.js";

/** An import of a package that is part of the workspace, and not installed. */
export interface PackageImport {
  readonly specifier: string;
  readonly importer: string;
  /** The real path of the package's package.json. */
  readonly manifest: string;
  /** As `exports` has it: `.` or `./pool`. */
  readonly subpath: string;
}

const quotedSpecifier = /\b(?:from|import|require)\s*\(?\s*["']([^"'.#\n][^"'\n]*)["']/g;

export function isManifest(file: string): boolean {
  return path.basename(file) === "package.json";
}

/** The file that gives an import its types. */
export function typesOf(
  compiler: Compiler,
  { specifier, importer }: Pick<PackageImport, "specifier" | "importer">,
): string | undefined {
  const from = compiler.file(importer);
  return from && compiler.resolveModule(specifier, from);
}

/** The imports that name a package of the workspace, or that `paths` leads to the declarations of one. */
export function packageImportsOf(project: Project, compiler: () => Compiler): PackageImport[] {
  const manifests = project.inputs().filter(isManifest).map(questions.realPath);
  const packages = new Map<unknown, string>();
  for (const manifest of manifests.filter((file) => !isInstalled(file))) {
    packages.set(readManifest(manifest).name, manifest);
  }
  const aliases = project.references().length > 0 ? Object.keys(project.options().paths ?? {}) : [];

  const imports: PackageImport[] = [];
  for (const [specifier, importer] of importersBySpecifier(project)) {
    const name = packageNameIn(specifier);
    let manifest = packages.get(name);
    let subpath = `.${specifier.slice(name.length)}`;
    const mayBeAlias = aliases.some((alias) => specifier.startsWith(alias.split("*")[0]));
    if (manifest === undefined && mayBeAlias) {
      manifest = otherPackageOf(typesOf(compiler(), { specifier, importer }), importer);
      subpath = `./${specifier}`;
    }
    if (manifest !== undefined) imports.push({ specifier, importer, manifest, subpath });
  }
  return imports;
}

/** One importer for each. It goes by the text, since a false match only costs a question. */
function importersBySpecifier(project: Project): Map<string, string> {
  const importers = new Map<string, string>();
  for (const file of project.inputs().filter((each) => isTypeScript(each) && !isInstalled(each))) {
    for (const [, specifier] of (project.disk.read(file) ?? "").matchAll(quotedSpecifier)) {
      if (!importers.has(specifier)) importers.set(specifier, file);
    }
  }
  return importers;
}

/** The package.json of a declaration file, if that is in another package of the workspace than its importer. */
function otherPackageOf(types: string | undefined, importer: string): string | undefined {
  if (types === undefined || !isDeclarationFile(types) || isInstalled(types)) return undefined;
  const [theirs, own] = [types, importer].map((file) =>
    foldersUpFrom(path.dirname(file))
      .map((folder) => path.join(folder, "package.json"))
      .find(isFile),
  );
  return theirs === undefined || theirs === own ? undefined : questions.realPath(theirs);
}

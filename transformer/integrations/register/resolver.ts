import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { isDeclarationFile } from "../../model/location.js";
import { getOrAdd } from "../../model/maps.js";
import { findOption, readConfigChain } from "../../project/config-file.js";
import { questions } from "../../project/disk.js";
import type { Project, ProjectOptions } from "../../project/project.js";
import {
  foldersUpFrom,
  isFile,
  isInside,
  isInstalled,
  isRelative,
  isTypeScript,
} from "../shared/file-kinds.js";
import { sourceMeantBy, sourceOfOutput } from "../shared/source-files.js";
import type { Workspace } from "../shared/workspace.js";
import { deepTarget, requiredTarget } from "./packages.js";

/**
 * Leads an import to the source whose output `tsc` and then Node would load.
 *
 * Node still resolves packages. The resolver acts before it, on paths and on the tsconfig's aliases,
 * and after it, where a package names an output:
 *
 *     "./car.js"  → src/car.ts                before Node
 *     "@/car"     → src/car.ts                before Node, through `paths`
 *     "#car"      → out/car.js → src/car.ts   after Node, through `outDir`
 */
export class Resolver {
  /** Both are kept for as long as the parsed options, so they follow edits to a tsconfig. */
  private readonly aliasBases = new Map<ProjectOptions, string>();
  private readonly sourceRoots = new Map<ProjectOptions, readonly string[]>();

  constructor(private readonly workspace: Workspace) {}

  /** The file to ask Node for in place of a specifier, if there is one. An entry has no importer. */
  beforeNode(specifier: string, importer: string | undefined): string | undefined {
    if (path.isAbsolute(specifier)) return this.sourceAt("", specifier, importer);
    if (importer === undefined) return undefined;
    if (isRelative(specifier)) return this.sourceAt(path.dirname(importer), specifier, importer);
    return this.aliased(specifier, importer);
  }

  /** The source of a file that a package's `imports`, `exports` or `main` names. It may not exist. */
  afterNode(target: string, importer: string | undefined): string | undefined {
    // An installed package may ship its sources beside its output, and means the output.
    if (isInstalled(target) && isFile(target)) return undefined;
    const real = realPathOfMissing(target);
    if (!mayRedirect(real, importer)) return undefined;
    return sourceOfOutput(real) ?? this.sourceBehindOutDir(real, importer);
  }

  /** Resolves as `require` does. `askNode` is Node's own resolution. */
  resolveRequire(
    specifier: string,
    importer: string | undefined,
    askNode: (specifier: string) => string,
  ): string {
    const source = this.beforeNode(specifier, importer);
    if (source) return askNode(source);
    let found: string;
    try {
      found = askNode(specifier);
    } catch (error) {
      const { code, path: packagePath } = error as NodeJS.ErrnoException;
      if (code !== "MODULE_NOT_FOUND") throw error;
      const target =
        packagePath === undefined
          ? deepTarget(specifier, importer)
          : requiredTarget(specifier, packagePath);
      const meant = target && this.afterNode(target, importer);
      if (!meant) throw error;
      return askNode(meant);
    }
    if (!path.isAbsolute(found)) return found;
    const meant = this.afterNode(found, importer);
    return meant ? askNode(meant) : found;
  }

  /** The file that `require` would load, if there is one. Built-in modules have none. */
  findRequired(specifier: string, importer: string): string | undefined {
    try {
      const found = this.resolveRequire(specifier, importer, createRequire(importer).resolve);
      return path.isAbsolute(found) ? found : undefined;
    } catch {
      // Loading the importer reports the missing module.
      return undefined;
    }
  }

  private sourceAt(folder: string, specifier: string, importer?: string): string | undefined {
    const target = path.resolve(folder, specifier);
    if (!mayRedirect(target, importer)) return undefined;
    return sourceMeantBy(folder, specifier) ?? this.sourceBehindOutDir(target, importer);
  }

  /** Applies `paths`, and then `baseUrl`. As in the compiler, Node gets what they do not find. */
  private aliased(specifier: string, importer: string): string | undefined {
    if (isInstalled(importer) || !isTypeScript(importer) || isBuiltin(specifier)) return undefined;
    const project = this.workspace.projectFor(this.workspace.wiringOf(importer));
    if (!project) return undefined;
    const options = project.options();
    const base = getOrAdd(this.aliasBases, options, () => aliasBaseOf(project));
    const candidates = substitutionsFor(specifier, options.paths ?? {});
    if (options.baseUrl !== undefined) candidates.push(specifier);
    for (const candidate of candidates) {
      const found = this.sourceAt(base, candidate, importer) ?? runnableAt(base, candidate);
      if (found) return found;
    }
    return undefined;
  }

  /** Covers the importer's project and those that it references, which all run from their sources. */
  private sourceBehindOutDir(target: string, importer: string | undefined): string | undefined {
    if (importer === undefined || isInstalled(target) || !isTypeScript(importer)) return undefined;
    for (const project of this.workspace.projects.all()) {
      const options = project.options();
      if (options.outDir === undefined || !isInside(options.outDir, target)) continue;
      const relative = path.relative(options.outDir, target);
      for (const root of getOrAdd(this.sourceRoots, options, () => sourceRootsOf(project))) {
        const source = sourceMeantBy(root, relative);
        if (source) return source;
      }
    }
    return undefined;
  }
}

/** Within an installed package, JavaScript means the JavaScript that it names. */
function mayRedirect(target: string, importer: string | undefined): boolean {
  return !isInstalled(target) || isTypeScript(importer ?? "");
}

/** Node follows a workspace's links only for a file that exists. */
function realPathOfMissing(file: string): string {
  const existing = foldersUpFrom(file).find((above) => questions.kind(above) !== "") ?? file;
  return path.join(questions.realPath(existing), path.relative(existing, file));
}

/** `paths` are relative to `baseUrl`, or else to the tsconfig in which they are written. */
function aliasBaseOf(project: Project): string {
  const written = findOption(readConfigChain(project.configFile), "paths");
  return project.options().baseUrl ?? path.dirname(written?.config.file ?? project.configFile);
}

/** The targets of the entry that matches exactly, or else of the one with the longest prefix. */
function substitutionsFor(
  specifier: string,
  paths: Readonly<Record<string, readonly string[]>>,
): string[] {
  if (Object.hasOwn(paths, specifier)) return [...paths[specifier]];
  const patterns = Object.keys(paths).filter((pattern) => pattern.includes("*"));
  patterns.sort((a, b) => b.indexOf("*") - a.indexOf("*"));
  for (const pattern of patterns) {
    const [prefix, suffix] = pattern.split("*");
    const rest = specifier.slice(prefix.length);
    if (!specifier.startsWith(prefix) || !rest.endsWith(suffix)) continue;
    const wildcard = rest.slice(0, rest.length - suffix.length);
    return paths[pattern].map((target) => target.replace("*", () => wildcard));
  }
  return [];
}

/** An alias that names a declaration file only gives types to a package, so it does not count. */
function runnableAt(folder: string, specifier: string): string | undefined {
  const target = path.resolve(folder, specifier);
  if (isDeclarationFile(target)) return undefined;
  return [target, `${target}.js`, path.join(target, "index.js")].find(isFile);
}

/** The default `rootDir` is the tsconfig's folder, or before TypeScript 6 the sources' common one. */
function sourceRootsOf(project: Project): string[] {
  const { rootDir } = project.options();
  if (rootDir !== undefined) return [rootDir];
  const home = path.dirname(project.configFile);
  const files = project.rootFiles().filter((file) => !isDeclarationFile(file));
  const common = foldersUpFrom(path.dirname(files[0] ?? project.configFile)).find((folder) =>
    files.every((file) => isInside(folder, file)),
  );
  return [home, common ?? home];
}

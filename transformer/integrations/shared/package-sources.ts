// A tool's own settings can lead the name of a workspace package to its sources: an alias, an export
// condition, Jest's `moduleNameMapper`. The compiler knows nothing of them, and would read the built
// declarations, which may be old or absent. So the tool is asked where each such import leads, and
// the compiler is shown a package.json that leads to the same file:
//
//     on disk   "exports": { ".": { "types": "./out/index.d.ts", "source": "./src/index.ts", … } }
//     shown     "exports": { ".": "./src/index.ts" }
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { isDeclarationFile } from "../../model/location.js";
import { getOrAdd } from "../../model/maps.js";
import { packageNameIn } from "../../model/package-name.js";
import { questions } from "../../project/disk.js";
import type { Project } from "../../project/project.js";
import { forwardSlashes } from "../../project/text-file.js";
import { exportsMap } from "../../read/imports/subpaths.js";
import { isFile, isInside, isInstalled, isTypeScript } from "./file-kinds.js";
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

const { realPath } = questions;
const quotedSpecifier = /\b(?:from|import|require)\s*\(?\s*["']([^"'.#\n][^"'\n]*)["']/g;

/** The entries of workspace packages that a tool runs from their sources. */
export class PackageSources {
  /** By manifest, and then by subpath. */
  private readonly sources = new Map<string, Map<string, string>>();
  /** The source that the tool loads, if it loads one: by specifier, and then by environment. */
  private readonly answers = new Map<string, Map<string, string | undefined>>();

  /** @param readsAllReferences whether the compiler reads a referenced project from its sources under any name */
  constructor(private readonly readsAllReferences: boolean) {}

  /** The text that the compiler is shown for a file. */
  readAs(file: string, text: string): string {
    if (this.sources.size === 0 || !isManifest(file)) return text;
    const manifest = realPath(file);
    const sources = this.sources.get(manifest);
    return sources?.size ? manifestLeadingTo(sources, manifest) : text;
  }

  /** The imports to ask the tool about. One that the compiler leads to a source by itself needs no help. */
  importsOf(project: Project): PackageImport[] {
    const imports = packageImportsOf(project);
    if (imports.length === 0) return [];
    const compiler = project.compiler();
    const referenced = this.readsAllReferences ? compiler.referencedProjects() : [];
    const readAnyway = referenced.flatMap(({ fileNames }) => fileNames.slice(0, 1));
    return imports.filter(({ specifier, importer, manifest, subpath }) => {
      if (this.sources.get(manifest)?.has(subpath)) return true;
      if (readAnyway.some((file) => isInside(path.dirname(manifest), file))) return false;
      const from = compiler.file(importer);
      const typed = from && compiler.resolveModule(specifier, from);
      return typed === undefined || isDeclarationFile(typed);
    });
  }

  /** Notes the file that a tool loads for an import. Returns whether the compiler must read again. */
  record(imported: PackageImport, loaded: string | undefined, environment: string): boolean {
    const { specifier, manifest, subpath } = imported;
    const source = loaded === undefined ? undefined : sourceIn(manifest, loaded);
    getOrAdd(this.answers, specifier, () => new Map()).set(environment, source);
    if (this.sources.get(manifest)?.get(subpath) === source) return false;
    const sources = getOrAdd(this.sources, manifest, () => new Map());
    if (source === undefined) sources.delete(subpath);
    else sources.set(subpath, source);
    return true;
  }

  /** One program serves all of a tool's environments, so they have to load the same sources. */
  conflict(): Diagnostic | undefined {
    for (const [specifier, byEnvironment] of this.answers) {
      const answers = [...byEnvironment];
      const first = answers.find(([, source]) => source !== undefined);
      const second = first && answers.find(([, source]) => source !== first[1]);
      if (!first || !second) continue;
      const source = forwardSlashes(path.relative(process.cwd(), first[1]!));
      return {
        name: "unsupported-toolchain",
        headline: `"${specifier}" loads ${source} in the environment "${first[0]}", and another file in "${second[0]}", so one wiring cannot fit both.`,
        fix: "Give both the same alias or conditions. In Vite, set `ssr.resolve.conditions` as well as `resolve.conditions`.",
      };
    }
    return undefined;
  }
}

function isManifest(file: string): boolean {
  return path.basename(file) === "package.json";
}

/** The file's real path, if it is a TypeScript source of the package. */
function sourceIn(manifest: string, loaded: string): string | undefined {
  const isSource = isTypeScript(loaded) && !isDeclarationFile(loaded);
  if (!isSource || !path.isAbsolute(loaded) || !isFile(loaded)) return undefined;
  const source = realPath(loaded);
  return isInside(path.dirname(manifest), source) ? source : undefined;
}

/** One import for each specifier. It goes by the text, since a false match only costs a question. */
function packageImportsOf(project: Project): PackageImport[] {
  const inputs = project.inputs();
  const manifests = inputs.filter(isManifest).map(realPath);
  const packages = new Map<unknown, string>();
  for (const manifest of manifests.filter((file) => !isInstalled(file))) {
    packages.set(readManifest(manifest).name, manifest);
  }

  const imports = new Map<string, PackageImport>();
  for (const importer of inputs.filter((file) => isTypeScript(file) && !isInstalled(file))) {
    for (const [, specifier] of (project.disk.read(importer) ?? "").matchAll(quotedSpecifier)) {
      const name = packageNameIn(specifier);
      const manifest = packages.get(name);
      if (manifest === undefined || imports.has(specifier)) continue;
      const subpath = `.${specifier.slice(name.length)}`;
      imports.set(specifier, { specifier, importer, manifest, subpath });
    }
  }
  return [...imports.values()];
}

/** The compiler reads `exports`, or else `types` and `typesVersions`, so all three are changed. */
function manifestLeadingTo(sources: ReadonlyMap<string, string>, manifest: string): string {
  const shown = readManifest(manifest);
  const exports = shown.exports ? { ...exportsMap(shown.exports) } : undefined;
  const { typesVersions } = shown as { typesVersions?: Record<string, object> };
  const redirects: Record<string, string[]> = { ...typesVersions?.["*"] };
  for (const [subpath, source] of sources) {
    const target = path.posix.relative(path.posix.dirname(manifest), source);
    if (exports) exports[subpath] = `./${target}`;
    if (subpath === ".") Object.assign(shown, { types: target, typings: undefined });
    // `typesVersions` also applies to the file that `types` names.
    redirects[subpath === "." ? target : subpath.slice("./".length)] = [target];
  }
  return JSON.stringify({ ...shown, exports, typesVersions: { "*": redirects } });
}

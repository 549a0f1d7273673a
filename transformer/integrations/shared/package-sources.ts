// A tool's own settings can lead the name of a workspace package to its sources: an alias, an export
// condition, Jest's `moduleNameMapper`. The compiler knows nothing of them, and would read the built
// declarations, which may be old or absent. So the tool is asked where each such import leads, and
// the compiler is shown a package.json that leads to the same file:
//
//     on disk   "exports": { ".": { "types": "./out/index.d.ts", "source": "./src/index.ts", … } }
//     shown     "exports": { ".": "./src/index.ts" }
import path from "node:path";
import type { Compiler } from "../../compiler/compiler.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { isDeclarationFile } from "../../model/location.js";
import { getOrAdd } from "../../model/maps.js";
import { questions } from "../../project/disk.js";
import type { Project } from "../../project/project.js";
import { forwardSlashes } from "../../project/text-file.js";
import { isFile, isInside, isTypeScript } from "./file-kinds.js";
import { isManifest, type PackageImport, packageImportsOf, typesOf } from "./package-imports.js";
import { readManifest } from "./source-files.js";

const { realPath } = questions;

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
    let view: Compiler | undefined;
    const compiler = (): Compiler => (view ??= project.compiler());
    const imports = packageImportsOf(project, compiler);
    const skipsReferences = this.readsAllReferences && imports.length > 0;
    const referenced = skipsReferences ? compiler().referencedProjects() : [];
    const readAnyway = referenced.flatMap(({ fileNames }) => fileNames.slice(0, 1));
    return imports.filter((imported) => {
      const { manifest, subpath } = imported;
      if (this.sources.get(manifest)?.has(subpath)) return true;
      if (readAnyway.some((file) => isInside(path.dirname(manifest), file))) return false;
      const types = typesOf(compiler(), imported);
      return types === undefined || isDeclarationFile(types);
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

  /** The error, if the compiler does not read what the tool runs. */
  check(project: Project): Diagnostic | undefined {
    if (this.sources.size === 0) return undefined;
    return this.checkEnvironments() ?? this.checkPaths(project);
  }

  /** `paths` comes before any package.json. */
  private checkPaths(project: Project): Diagnostic | undefined {
    const compiler = project.compiler();
    for (const imported of this.importsOf(project)) {
      const source = this.sources.get(imported.manifest)?.get(imported.subpath);
      const types = source && typesOf(compiler, imported);
      if (!source || !types || !isDeclarationFile(types)) continue;
      return {
        name: "unsupported-toolchain",
        headline: `"${imported.specifier}" loads ${shown(source)}, but TypeScript reads ${shown(types)}, which may be out of date.`,
        fix: `Point "${imported.specifier}" at the same source in "paths" of ${shown(project.configFile)}.`,
      };
    }
    return undefined;
  }

  /** One program serves all of a tool's environments, so they have to load the same sources. */
  private checkEnvironments(): Diagnostic | undefined {
    for (const [specifier, byEnvironment] of this.answers) {
      const answers = [...byEnvironment];
      const first = answers.find(([, source]) => source !== undefined);
      const second = first && answers.find(([, source]) => source !== first[1]);
      if (!first || !second) continue;
      return {
        name: "unsupported-toolchain",
        headline: `"${specifier}" loads ${shown(first[1]!)} in the environment "${first[0]}", and another file in "${second[0]}", so one wiring cannot fit both.`,
        fix: "Give both the same alias or conditions. In Vite, set `ssr.resolve.conditions` as well as `resolve.conditions`.",
      };
    }
    return undefined;
  }
}

function shown(file: string): string {
  return forwardSlashes(path.relative(process.cwd(), file));
}

/** The file's real path, if it is a TypeScript source of the package. */
function sourceIn(manifest: string, loaded: string): string | undefined {
  const isSource = isTypeScript(loaded) && !isDeclarationFile(loaded);
  if (!isSource || !path.isAbsolute(loaded) || !isFile(loaded)) return undefined;
  const source = realPath(loaded);
  return isInside(path.dirname(manifest), source) ? source : undefined;
}

/** The compiler reads `exports`, or else `types` and `typesVersions`, so all three are changed. */
function manifestLeadingTo(sources: ReadonlyMap<string, string>, manifest: string): string {
  const fields = readManifest(manifest);
  const exports = fields.exports ? bySubpath(fields.exports) : undefined;
  const { typesVersions } = fields as { typesVersions?: Record<string, object> };
  const redirects: Record<string, string[]> = { ...typesVersions?.["*"] };
  for (const [subpath, source] of sources) {
    const target = path.posix.relative(path.posix.dirname(manifest), source);
    if (exports) exports[subpath] = `./${target}`;
    if (subpath === ".") Object.assign(fields, { types: target, typings: undefined });
    // `typesVersions` also applies to the file that `types` names.
    redirects[subpath === "." ? target : subpath.slice("./".length)] = [target];
  }
  return JSON.stringify({ ...fields, exports, typesVersions: { "*": redirects } });
}

/** `"./a.js"` and `{ "import": "./a.js" }` each stand for `{ ".": … }`. */
function bySubpath(exports: unknown): Record<string, unknown> {
  const entries = Object.entries(Object(exports));
  const hasSubpaths = entries.some(([key]) => key.startsWith("."));
  return hasSubpaths ? Object.fromEntries(entries) : { ".": exports };
}

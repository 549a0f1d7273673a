import path from "node:path";
import type { AnalysisSettings } from "../../analysis/analysis.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Edit } from "../../model/edits.js";
import { getOrAdd } from "../../model/maps.js";
import { readConfigChain } from "../../project/config-file.js";
import type { Project } from "../../project/project.js";
import type { ReferencedSources } from "../../project/references.js";
import { SetupError } from "../../project/setup-error.js";
import { readText } from "../../project/text-file.js";
import { isFile, isInside, isInstalled, isTypeScript } from "./file-kinds.js";
import type { FileWiring } from "./file-wiring.js";
import { Isolator } from "./isolation.js";
import { checkOutsider } from "./outside.js";
import type { PackageImport } from "./package-imports.js";
import { PackageSources } from "./package-sources.js";
import { Projects } from "./projects.js";
import { checkQuillonResolves } from "./unresolved.js";
import { findQuillonImport, mayBeEdited } from "./usage.js";

export interface WatchedPaths {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/** Gives the file that a tool loads for an import, if there is one. */
export type ToolResolver<Found> = (imported: PackageImport) => Found;

/**
 * Serves a tool that asks for one file at a time, from whichever project includes that file.
 *
 * Between two calls of `refresh`, every answer comes from one state of the disk. An integration
 * stays fresh by doing three things: it refreshes before each rebuild, it has the tool follow
 * `watched`, and it loads a file again when that file's `fingerprint` has changed.
 * Before it asks for a file's wiring, it calls `followResolver`.
 */
export class Workspace {
  readonly projects: Projects;
  private readonly wirings = new Map<string, FileWiring>();
  private readonly isolators = new Map<Project, Isolator>();
  /** The texts of files outside the projects that do not use Quillon. That takes a program to find. */
  private readonly harmlessOutsiders = new Map<string, string>();
  private readonly importsFrom: AnalysisSettings["importsFrom"];
  private readonly packageSources: PackageSources;
  private readonly packageFaults = new Map<Project, Diagnostic | undefined>();
  /** For each of the tool's environments, the projects whose imports it has been asked about. */
  private readonly followed = new Map<string, Map<Project, Promise<void> | undefined>>();

  /** @param referencedSources which sources of referenced projects the tool runs */
  constructor(root: string, tsconfig?: string, referencedSources: ReferencedSources = "imported") {
    this.packageSources = new PackageSources(referencedSources === "all");
    this.projects = new Projects(root, tsconfig, {
      referencedSources,
      readAs: (file, text) => this.packageSources.readAs(file, text),
    });
    // A tool that follows no imports leaves them to be resolved from its output.
    this.importsFrom = referencedSources === "none" ? "output" : "source";
  }

  /** Makes the file's project read a workspace package from its sources, where the tool runs those. */
  async followResolver(
    file: string,
    resolve: ToolResolver<Promise<string | undefined>>,
    environment = "",
  ): Promise<void> {
    const project = this.projectOf(file);
    if (!project) return;
    const follow = async (): Promise<void> => {
      for (const imported of this.packageImports(project)) {
        // The tool reports an import that it cannot resolve.
        const loaded = await resolve(imported).catch(() => undefined);
        this.record(imported, loaded, environment);
      }
    };
    const followed = getOrAdd(this.followed, environment, () => new Map());
    await getOrAdd(followed, project, follow);
  }

  /** As `followResolver`, for a tool that cannot wait. */
  followResolverSync(file: string, resolve: ToolResolver<string | undefined>): void {
    const project = this.projectOf(file);
    const followed = getOrAdd(this.followed, "", () => new Map());
    if (!project || followed.has(project)) return;
    followed.set(project, undefined);
    for (const imported of this.packageImports(project)) {
      this.record(imported, resolve(imported), "");
    }
  }

  wiringOf(file: string): FileWiring {
    return getOrAdd(this.wirings, file, () => this.wire(file));
  }

  /** For a file that a tool has just read. It may have been saved or created since the last refresh. */
  wiringOfLoaded(file: string, loadedText: string): FileWiring {
    if (mayBeOutdated(this.wiringOf(file), loadedText)) this.refresh();
    return this.wiringOf(file);
  }

  /** The edits that let a file be compiled alone. See `Isolator`. */
  isolationEdits({ source }: FileWiring): readonly Edit[] {
    if (!source) return [];
    const isolator = getOrAdd(this.isolators, source.project, () => new Isolator(source.project));
    return isolator.editsOf(source.name);
  }

  /** The project whose options compile a file. */
  projectFor({ file, source }: FileWiring): Project | undefined {
    return source?.project ?? this.projects.nearest(file);
  }

  /** What a watcher must follow. A new file matters only if it fixes an error, so folders are for failed builds. */
  watched(wirings: Iterable<FileWiring>): WatchedPaths {
    const used = new Set<Project>();
    const broken = new Set<Project>();
    for (const { source, errors } of wirings) {
      if (!source) continue;
      used.add(source.project);
      if (errors.length > 0) broken.add(source.project);
    }
    const configs = this.projects.all().flatMap((project) => readConfigChain(project.configFile));
    const inputs = [...used].flatMap((project) => project.inputs());
    return {
      files: [...new Set([...configs.map((config) => config.file), ...inputs])],
      folders: [...new Set([...broken].flatMap(sourceFolders))],
    };
  }

  refresh(): void {
    this.forgetWirings();
    this.followed.clear();
    this.projects.refresh();
  }

  close(): void {
    this.forgetWirings();
    this.followed.clear();
    this.projects.close();
  }

  private forgetWirings(): void {
    this.packageFaults.clear();
    this.wirings.clear();
    this.isolators.clear();
  }

  private projectOf(file: string): Project | undefined {
    return this.wiringOf(file).source?.project;
  }

  /** Goes on until none is new, since the sources behind one import can import further packages. */
  private *packageImports(project: Project): Generator<PackageImport> {
    const asked = new Set<string>();
    for (;;) {
      const all = this.packageSources.importsOf(project);
      const unasked = all.filter(({ specifier }) => !asked.has(specifier));
      if (unasked.length === 0) return;
      for (const { specifier } of unasked) asked.add(specifier);
      yield* unasked;
    }
  }

  private packageFault(project: Project): Diagnostic | undefined {
    return getOrAdd(this.packageFaults, project, () => this.packageSources.check(project));
  }

  private record(imported: PackageImport, loaded: string | undefined, environment: string): void {
    if (!this.packageSources.record(imported, loaded, environment)) return;
    this.forgetWirings();
    this.projects.unload();
  }

  private wire(file: string): FileWiring {
    const untouched: FileWiring = { file, edits: [], errors: [], dependsOnOtherFiles: false };
    if (isInstalled(file) && !isTypeScript(file)) return untouched;
    const text = readText(file);
    if (text === undefined) return untouched;
    const mayUseQuillon = mayBeEdited(text) || findQuillonImport(text) !== undefined;
    if (!mayUseQuillon && !isTypeScript(file)) return untouched;
    try {
      const source = this.projects.ownerOf(file, mayUseQuillon);
      if (!source && !mayUseQuillon) return untouched;
      if (!source) {
        return { ...untouched, errors: this.outsiderErrors(file, text), dependsOnOtherFiles: true };
      }
      const analysis = source.project.analyze(this.importsFrom);
      const edits = analysis.edits.get(source.name) ?? [];
      const dependsOnOtherFiles = mayUseQuillon || edits.length > 0;
      const unresolved = edits.length === 0 ? checkQuillonResolves(source) : undefined;
      const getsCode = edits.some((edit) => edit.kind !== "erase");
      const fault = getsCode ? this.packageFault(source.project) : unresolved;
      const errors = fault ? [fault, ...analysis.errors] : analysis.errors;
      return { file, source, edits, errors, dependsOnOtherFiles };
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      return { ...untouched, errors: [error.diagnostic], dependsOnOtherFiles: true };
    }
  }

  private outsiderErrors(file: string, text: string): Diagnostic[] {
    if (this.harmlessOutsiders.get(file) === text) return [];
    const error = checkOutsider(file, text, this.projects.nearest(file));
    if (error) return [error];
    this.harmlessOutsiders.set(file, text);
    return [];
  }
}

function mayBeOutdated({ file, source, errors }: FileWiring, loadedText: string): boolean {
  // A project may have come to include the file.
  if (!source) return errors.length > 0;
  // The tool's text also differs if it misread the encoding, or if another plugin changed it.
  return source.text !== withoutBom(loadedText) && source.text !== readText(file);
}

export function withoutBom(text: string): string {
  return text.replace(/^\uFEFF/, "");
}

/** Watchers follow a folder to any depth, so a package's own folder is left out: it holds the output. */
function sourceFolders(project: Project): string[] {
  const folders = new Set(project.rootFiles().map((file) => path.posix.dirname(file)));
  return [...folders].filter(
    (folder) => !isFile(`${folder}/package.json`) && !isInside(folder, project.configFile),
  );
}

import path from "node:path";
import type { Analysis, AnalysisSettings } from "../analysis/analysis.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Changes, staleErrors } from "../generate/changes.js";
import { withoutWiring } from "../generate/freshness.js";
import type { Graph } from "../graph/graph.js";
import { reachedFrom } from "../integrations/build/build-order.js";
import { diagnosticOf } from "../integrations/build/finding.js";
import { mayUseQuillon } from "../integrations/build/quillon-use.js";
import { moveIntoProject } from "../integrations/editor/own-errors.js";
import { isInside, isInstalled } from "../integrations/shared/file-kinds.js";
import { isDeclarationFile, type Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import { hasWiringName, isGeneratedWiring } from "../model/wiring-file.js";
import { readConfigChain } from "../project/config-file.js";
import { openProject } from "../project/open.js";
import type { Project } from "../project/project.js";
import { SetupError } from "../project/setup-error.js";
import { isRejected, linesWithSyntaxErrors } from "./compiler-errors.js";
import { syntaxErrorOf } from "./configs.js";
import { byteOrderMarkLength, type Documents } from "./documents.js";

/** What is known of a project at one state of its files. */
interface Checked {
  /** Errors and advice. */
  readonly diagnostics: readonly Diagnostic[];
  /** The errors that the editor's own TypeScript reports too. */
  readonly echoes?: readonly Diagnostic[];
  readonly analysis?: Analysis;
  /** Present if the project has its wiring in generated files. */
  readonly usesGenerate?: boolean;
}

/** One tsconfig, following the editor's open files. Whatever goes wrong in it becomes a diagnostic. */
export class ServedProject {
  private project?: Project;
  /** Why there is no `project`, and the text of its tsconfigs at that time. */
  private failure?: { readonly diagnostic: Diagnostic; readonly configText: string };
  private checked?: Checked;
  private changes?: Changes;

  constructor(
    readonly configFile: string,
    private readonly documents: Documents,
  ) {}

  /** Whether `files` or `include` names the file. Asking loads no program. */
  lists(file: string): boolean {
    return this.isAmong(file, (project) => project.rootFiles());
  }

  /** Whether the file is in the program, if only as an import. */
  reads(file: string): boolean {
    return this.isAmong(file, (project) => project.inputs());
  }

  /** Whether nothing is known of it, because of a fault in its tsconfig or compiler. */
  isBroken(): boolean {
    return this.attempt(() => true) === undefined;
  }

  /** Each has a location. A fault of the set-up is shown at the start of the tsconfig. */
  diagnostics(): Diagnostic[] {
    const start = { file: this.configFile, start: 0, end: 0, line: 1, column: 1 };
    const { diagnostics } = this.check();
    return [...diagnostics, ...this.staleWiring()].map((diagnostic) =>
      diagnostic.location ? diagnostic : { ...diagnostic, location: start },
    );
  }

  /** Errors that are not shown, and whose fixes are still offered. */
  echoes(): readonly Diagnostic[] {
    return this.check().echoes ?? [];
  }

  graphs(): readonly Graph[] {
    return this.check().analysis?.graphs ?? [];
  }

  /** Runs work on the project. Gives nothing if the project is broken, or if the work breaks it. */
  attempt<T>(work: (project: Project) => T): T | undefined {
    if (this.failure) return undefined;
    const wasOpen = this.project !== undefined;
    try {
      this.project ??= this.open();
      return work(this.project);
    } catch (error) {
      this.close();
      // The process of TypeScript 7 may have died since its last use, and a new one may do.
      if (wasOpen && !(error instanceof SetupError)) return this.attempt(work);
      this.failure = { diagnostic: diagnosticOf(error), configText: this.configText() };
      return undefined;
    }
  }

  /** Returns whether its diagnostics may have changed. */
  refresh(onlyBuffers: boolean): boolean {
    if (this.failure) {
      // An edit may have removed what a compiler crashed on. It cannot fix the set-up.
      const mayWork = onlyBuffers
        ? this.failure.diagnostic.name === "internal-error"
        : this.configText() !== this.failure.configText;
      if (mayWork) this.retry();
      return mayWork;
    }
    const before = this.project;
    if (!before) return false;
    const hasChanged = this.attempt((project) => {
      const changed = project !== before || project.refresh(onlyBuffers);
      if (changed && !onlyBuffers) requireValidConfig(this.configFile);
      return changed;
    });
    if (hasChanged !== false) this.checked = undefined;
    if (hasChanged === false && (onlyBuffers || !this.changes?.isOutdated())) return false;
    this.changes = undefined;
    return true;
  }

  /** Lets a broken project be opened again, since its compiler may have been installed or repaired. */
  retry(): void {
    if (!this.failure) return;
    this.failure = undefined;
    this.checked = undefined;
  }

  directories(): readonly string[] {
    return this.project?.directories() ?? [];
  }

  close(): void {
    const { project } = this;
    this.project = undefined;
    this.checked = undefined;
    this.changes = undefined;
    try {
      project?.close();
    } catch {
      // A compiler that has died cannot be told to stop.
    }
  }

  private open(): Project {
    requireValidConfig(this.configFile);
    const buffers = (file: string): string | undefined => {
      const document = this.documents.get(file);
      return document?.getText().slice(byteOrderMarkLength(document));
    };
    // As in an editor's own TypeScript, a referenced project need not have been built.
    return openProject(this.configFile, {
      referencedSources: "all",
      readAs: withoutWiring,
      buffers,
    });
  }

  private check(): Checked {
    this.checked ??= this.attempt(checkProject) ?? { diagnostics: [this.failure!.diagnostic] };
    return this.checked;
  }

  /** `quillon generate` sees only what is saved, so with unsaved edits there is nothing to run it for. */
  private staleWiring(): Diagnostic[] {
    const { analysis, usesGenerate } = this.check();
    if (!usesGenerate || !analysis || analysis.errors.length > 0) return [];
    const { documents } = this;
    if (documents.files().some((file) => documents.isUnsaved(file) && this.reads(file))) return [];
    this.changes ??= this.attempt((project) => {
      const changes = new Changes();
      changes.add(project, analysis);
      return changes;
    });
    return this.changes ? [...this.changes.errors, ...staleErrors(this.changes.list)] : [];
  }

  private isAmong(file: string, namesOf: (project: Project) => readonly string[]): boolean {
    const names = this.attempt(namesOf) ?? [];
    return names.some((name) => this.documents.realPath(name) === file);
  }

  private configText(): string {
    return JSON.stringify(readConfigChain(this.configFile).map(({ text }) => text));
  }
}

function requireValidConfig(configFile: string): void {
  const error = syntaxErrorOf(configFile);
  if (error) throw new SetupError(error);
}

function checkProject(project: Project): Checked {
  const inputs = project.inputs();
  const sources = inputs.filter((file) => !file.endsWith(".json"));
  if (!mayUseQuillon(sources, (file) => project.disk.read(file))) return { diagnostics: [] };

  const isReferenced = referencedSources(project);
  const usesGenerate = hasGeneratedWiring(project, isReferenced);
  const analysis = project.analyze(usesGenerate ? "written" : importsFrom(project));

  // The editor's own TypeScript reports the code that the compiler rejects.
  const rejected = new Map<string, boolean>();
  const isEcho = ({ echoesCompiler, location }: Diagnostic): boolean => {
    if (!echoesCompiler || !location) return false;
    return getOrAdd(rejected, location.file, () => isRejected(project, location.file));
  };
  const isOwn = ({ file }: Location): boolean =>
    file.endsWith(".json") || !(isDeclarationFile(file) || isInstalled(file) || isReferenced(file));
  const unparsed = new Map<string, number[]>();
  const isBeingTyped = ({ location }: Diagnostic): boolean => {
    if (!location || !isOwn(location) || location.file.endsWith(".json")) return false;
    const { file, line } = location;
    return getOrAdd(unparsed, file, () => linesWithSyntaxErrors(project, file)).includes(line);
  };
  const errors = analysis.errors.filter((error) => !isEcho(error) && !isBeingTyped(error));
  const diagnostics = [...moveIntoProject(errors, isOwn, isReferenced), ...analysis.advice()];
  return { diagnostics, echoes: analysis.errors.filter(isEcho), analysis, usesGenerate };
}

function importsFrom(project: Project): AnalysisSettings["importsFrom"] {
  const { noEmit, emitDeclarationOnly } = project.options() as Record<string, unknown>;
  return noEmit || emitDeclarationOnly ? "source" : "output";
}

/** A wiring file counts even if it is only imported, as in a fresh clone that keeps such files out of Git. */
function hasGeneratedWiring(project: Project, isReferenced: (file: string) => boolean): boolean {
  const { disk } = project;
  const isOwnWiring = (file: string): boolean =>
    hasWiringName(file) && !isInstalled(file) && !isReferenced(file);
  return (
    project
      .inputs()
      .some((file) => isOwnWiring(file) && isGeneratedWiring(file, disk.read(file) ?? "")) ||
    disk.missing().some(isOwnWiring)
  );
}

/** Tells whether a file is left to a referenced project: it is in that project's folder, and this one does not list it. */
function referencedSources(project: Project): (file: string) => boolean {
  const folders = [...reachedFrom(project.configFile)].map((file) => path.dirname(file));
  if (folders.length === 0) return () => false;
  const listed = new Set(project.rootFiles());
  return (file) =>
    !listed.has(file) &&
    !isDeclarationFile(file) &&
    !isInstalled(file) &&
    folders.some((folder) => isInside(folder, file));
}

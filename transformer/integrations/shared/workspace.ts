import { createHash } from "node:crypto";
import path from "node:path";
import type { AnalysisSettings } from "../../analysis/analysis.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Edit } from "../../model/edits.js";
import type { Project } from "../../project/project.js";
import { SetupError } from "../../project/setup-error.js";
import { readText } from "../../project/text-file.js";
import { isFile, isInside, isInstalled, isTypeScript } from "./file-kinds.js";
import { checkOutsider } from "./outside.js";
import { Projects, type Source } from "./projects.js";
import { findQuillonImport, mayBeEdited } from "./usage.js";

/** What has to happen to one file that a tool loads. */
export interface Plan {
  readonly file: string;
  /** Absent if no project includes the file. */
  readonly source?: Source;
  readonly edits: readonly Edit[];
  /** All the errors of the file's project, or else why it has none. Each fails a build that holds the file. */
  readonly errors: readonly Diagnostic[];
  /** Whether a change to another file could alter the edits, so that no cache may go by this file's text alone. */
  readonly volatile: boolean;
}

/** Serves a tool that asks for one file at a time, from whichever project includes it. */
export class Workspace {
  private readonly projects: Projects;
  private readonly plans = new Map<string, Plan>();
  /** The text with which each file outside the projects was found not to use Quillon, which can take a program to find. */
  private readonly harmless = new Map<string, string>();

  constructor(
    root: string,
    tsconfig?: string,
    private readonly importsFrom: AnalysisSettings["importsFrom"] = "source",
  ) {
    this.projects = new Projects(root, tsconfig);
  }

  plan(file: string): Plan {
    let plan = this.plans.get(file);
    if (!plan) this.plans.set(file, (plan = this.makePlan(file)));
    return plan;
  }

  /** The plan for a file that a tool has just read, and that may have been saved or created since the last refresh. */
  planFor(file: string, loaded: string): Plan {
    const plan = this.plan(file);
    const { source } = plan;
    if (
      source
        ? source.text === withoutBom(loaded) || source.text === readText(file)
        : plan.errors.length === 0
    ) {
      return plan;
    }
    this.refresh();
    return this.plan(file);
  }

  /** The project whose options compile a file. */
  projectFor({ file, source }: Plan): Project | undefined {
    return source?.project ?? this.projects.nearest(file);
  }

  /** What a watcher must follow. A new file can matter by itself only to mend an error, so folders are for failed builds. */
  watched(plans: Iterable<Plan>): { files: string[]; folders: string[] } {
    const all = [...plans];
    const used = new Set(all.flatMap((plan) => plan.source?.project ?? []));
    const broken = new Set(
      all.flatMap((plan) => (plan.errors.length > 0 && plan.source?.project) || []),
    );
    return {
      files: [
        ...new Set([
          ...this.projects.all().map((project) => project.configFile),
          ...[...used].flatMap((project) => project.inputs()),
        ]),
      ],
      folders: [...new Set([...broken].flatMap(sourceFolders))],
    };
  }

  refresh(): void {
    this.plans.clear();
    this.projects.refresh();
  }

  close(): void {
    this.plans.clear();
    this.projects.close();
  }

  private makePlan(file: string): Plan {
    const untouched: Plan = { file, edits: [], errors: [], volatile: false };
    const text = isTypeScript(file) || !isInstalled(file) ? readText(file) : undefined;
    if (text === undefined) return untouched;
    const suspect = mayBeEdited(text) || findQuillonImport(text) !== undefined;
    if (!suspect && !isTypeScript(file)) return untouched;
    try {
      const source = this.projects.ownerOf(file, suspect);
      if (!source) {
        return {
          ...untouched,
          errors: suspect ? this.outsiderErrors(file, text) : [],
          volatile: suspect,
        };
      }
      const analysis = source.project.analyze(this.importsFrom);
      const edits = analysis.edits.get(source.name) ?? [];
      return {
        file,
        source,
        edits,
        errors: analysis.errors,
        volatile: suspect || edits.length > 0,
      };
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      return { ...untouched, errors: [error.diagnostic], volatile: true };
    }
  }

  private outsiderErrors(file: string, text: string): Diagnostic[] {
    const error =
      this.harmless.get(file) === text
        ? undefined
        : checkOutsider(file, text, this.projects.nearest(file));
    if (!error) this.harmless.set(file, text);
    return error ? [error] : [];
  }
}

/**
 * The errors that stop one file from loading, in a tool that has no build to fail: all of them for a file that holds
 * wiring or a fault. A class that only loses its decorators still loads, so that unit tests run while the graph is broken.
 */
export function blockingErrors({ source, edits, errors, volatile }: Plan): readonly Diagnostic[] {
  if (!source || edits.some((edit) => edit.kind !== "erase")) return errors;
  const concernsFile = ({ name, location }: Diagnostic): boolean =>
    location?.file === source.name ||
    (volatile && (!location || !isTypeScript(location.file) || incomplete.includes(name)));
  return errors.some(concernsFile) ? errors : [];
}

/** After these errors a file may lack edits that it needs. */
const incomplete = ["internal-error", "limit-exceeded", "unsupported-toolchain"];

/** Differs between two plans whenever the file would load differently, apart from changes to its own text. */
export function fingerprint(plan: Plan): string {
  const errors = blockingErrors(plan);
  if (plan.edits.length === 0 && errors.length === 0) return "";
  return createHash("sha256")
    .update(JSON.stringify([plan.edits, errors]))
    .digest("hex");
}

export function withoutBom(text: string): string {
  return text.replace(/^\uFEFF/, "");
}

/** Watchers follow a folder to any depth, so a package's own folder, with its output and node_modules, is left out. */
function sourceFolders(project: Project): string[] {
  const folders = new Set(project.rootFiles().map((file) => path.posix.dirname(file)));
  return [...folders].filter(
    (folder) => !isFile(`${folder}/package.json`) && !isInside(folder, project.configFile),
  );
}

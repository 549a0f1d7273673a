import type * as native from "typescript-7/sync";
import { isSourceName } from "../../compiler/checker.js";
import type { NativeProject } from "../../project/native-project.js";
import { declarationsOf } from "./edited-program.js";
import { Importers } from "./importers.js";

const augments = /\bdeclare\s+(global|module)\b|\bexport\s+as\s+namespace\b|<reference\s/;
const importedImplicitly = /jsx-(dev-)?runtime|tslib/;

/** A check that found no global error. */
interface Checked {
  readonly config: native.ParsedCommandLine;
  readonly texts: ReadonlyMap<string, string | undefined>;
  readonly faulty: readonly string[];
  /** The source files that are not modules. */
  readonly scripts: ReadonlySet<string>;
  /** What each file that has been edited declared then. */
  readonly declarations: Map<string, string | undefined>;
  readonly importers: Importers;
}

export interface Findings {
  readonly global: readonly native.Diagnostic[];
  readonly semantic: readonly native.Diagnostic[];
}

/** Type-checks a project again and again. The compiler's API keeps nothing between programs, so this does what tsc's builder does. */
export class NativeCheck {
  private last?: Checked;

  constructor(
    private readonly project: NativeProject,
    private readonly watching: boolean,
  ) {}

  run(): Findings {
    const {
      config,
      disk,
      program: { program },
    } = this.project;
    if (!this.watching) return { global: program.getGlobalDiagnostics(), semantic: program.getSemanticDiagnostics() };
    const texts = new Map([...this.project.fileNames()].map((file) => [file, disk.files.get(file)?.text]));
    const last = this.last?.config === config ? this.last : undefined;
    this.last = undefined;
    const affected = last && this.affectedFiles(last, texts);
    // Asking for the global errors checks every file.
    const global = affected ? [] : program.getGlobalDiagnostics();
    const semantic = affected?.length === 0 ? [] : program.getSemanticDiagnostics(affected);
    const faulty = semantic.map(({ fileName }) => fileName);
    if (global.length === 0 && faulty.every((file) => file !== undefined)) {
      const declarations = (affected && last.declarations) ?? new Map();
      const scripts = affected ? last.scripts : new Set([...texts.keys()].filter((file) => isSourceName(file) && this.isScript(file)));
      this.last = { config, texts, faulty, scripts, declarations, importers: last?.importers ?? new Importers(this.project) };
    }
    return { global, semantic };
  }

  /** Nothing, if it may be any of them. */
  private affectedFiles(last: Checked, texts: Checked["texts"]): string[] | undefined {
    const {
      config,
      program: { program },
    } = this.project;
    if (texts.size !== last.texts.size || [...texts.keys()].some((file) => !last.texts.has(file))) return undefined;
    const edited = [...texts.keys()].filter((file) => texts.get(file) !== last.texts.get(file));
    const isPlainModule = (file: string): boolean =>
      isSourceName(file) && !last.scripts.has(file) && !this.isScript(file) && !this.mayLackGlobalType(texts.get(file) ?? "");
    if (!edited.every(isPlainModule)) return undefined;

    const declared = new Map(edited.map((file) => [file, config.options.stripInternal ? undefined : declarationsOf(program, file)]));
    const reshaped = edited.filter((file) => declared.get(file) === undefined || declared.get(file) !== last.declarations.get(file));
    const reached = last.importers.reachedFrom(reshaped);
    const reachesBeyondImporters = (file: string): boolean =>
      this.isScript(file) || importedImplicitly.test(file) || [texts, last.texts].some((all) => augments.test(all.get(file) ?? ""));
    if ([...reached].some(reachesBeyondImporters)) return undefined;
    for (const file of reached) last.declarations.delete(file);
    for (const [file, text] of declared) last.declarations.set(file, text);
    return [...new Set([...edited, ...reached, ...last.faulty])];
  }

  private isScript(file: string): boolean {
    return !this.project.program.program.getSourceFile(file)?.externalModuleIndicator;
  }

  /** Some syntax needs a type that the `lib` option may leave out, and the lack shows only among the global errors. */
  private mayLackGlobalType(text: string): boolean {
    const { checker } = this.project.program.program.getProject();
    const lacks = (name: string): boolean => !checker.resolveName(name, this.project.typescript.sync.SymbolFlags.Type);
    return lacks("AsyncIterableIterator") || (/\busing\b/.test(text) && lacks("Disposable"));
  }
}

import type * as native from "typescript-7/sync";
import { isSourceName } from "../../compiler/checker.js";
import type { NativeProject } from "../../project/native-project.js";
import { Importers } from "./importers.js";
import { editedBetween, type Texts } from "./texts.js";

const augments = /\bdeclare\s+(global|module)\b|\bexport\s+as\s+namespace\b|<reference\s/;
const importedImplicitly = /jsx-(dev-)?runtime|tslib/;
/** Errors in how a file came into the program. They show at its first import, which an edit can make another file's. */
const inclusionErrors = new Set([1149, 1261, 6053, 6054, 6059, 6307, 6504]);

/** A check whose errors each belong to one file. */
interface Checked {
  readonly config: native.ParsedCommandLine;
  readonly texts: Texts;
  readonly faulty: readonly string[];
  /** The source files that are not modules. */
  readonly scripts: ReadonlySet<string>;
  readonly importers: Importers;
}

export interface TypeErrors {
  readonly global: readonly native.Diagnostic[];
  readonly semantic: readonly native.Diagnostic[];
}

/** The compiler's API keeps nothing between programs, so this picks the files that a watcher has to check again. */
export class NativeCheck {
  private last?: Checked;

  constructor(
    private readonly project: NativeProject,
    private readonly watching: boolean,
  ) {}

  run(): TypeErrors {
    const { config, disk } = this.project;
    const { program } = this.project.program;
    if (!this.watching) {
      return { global: program.getGlobalDiagnostics(), semantic: program.getSemanticDiagnostics() };
    }
    const texts = new Map(
      [...this.project.fileNames()].map((file) => [file, disk.files.get(file)?.text]),
    );
    const last = this.last?.config === config ? this.last : undefined;
    this.last = undefined;
    const affected = last && this.affectedFiles(last, texts);
    // Asking for the global errors checks every file.
    const global = affected ? [] : program.getGlobalDiagnostics();
    const semantic = affected?.length === 0 ? [] : program.getSemanticDiagnostics(affected);
    const faulty = semantic.map(({ fileName, code }) =>
      inclusionErrors.has(code) ? undefined : fileName,
    );
    if (global.length === 0 && faulty.every((file) => file !== undefined)) {
      const scripts = affected
        ? last.scripts
        : new Set([...texts.keys()].filter((file) => isSourceName(file) && this.isScript(file)));
      this.last = {
        config,
        texts,
        faulty,
        scripts,
        importers: last?.importers ?? new Importers(this.project),
      };
    }
    return { global, semantic };
  }

  /** Nothing, if it may be any of them. Unlike tsc, it goes past a file whose declarations stay the same, since those hide private types. */
  private affectedFiles(last: Checked, texts: Texts): string[] | undefined {
    const edited = editedBetween(last.texts, texts);
    if (!edited) return undefined;
    const mayAffectAll = (file: string): boolean =>
      !isSourceName(file) ||
      last.scripts.has(file) ||
      this.mayLackGlobalType(texts.get(file) ?? "");
    if (edited.some(mayAffectAll)) return undefined;
    const reached = [...last.importers.reachedFrom(edited)];
    const reachesBeyondImporters = (file: string): boolean =>
      this.isScript(file) ||
      importedImplicitly.test(file) ||
      [texts, last.texts].some((all) => augments.test(all.get(file) ?? ""));
    return reached.some(reachesBeyondImporters)
      ? undefined
      : [...new Set([...reached, ...last.faulty])];
  }

  private isScript(file: string): boolean {
    return !this.project.program.program.getSourceFile(file)?.externalModuleIndicator;
  }

  /** Some syntax needs a type that the `lib` option may leave out, and the lack shows only among the global errors. */
  private mayLackGlobalType(text: string): boolean {
    const { checker } = this.project.program.program.getProject();
    const lacks = (name: string): boolean =>
      !checker.resolveName(name, this.project.typescript.sync.SymbolFlags.Type);
    return lacks("AsyncIterableIterator") || (/\busing\b/.test(text) && lacks("Disposable"));
  }
}

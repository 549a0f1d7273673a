import path from "node:path";
import type { FileSystemCallbacks } from "typescript-7/fs";
import type * as native from "typescript-7/sync";
import type { Analysis, AnalysisSettings } from "../analysis/analysis.js";
import { analyze } from "../analysis/analyze.js";
import type { Compiler } from "../compiler/compiler.js";
import { nativeCompiler } from "../compiler/native.js";
import { breakingCycles, configsWithUnusedDeclarationDir } from "./references.js";
import { isDefaultLibrary, type ProjectSettings, TrackedProject } from "./tracked-project.js";
import type { Transpiled, TranspileOptions } from "./transpile.js";
import { type NativeTypeScript, unsupported } from "./typescript.js";

export interface NativeProgram {
  readonly snapshot: native.Snapshot;
  readonly program: native.Program;
}

export interface NativeSettings extends ProjectSettings {
  /** Compiler options that win over the tsconfig's; `undefined` unsets one. */
  readonly overrides?: native.CompilerOptions;
  /** The project will never be refreshed, so the compiler may read the disk itself, which is faster. */
  readonly untracked?: boolean;
  /**
   * As `tsc --singleThreaded`. While one thread waits for an answer about the disk, the others ask the same, so
   * that a change of imports takes thousands of round trips in place of thirty. Emitting all files is slower with it.
   */
  readonly isSingleThreaded?: boolean;
}

/** A project on TypeScript 7.1 or later. The compiler is a child process that ends with its parent, and never keeps it alive. */
export class NativeProject extends TrackedProject<native.ParsedCommandLine, NativeProgram> {
  private connection?: native.API;
  private snapshot?: native.Snapshot;
  /** The first update tells the compiler which paths are missing, or it would ask about each whenever an import changes. */
  private isUpdated = false;

  constructor(
    configFile: string,
    readonly typescript: NativeTypeScript,
    private readonly settings: NativeSettings = {},
  ) {
    super(configFile, breakingCycles(configFile, settings));
  }

  get api(): native.API {
    if (!this.connection) {
      const disk = this.settings.untracked ? undefined : this.trackedDisk();
      this.connection = connect(this.typescript, path.dirname(this.configFile), disk);
    }
    return this.connection;
  }

  compiler(): Compiler {
    const project = this.program.program.getProject();
    return nativeCompiler(this.typescript, this.api, project, this.disk.host);
  }

  close(): void {
    this.connection?.close();
    this.connection = undefined;
    this.snapshot = undefined;
    this.unload();
  }

  protected parseConfig(): native.ParsedCommandLine {
    const config = this.api.parseConfigFile(this.configFile);
    return { ...config, options: { ...config.options, ...this.settings.overrides } };
  }

  // An opened tsconfig would take no overrides.
  protected createProgram({
    fileNames,
    options,
    projectReferences,
  }: native.ParsedCommandLine): NativeProgram {
    const sources = this.referencedSources();
    // `noEmitOnError` is the caller's to apply, since generated code is plain JavaScript and would fail a type check.
    const compilerOptions = {
      ...options,
      ...(this.settings.isSingleThreaded && { singleThreaded: true }),
      noEmitOnError: false,
      disableSourceOfProjectReferenceRedirect: sources === "none",
    };
    const snapshot = this.api.createSnapshot({
      fileSystem: sources === "imported" ? this.alteredReferences() : undefined,
      createPrograms: [{ rootFiles: fileNames, compilerOptions, options: { projectReferences } }],
    });
    this.isUpdated = false;
    return this.adopt(snapshot, snapshot.operation.createdPrograms[0]);
  }

  protected updateProgram(
    { snapshot, program }: NativeProgram,
    edited: readonly string[],
  ): NativeProgram {
    const fileSystem = this.isUpdated
      ? undefined
      : this.typescript.fs.createFileSystemLayer([], { removedPaths: this.disk.missing() });
    this.isUpdated = true;
    const next = snapshot.update({
      fileSystem,
      fileNotifications: { changed: [...edited] },
      ensurePrograms: true,
    });
    return this.adopt(next, next.getProgram(program.id)!);
  }

  protected fileNamesOf({ program }: NativeProgram): readonly string[] {
    return program.getSourceFileNames();
  }

  protected sourceText(fileName: string): string | undefined {
    return this.settings.untracked
      ? this.program.program.getSourceFile(fileName)?.text
      : this.disk.read(fileName);
  }

  protected analyzeProgram(settings: AnalysisSettings): Analysis {
    return analyze(this.compiler(), settings);
  }

  protected transpileModule(fileName: string, text: string, options: TranspileOptions): Transpiled {
    return this.api.transpileModule(text, {
      fileName,
      compilerOptions: options as native.CompilerOptions,
    });
  }

  private alteredReferences(): ReturnType<NativeTypeScript["fs"]["createFileSystemLayer"]> {
    const configs = configsWithUnusedDeclarationDir(this.references(), this.disk);
    return this.typescript.fs.createFileSystemLayer(configs);
  }

  private adopt(snapshot: native.Snapshot, program: native.Program): NativeProgram {
    this.snapshot?.dispose();
    this.snapshot = snapshot;
    return { snapshot, program };
  }

  private trackedDisk(): FileSystemCallbacks {
    const { disk } = this;
    const useOS: typeof this.typescript.fs.serverFS.useOS = this.typescript.fs.serverFS.useOS;
    return {
      ...disk.host,
      readFile: (name) => (isDefaultLibrary(name) ? useOS : disk.read(name)),
      getAccessibleEntries: (name) => {
        // Other folders are listed for `include`, where only a change in the resulting files matters.
        if (name.endsWith("/@types") || this.parsed?.options.typeRoots?.includes(name)) {
          disk.ask("entries", name);
        }
        return useOS;
      },
      stat: useOS,
      writeFile: useOS,
      removeFile: useOS,
    };
  }
}

export function connect(
  { sync, version }: NativeTypeScript,
  cwd: string,
  fs?: FileSystemCallbacks,
): native.API {
  try {
    return new sync.API({ cwd, fs });
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw unsupported(
      `TypeScript ${version} did not start: ${cause}`,
      "Reinstall TypeScript on this machine, with its optional dependencies.",
    );
  }
}

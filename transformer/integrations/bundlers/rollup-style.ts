import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { encodingOf } from "../../project/text-file.js";
import type { MappedCode } from "../shared/compile.js";
import { failure } from "../shared/errors.js";
import type { FileWiring } from "../shared/file-wiring.js";
import type { PackageImport } from "../shared/package-imports.js";
import type { Workspace } from "../shared/workspace.js";
import { BuildLog } from "./build-log.js";
import { chunkNameOf } from "./chunks.js";
import { isDeclarationFile, notWritten } from "./declaration-files.js";
import { declarationFilesOf } from "./late-declarations.js";
import { fileOfId, scriptId } from "./module-ids.js";
import type { RollupStylePlugin } from "./plugin-types.js";
import { rewrite } from "./rewrite.js";

/** The part of the plugin context that Rollup, Rolldown and Vite share. */
export interface Context {
  readonly meta: { readonly watchMode: boolean };
  /** Present from Vite 6 on. */
  readonly environment?: { readonly name: string };
  resolve(specifier: string, importer: string): Promise<{ readonly id: string } | null>;
  addWatchFile(file: string): void;
  getWatchFiles?(): string[];
  error(error: Error): never;
}

interface OutputOptions {
  readonly dir?: string;
  readonly file?: string;
}

/** The steps of a build that come in Rollup's hooks. */
export class RollupStyleBuild {
  private log = new BuildLog();
  /** Kept once added: when Rollup stops watching a folder, it stops watching the files in it too. */
  private readonly watchedFolders = new Set<string>();

  /** `root` is the folder that the output's paths start from. */
  constructor(
    protected readonly workspace: Workspace,
    private readonly root = ".",
  ) {}

  start(): void {
    this.workspace.refresh();
    this.log = new BuildLog();
  }

  /** Comes before any other step that concerns the module. */
  async followResolver(context: Context, id: string): Promise<void> {
    const file = fileOfId(id);
    if (!file) return;
    const resolve = async ({ specifier, importer }: PackageImport): Promise<string | undefined> => {
      const resolved = await context.resolve(specifier, importer);
      return resolved ? fileOfId(resolved.id) : undefined;
    };
    await this.workspace.followResolver(file, resolve, context.environment?.name);
  }

  /** Runs for every module of every build, even for one whose transform is cached. */
  load(id: string): string | undefined {
    const file = fileOfId(id);
    if (!file) return undefined;
    const wiring = this.log.add(this.workspace.wiringOf(file));
    // Not every bundler finds the file behind an id with a query.
    const isChunk = chunkNameOf(id) !== undefined;
    return wiring.source && (isChunk || this.suppliesText(wiring)) ? wiring.source.text : undefined;
  }

  transform(context: Context, code: string, id: string): MappedCode | undefined {
    const file = fileOfId(id);
    if (!file) return undefined;
    const wiring = this.log.add(this.workspace.wiringOfLoaded(file, code));
    // The bundler may choke on a file that is left as it is, and its error would hide the cause.
    if (!wiring.source && wiring.errors.length > 0) {
      this.watch(context);
      fail(context, this.log.takeErrors([wiring]));
    }
    return this.rewrite(wiring, code, id);
  }

  mustTransformAgain(id: string): boolean {
    const file = fileOfId(id);
    return file !== undefined && this.workspace.wiringOf(file).dependsOnOtherFiles;
  }

  end(context: Context, earlierError: Error | undefined): void {
    this.watch(context);
    // After a failed build Rollup watches only what the error lists. It has made that list for an
    // earlier error before this hook runs.
    const watchFiles = context.meta.watchMode ? context.getWatchFiles?.() : undefined;
    const details = watchFiles && { watchFiles };
    if (earlierError) Object.assign(earlierError, details);
    else fail(context, this.log.takeErrors(), details);
  }

  /** Fails a build that makes declaration files and leaves the writing to its caller. */
  checkUnwritten(context: Context, names: readonly string[]): void {
    const name = names.find(isDeclarationFile);
    const usesQuillon = [...this.log.wirings.values()].some(({ edits }) => edits.length > 0);
    if (name && usesQuillon) fail(context, [notWritten(this.log.configFile()!, name)]);
  }

  /** Adds the metadata to the declaration files among those that the build has written. */
  written(context: Context, { dir, file }: OutputOptions, names: readonly string[]): void {
    const configFile = this.log.configFile();
    if (configFile === undefined) return;
    const folder = path.resolve(this.root, dir ?? path.dirname(file ?? "."));
    const declarations = declarationFilesOf(configFile);
    declarations.expectIn(folder);
    const files = names.filter(isDeclarationFile).map((name) => path.join(folder, name));
    fail(context, declarations.complete(files));
  }

  close(): void {
    this.workspace.close();
  }

  /** Whether Quillon loads the file in the bundler's place. Bundlers read only UTF-8. */
  protected suppliesText({ file }: FileWiring): boolean {
    return encodingOf(fs.readFileSync(file)).startsWith("utf16");
  }

  protected rewrite(wiring: FileWiring, code: string, id: string): MappedCode | undefined {
    return rewrite(wiring, code, id);
  }

  private watch(context: Context): void {
    if (!context.meta.watchMode) return;
    const { files, folders } = this.workspace.watched(this.log.wirings.values());
    for (const folder of folders) this.watchedFolders.add(folder);
    for (const watched of [...files, ...this.watchedFolders]) context.addWatchFile(watched);
  }
}

/** With `order: "pre"`, Quillon sees a file before any compiler, wherever it stands in the list. */
export function rollupStyleHooks(build: (context: Context) => RollupStyleBuild): RollupStylePlugin {
  const hooks = {
    name: "quillon",
    buildStart(this: Context) {
      build(this).start();
    },
    load: {
      order: "pre",
      filter: { id: scriptId },
      async handler(this: Context, id: string) {
        await build(this).followResolver(this, id);
        return build(this).load(id);
      },
    },
    transform: {
      order: "pre",
      filter: { id: scriptId },
      async handler(this: Context, code: string, id: string) {
        // Another plugin may have loaded the module.
        await build(this).followResolver(this, id);
        return build(this).transform(this, code, id);
      },
    },
    shouldTransformCachedModule(this: Context, { id }: { id: string }) {
      // `false` would answer for the other plugins too.
      return build(this).mustTransformAgain(id) || null;
    },
    buildEnd(this: Context, error?: Error) {
      build(this).end(this, error);
    },
    generateBundle: {
      order: "post",
      handler(this: Context, _options: OutputOptions, bundle: object, isWrite: boolean) {
        if (!isWrite) build(this).checkUnwritten(this, Object.keys(bundle));
      },
    },
    writeBundle(this: Context, options: OutputOptions, bundle: object) {
      build(this).written(this, options, Object.keys(bundle));
    },
    closeBundle(this: Context) {
      if (!this.meta.watchMode) build(this).close();
    },
    closeWatcher(this: Context) {
      build(this).close();
    },
  };
  return hooks;
}

/** Fails the build or the request, if there are errors. */
export function fail(context: Context, errors: readonly Diagnostic[], details?: object): void {
  if (errors.length === 0) return;
  const { location } = errors[0];
  const place = location && {
    id: location.file,
    loc: { file: location.file, line: location.line, column: location.column - 1 },
  };
  context.error(Object.assign(failure(errors), place, details));
}

import fs from "node:fs";
import type { UnpluginOptions } from "unplugin";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { encodingOf } from "../../project/text-file.js";
import { BuildLog, failure } from "../shared/errors.js";
import { fileOfId, scriptId } from "../shared/file-kinds.js";
import { rewrite, type Rewritten } from "../shared/rewrite.js";
import type { Plan, Workspace } from "../shared/workspace.js";

/** The part of the plugin context that Rollup, Rolldown and Vite share. */
export interface Context {
  readonly meta: { readonly watchMode: boolean };
  addWatchFile(file: string): void;
  getWatchFiles?(): string[];
  error(error: Error): never;
}

/** The steps of a build that come in Rollup's hooks. */
export class RollupStyleBuild {
  private log = new BuildLog();
  /** Kept once added: when Rollup stops watching a folder, it stops watching the files in it too. */
  private readonly watchedFolders = new Set<string>();

  constructor(protected readonly workspace: Workspace) {}

  start(): void {
    this.workspace.refresh();
    this.log = new BuildLog();
  }

  /** Runs for every module of every build, even for one whose transform is cached. */
  load(id: string): string | undefined {
    const file = fileOfId(id);
    if (!file) return undefined;
    const plan = this.log.add(this.workspace.plan(file));
    return plan.source && this.suppliesText(plan) ? plan.source.text : undefined;
  }

  transform(context: Context, code: string, id: string): Rewritten | undefined {
    const file = fileOfId(id);
    if (!file) return undefined;
    const plan = this.log.add(this.workspace.planFor(file, code));
    // The bundler may choke on a file that is left as it is, and its error would hide the cause.
    if (!plan.source && plan.errors.length > 0) {
      this.watch(context);
      fail(context, this.log.takeErrors([plan]));
    }
    return this.rewrite(plan, code);
  }

  mustTransformAgain(id: string): boolean {
    const file = fileOfId(id);
    return file !== undefined && this.workspace.plan(file).volatile;
  }

  end(context: Context, earlierError: Error | undefined): void {
    this.watch(context);
    // After a failed build Rollup watches what the error lists, and it has made that list before this hook.
    const watchFiles = context.meta.watchMode ? context.getWatchFiles?.() : undefined;
    if (!earlierError) fail(context, this.log.takeErrors(), watchFiles && { watchFiles });
    else if (watchFiles) Object.assign(earlierError, { watchFiles });
  }

  close(): void {
    this.workspace.close();
  }

  /** Bundlers read only UTF-8. */
  protected suppliesText({ file }: Plan): boolean {
    return encodingOf(fs.readFileSync(file)).startsWith("utf16");
  }

  protected rewrite(plan: Plan, code: string): Rewritten | undefined {
    return rewrite(plan, code);
  }

  private watch(context: Context): void {
    if (!context.meta.watchMode) return;
    const { files, folders } = this.workspace.watched(this.log.plans.values());
    for (const folder of folders) this.watchedFolders.add(folder);
    for (const watched of [...files, ...this.watchedFolders]) context.addWatchFile(watched);
  }
}

/** With `order: "pre"`, the hooks see a file before the plugins that compile it, wherever Quillon stands in the list. */
export function rollupStyleHooks(build: (context: Context) => RollupStyleBuild): UnpluginOptions {
  const hooks = {
    name: "quillon",
    buildStart(this: Context) {
      build(this).start();
    },
    load: {
      order: "pre",
      filter: { id: scriptId },
      handler(this: Context, id: string) {
        return build(this).load(id);
      },
    },
    transform: {
      order: "pre",
      filter: { id: scriptId },
      handler(this: Context, code: string, id: string) {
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
    closeBundle(this: Context) {
      if (!this.meta.watchMode) build(this).close();
    },
    closeWatcher(this: Context) {
      build(this).close();
    },
  };
  // Unplugin passes these bundlers' own hooks and contexts through, though its types know only the common ones.
  return hooks as unknown as UnpluginOptions;
}

export function fail(context: Context, errors: readonly Diagnostic[], details?: object): void {
  if (errors.length === 0) return;
  const { location } = errors[0];
  const place = location && {
    id: location.file,
    loc: { file: location.file, line: location.line, column: location.column - 1 },
  };
  context.error(Object.assign(failure(errors), place, details));
}

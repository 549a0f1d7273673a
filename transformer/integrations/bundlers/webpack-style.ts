import path from "node:path";
import type { UnpluginOptions } from "unplugin";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../diagnostics/render.js";
import { forwardSlashes } from "../../project/text-file.js";
import { ConstEnumGuard } from "./const-enums.js";
import { BuildLog, failure } from "./errors.js";
import { fileOfId, isInstalled, isTypeScript } from "./file-kinds.js";
import { compile, refusal, rewrite, type Rewritten, withInlineMap } from "./rewrite.js";
import { checksTypes, followTsLoader, hasTransformers, type LoaderUse } from "./ts-loader.js";
import { type Plan, Workspace } from "./workspace.js";

export interface Hook<Argument> {
  tap(name: string, callback: (argument: Argument) => void): void;
}

export interface Module {
  readonly resource?: string;
  readonly type: string;
  readonly buildInfo?: Record<string, unknown>;
}

export interface Compilation {
  readonly hooks: { readonly finishModules: Hook<Iterable<Module>> };
  readonly errors: { push(error: Error): unknown };
  readonly fileDependencies: { addAll(files: Iterable<string>): void };
  readonly contextDependencies: { addAll(folders: Iterable<string>): void };
}

/** What webpack's and Rspack's compilers share. */
export interface Compiler {
  readonly context: string;
  readonly options: { readonly module: { rules: unknown[] } };
  readonly hooks: Record<"thisCompilation" | "compilation", Hook<Compilation>> & Record<"shutdown", Hook<void>>;
  readonly webpack: { readonly WebpackError: new (message: string) => Error };
}

export interface LoaderContext {
  readonly loaders: readonly { readonly path: string; readonly options?: unknown }[];
  readonly _module: Module;
  cacheable(flag: boolean): void;
}

const followerPath = path.join(__dirname, "after-ts-loader.js");

/** One compiler's use of Quillon. Subclasses say how the compiler's cache learns that a module's wiring has changed. */
export abstract class WebpackStyleBuild {
  protected readonly workspace: Workspace;
  private constEnums = new ConstEnumGuard();
  private log = new BuildLog();

  constructor(protected readonly compiler: Compiler, tsconfig: string | undefined) {
    this.workspace = new Workspace(compiler.context, tsconfig);
  }

  protected abstract keepFresh(plan: Plan, loader: LoaderContext): void;

  hooks(): UnpluginOptions {
    const transform = (code: string, id: string, loader: unknown): Rewritten | undefined => this.transform(code, id, loader as LoaderContext);
    return {
      name: "quillon",
      enforce: "pre",
      transformInclude: (id) => fileOfId(id) !== undefined && (isTypeScript(fileOfId(id) ?? "") || !isInstalled(id)),
      transform(code, id) {
        const native = this.getNativeBuildContext?.();
        return transform(code, id, native && "loaderContext" in native ? native.loaderContext : undefined);
      },
      webpack: () => this.attach(),
      rspack: () => this.attach(),
    };
  }

  protected attach(): void {
    const { hooks, options } = this.compiler;
    const [own, ...others] = options.module.rules;
    const recompile = (id: string, compiled: string): Rewritten | undefined => this.recompile(id, compiled);
    // Loaders run from the last rule to the first, and unplugin has put Quillon's first.
    options.module.rules = [...followTsLoader(others, { loader: followerPath, options: { recompile } }), own];

    hooks.thisCompilation.tap("quillon", () => {
      this.workspace.refresh();
      this.constEnums = new ConstEnumGuard();
      this.log = new BuildLog();
    });
    hooks.compilation.tap("quillon", (compilation) => compilation.hooks.finishModules.tap("quillon", (modules) => this.finish(compilation, modules)));
    hooks.shutdown.tap("quillon", () => this.workspace.close());
  }

  protected planOf({ resource, type }: Module): Plan | undefined {
    const file = resource && !type.startsWith("asset") && fileOfId(resource);
    return file ? this.workspace.plan(file) : undefined;
  }

  private transform(code: string, id: string, loader: LoaderContext): Rewritten | undefined {
    const file = fileOfId(id);
    if (!file || loader._module.type.startsWith("asset")) return undefined;
    const plan = this.workspace.planFor(file, code);
    this.keepFresh(plan, loader);
    const uses = loader.loaders.map(({ path, options }): LoaderUse => ({ loader: path, options }));
    const checker = uses.findIndex(checksTypes);
    const wired = rewrite(plan, code);
    // esbuild-loader drops the map that it is handed, and esbuild reads one from a comment.
    if (wired && uses.some((use) => use.loader?.includes("esbuild-loader"))) return { ...wired, code: withInlineMap(wired.code, wired.map) };
    if (checker < 0) return wired;
    if (plan.edits.length > 0 && (uses[checker - 1]?.loader !== followerPath || hasTransformers(uses[checker]))) {
      const fix = "Give ts-loader `transpileOnly: true`, and check types with `quillon check`.";
      throw failure([refusal(plan, "goes to a ts-loader that checks types and is inline or has transformers, which Quillon cannot work with", fix)]);
    }
    // The type check needs the original text, though decoded.
    return rewrite({ ...plan, edits: [] }, code);
  }

  private recompile(id: string, compiled: string): Rewritten | undefined {
    const file = fileOfId(id);
    const plan = file ? this.workspace.plan(file) : undefined;
    if (!plan?.source || plan.edits.length === 0) return undefined;
    const format = /^Object\.defineProperty\(exports, "__esModule"|^module\.exports = /m.test(compiled) ? "commonjs" : "module";
    const wired = compile(plan.source.project, plan, plan.source.text, format);
    this.constEnums.check(plan, wired.code);
    return wired;
  }

  /** Errors and dependencies belong to the compilation, so that they never depend on which modules came from a cache. */
  private finish(compilation: Compilation, modules: Iterable<Module>): void {
    const plans = [...modules].flatMap((module) => this.planOf(module) ?? []);
    for (const error of this.log.takeErrors(plans)) compilation.errors.push(this.toError(error));
    const { files, folders } = this.workspace.watched(plans);
    compilation.fileDependencies.addAll(files.map(path.normalize));
    compilation.contextDependencies.addAll(folders.map(path.normalize));
  }

  private toError(diagnostic: Diagnostic): Error {
    const { context, webpack } = this.compiler;
    const { location } = diagnostic;
    const error = new webpack.WebpackError(renderDiagnostic(diagnostic, context));
    const file = location && forwardSlashes(path.relative(context, location.file));
    return Object.assign(error, { name: "QuillonError", file, hideStack: true, stack: "" });
  }
}

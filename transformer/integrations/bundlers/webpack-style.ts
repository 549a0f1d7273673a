import path from "node:path";
import type { UnpluginOptions } from "unplugin";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../diagnostics/render.js";
import { forwardSlashes, readText } from "../../project/text-file.js";
import { ConstEnumGuard } from "./const-enums.js";
import { BuildLog, failure } from "../shared/errors.js";
import { fileOfId, isInstalled, isTypeScript } from "../shared/file-kinds.js";
import { compile, refusal, rewrite, type Rewritten, withInlineMap } from "../shared/rewrite.js";
import { checksTypes, followTsLoader, hasTransformers, type LoaderUse } from "./ts-loader.js";
import { type Plan, Workspace } from "../shared/workspace.js";

export interface Hook<Argument> {
  tap(name: string, callback: (argument: Argument) => void): void;
}

export interface Module {
  readonly resource?: string;
  readonly type: string;
  readonly error?: unknown;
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
  readonly hooks: Record<"thisCompilation" | "compilation", Hook<Compilation>> &
    Record<"shutdown", Hook<void>>;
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

  constructor(
    protected readonly compiler: Compiler,
    tsconfig: string | undefined,
  ) {
    this.workspace = new Workspace(compiler.context, tsconfig);
  }

  protected abstract keepFresh(plan: Plan, loader: LoaderContext): void;
  /** Whether `keepFresh` was called for the module, now or before it was cached. */
  protected abstract hasSeen(module: Module, plan: Plan): boolean;

  hooks(): UnpluginOptions {
    const transform = (code: string, loader: unknown): Rewritten | undefined =>
      this.transform(code, loader as LoaderContext);
    return {
      name: "quillon",
      enforce: "pre",
      transformInclude(id) {
        const file = fileOfId(id);
        return file !== undefined && (isTypeScript(file) || !isInstalled(file));
      },
      transform(code) {
        const native = this.getNativeBuildContext?.();
        return transform(
          code,
          native && "loaderContext" in native ? native.loaderContext : undefined,
        );
      },
      webpack: () => this.attach(),
      rspack: () => this.attach(),
    };
  }

  protected attach(): void {
    const { hooks, options } = this.compiler;
    const [own, ...others] = options.module.rules;
    const recompile = (compiled: string, loader: LoaderContext): Rewritten | undefined =>
      this.recompile(compiled, loader);
    // Loaders run from the last rule to the first, and unplugin has put Quillon's first.
    options.module.rules = [
      ...followTsLoader(others, { loader: followerPath, options: { recompile } }),
      own,
    ];

    hooks.thisCompilation.tap("quillon", () => {
      this.workspace.refresh();
      this.constEnums = new ConstEnumGuard();
      this.log = new BuildLog();
    });
    hooks.compilation.tap("quillon", (compilation) =>
      compilation.hooks.finishModules.tap("quillon", (modules) =>
        this.finish(compilation, modules),
      ),
    );
    hooks.shutdown.tap("quillon", () => this.workspace.close());
  }

  protected planOf(module: Module): Plan | undefined {
    const file = fileOfModule(module);
    return file ? this.workspace.plan(file) : undefined;
  }

  private transform(code: string, loader: LoaderContext): Rewritten | undefined {
    const file = fileOfModule(loader._module);
    if (!file) return undefined;
    const plan = this.workspace.planFor(file, code);
    const uses = usesOf(loader);
    if (uses.some(isFollower)) return undefined;
    this.keepFresh(plan, loader);
    if (plan.edits.length > 0 && uses.some(checksTypes)) {
      throw unfitTsLoader(plan, "is written inline");
    }
    const wired = rewrite(plan, code);
    // esbuild-loader drops the map that it is handed, and esbuild reads one from a comment.
    return wired && uses.some((use) => use.loader?.includes("esbuild-loader"))
      ? { ...wired, code: withInlineMap(wired.code, wired.map) }
      : wired;
  }

  private recompile(compiled: string, loader: LoaderContext): Rewritten | undefined {
    const file = fileOfModule(loader._module);
    if (!file) return undefined;
    const plan = this.workspace.planFor(file, readText(file) ?? "");
    this.keepFresh(plan, loader);
    if (!plan.source || plan.edits.length === 0) return undefined;
    const uses = usesOf(loader);
    const [tsLoader, ...earlier] = uses.slice(uses.findIndex(isFollower) + 1);
    if (hasTransformers(tsLoader)) throw unfitTsLoader(plan, "has custom transformers");
    if (!earlier.every(isOwnTransform)) throw unfitTsLoader(plan, "runs after another loader");
    const format = /^Object\.defineProperty\(exports, "__esModule"|^module\.exports = /m.test(
      compiled,
    )
      ? "commonjs"
      : "module";
    const wired = compile(plan.source.project, plan, plan.source.text, format);
    this.constEnums.check(plan, wired.code);
    return wired;
  }

  /** Errors and dependencies belong to the compilation, so that they never depend on which modules came from a cache. */
  private finish(compilation: Compilation, modules: Iterable<Module>): void {
    const plans: Plan[] = [];
    let missed: Plan | undefined;
    for (const module of modules) {
      const plan = this.planOf(module);
      if (!plan) continue;
      plans.push(plan);
      if (plan.edits.length > 0 && !module.error && !this.hasSeen(module, plan)) missed ??= plan;
    }
    const fix =
      "Load it through `module.rules`, with no `!` prefix or thread-loader. Beside other TypeScript loaders, give ts-loader `transpileOnly: true`.";
    const errors = [
      ...this.log.takeErrors(plans),
      ...(missed ? [refusal(missed, "was compiled without passing through Quillon", fix)] : []),
    ];
    for (const error of errors) compilation.errors.push(this.toError(error));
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

export const isFollower = (use: LoaderUse): boolean => use.loader === followerPath;
export const isOwnTransform = (use: LoaderUse): boolean =>
  (use.options as { plugin?: { name?: string } } | undefined)?.plugin?.name === "quillon";

function usesOf({ loaders }: LoaderContext): LoaderUse[] {
  return loaders.map(({ path: loader, options }) => ({ loader, options }));
}

/** Both compilers put an invisible character before a `#` or `?` that is part of a path. */
function fileOfModule({ resource, type }: Module): string | undefined {
  return resource && !type.startsWith("asset")
    ? fileOfId(resource.replaceAll(/[\0\u200B]/g, ""))
    : undefined;
}

function unfitTsLoader(plan: Plan, trait: string): Error {
  const fix = "Give ts-loader `transpileOnly: true`, and check types with `quillon check`.";
  return failure([
    refusal(plan, `cannot be wired, because its ts-loader checks types and ${trait}`, fix),
  ]);
}

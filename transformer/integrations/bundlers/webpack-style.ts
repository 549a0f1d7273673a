import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../diagnostics/render.js";
import { forwardSlashes, readText } from "../../project/text-file.js";
import { detectFormat, type MappedCode, withInlineMap } from "../shared/compile.js";
import { failure } from "../shared/errors.js";
import { isInstalled, isTypeScript, scriptFile } from "../shared/file-kinds.js";
import type { FileWiring } from "../shared/file-wiring.js";
import { Workspace } from "../shared/workspace.js";
import { BuildLog } from "./build-log.js";
import { expectDeclarations } from "./late-declarations.js";
import type { AfterTsLoaderOptions } from "./loaders/after-ts-loader.js";
import type { BeforeThreadLoaderOptions } from "./loaders/before-thread-loader.js";
import type { WiringLoaderOptions } from "./loaders/wiring-loader.js";
import { fileOfResource } from "./module-ids.js";
import { compileModule, refusal, rewrite } from "./rewrite.js";
import { checksTypes, hasTransformers } from "./ts-loader.js";
import { followResolver } from "./webpack-resolver.js";
import { isFromPackage, listBefore } from "./webpack-rules.js";
import type { Compilation, Compiler, LoaderContext, LoaderUse, Module } from "./webpack-types.js";

const wiringLoader = path.join(__dirname, "loaders/wiring-loader.js");
const afterTsLoader = path.join(__dirname, "loaders/after-ts-loader.js");
const beforeThreadLoader = path.join(__dirname, "loaders/before-thread-loader.js");

export const isWiringLoader = (use: LoaderUse): boolean => use.loader === wiringLoader;
export const isAfterTsLoader = (use: LoaderUse): boolean => use.loader === afterTsLoader;
const isThreadLoader = (use: LoaderUse): boolean => isFromPackage(use, "thread-loader");

/**
 * One compiler's use of Quillon. Every file with edits passes through one of the loaders in
 * `loaders/`, or else the build fails. Subclasses tell the compiler's cache when wiring has changed.
 */
export abstract class WebpackStyleBuild {
  protected readonly workspace: Workspace;
  private log = new BuildLog();

  constructor(
    protected readonly compiler: Compiler,
    tsconfig: string | undefined,
  ) {
    this.workspace = new Workspace(compiler.context, tsconfig);
  }

  protected abstract keepFresh(wiring: FileWiring, loader: LoaderContext): void;
  /** Whether `keepFresh` was called for the module, now or before it was cached. */
  protected abstract hasSeen(module: Module, wiring: FileWiring): boolean;

  attach(): void {
    this.addLoaders();
    followResolver(this.compiler, this.workspace);
    const { hooks } = this.compiler;
    hooks.thisCompilation.tap("quillon", () => {
      this.workspace.refresh();
      this.log = new BuildLog();
    });
    hooks.compilation.tap("quillon", (compilation) => {
      const finish = (modules: Iterable<Module>): void => this.finish(compilation, modules);
      compilation.hooks.finishModules.tap("quillon", finish);
    });
    hooks.shutdown.tap("quillon", () => this.workspace.close());
  }

  protected needsWiringLoader(): boolean {
    return true;
  }

  protected wiringOf(module: Module): FileWiring | undefined {
    const file = fileOfModule(module);
    return file ? this.workspace.wiringOf(file) : undefined;
  }

  private addLoaders(): void {
    const options: WiringLoaderOptions & AfterTsLoaderOptions & BeforeThreadLoaderOptions = {
      wire: (text, loader) => this.wire(text, loader),
      recompile: (compiled, loader) => this.recompile(compiled, loader),
      wireAhead: (loader) => this.wireAhead(loader),
    };
    const { module } = this.compiler.options;
    let rules = listBefore(module.rules, checksTypes, { loader: afterTsLoader, options });
    rules = listBefore(rules, isThreadLoader, { loader: beforeThreadLoader, options });
    // Loaders run from the last rule to the first, and those with `enforce: "pre"` before all others.
    if (this.needsWiringLoader()) {
      rules.push({ enforce: "pre", test: mayNeedWiring, loader: wiringLoader, options });
    }
    module.rules = rules;
  }

  private wire(text: string, loader: LoaderContext): MappedCode | undefined {
    const file = fileOfModule(loader._module);
    const uses = usesOf(loader);
    if (!file || uses.some(isAfterTsLoader)) return undefined;
    const wiring = this.workspace.wiringOfLoaded(file, text);
    this.keepFresh(wiring, loader);
    if (wiring.edits.length > 0 && uses.some(checksTypes)) {
      throw unfitTsLoader(wiring, "is written inline");
    }
    const wired = rewrite(wiring, text, loader._module.resource!);
    if (!wired || !uses.some((use) => isFromPackage(use, "esbuild-loader"))) return wired;
    // esbuild-loader drops the map that it is handed, but esbuild reads one from a comment.
    return { ...wired, code: withInlineMap(wired) };
  }

  private wireAhead(loader: LoaderContext): void {
    const file = fileOfModule(loader._module);
    if (!file) return;
    const wiring = this.workspace.wiringOf(file);
    if (wiring.edits.length > 0 && usesOf(loader).some(checksTypes)) {
      throw unfitTsLoader(wiring, "runs in thread-loader");
    }
    const own = loader.loaders.find(({ path }) => path === wiringLoader);
    if (!own) return;
    const wired = this.wire(fs.readFileSync(file, "utf8"), loader);
    // This replaces the options for this run of this module only.
    own.options = { ...(own.options as WiringLoaderOptions), wired };
  }

  private recompile(compiled: string, loader: LoaderContext): MappedCode | undefined {
    const file = fileOfModule(loader._module);
    if (!file) return undefined;
    const wiring = this.workspace.wiringOfLoaded(file, readText(file) ?? "");
    this.keepFresh(wiring, loader);
    if (wiring.edits.length === 0) return undefined;
    const uses = usesOf(loader);
    const [tsLoader, ...earlier] = uses.slice(uses.findIndex(isAfterTsLoader) + 1);
    if (hasTransformers(tsLoader)) throw unfitTsLoader(wiring, "has custom transformers");
    if (!earlier.every(isWiringLoader)) throw unfitTsLoader(wiring, "runs after another loader");
    return compileModule(this.workspace, wiring, loader._module.resource!, detectFormat(compiled));
  }

  /** Errors and dependencies belong to the compilation, so they are the same with and without a cache. */
  private finish(compilation: Compilation, modules: Iterable<Module>): void {
    const wirings: FileWiring[] = [];
    let missed: FileWiring | undefined;
    for (const module of modules) {
      const wiring = this.wiringOf(module);
      if (!wiring) continue;
      wirings.push(wiring);
      const needsWiring = wiring.edits.length > 0 && !module.error;
      if (needsWiring && !this.hasSeen(module, wiring)) missed ??= wiring;
    }
    expectDeclarations(wirings, this.compiler.outputPath);
    const errors = this.log.takeErrors(wirings);
    if (missed) errors.push(bypassed(missed));
    for (const error of errors) compilation.errors.push(this.toError(error));
    const { files, folders } = this.workspace.watched(wirings);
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

function mayNeedWiring(file: string): boolean {
  return isTypeScript(file) || (scriptFile.test(file) && !isInstalled(file));
}

function usesOf({ loaders }: LoaderContext): LoaderUse[] {
  return loaders.map(({ path: loader, options }) => ({ loader, options }));
}

function fileOfModule({ resource, type }: Module): string | undefined {
  if (!resource || type.startsWith("asset")) return undefined;
  return fileOfResource(resource);
}

function bypassed(wiring: FileWiring): Diagnostic {
  const fix =
    "Name its loaders in `module.rules`, and import it with no `!`. Beside other TypeScript loaders, give ts-loader `transpileOnly: true`.";
  return refusal(wiring, "was compiled without passing through Quillon", fix);
}

function unfitTsLoader(wiring: FileWiring, trait: string): Error {
  const problem = `cannot be wired, because its ts-loader checks types and ${trait}`;
  const fix = "Give ts-loader `transpileOnly: true`, and check types with `quillon check`.";
  return failure([refusal(wiring, problem, fix)]);
}

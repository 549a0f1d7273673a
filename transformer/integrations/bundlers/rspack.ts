import type { FileWiring } from "../shared/file-wiring.js";
import type { BundlerOptions } from "../shared/options.js";
import type { WebpackStylePlugin } from "./plugin-types.js";
import { checksTypes } from "./ts-loader.js";
import { usesLoader } from "./webpack-rules.js";
import { WebpackStyleBuild } from "./webpack-style.js";
import type { Compiler, LoaderContext, Module } from "./webpack-types.js";

/** Rspack does not ask plugins whether a cached module is fresh, so one that may hold wiring is never cached. */
class RspackBuild extends WebpackStyleBuild {
  private readonly seen = new Set<string>();

  protected override needsWiringLoader(): boolean {
    // At a rebuild ts-loader itself runs the loaders before it, which Rspack does not support.
    // The loader after it does the wiring instead.
    return !usesLoader(this.compiler.options.module.rules, checksTypes);
  }

  protected keepFresh(wiring: FileWiring, loader: LoaderContext): void {
    this.seen.add(wiring.file);
    if (wiring.dependsOnOtherFiles) loader.cacheable(false);
  }

  protected hasSeen(_module: Module, wiring: FileWiring): boolean {
    return this.seen.has(wiring.file);
  }
}

export function rspackPlugin({ tsconfig }: BundlerOptions): WebpackStylePlugin {
  return { apply: (compiler) => new RspackBuild(compiler as Compiler, tsconfig).attach() };
}

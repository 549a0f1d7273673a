import { createRspackPlugin } from "unplugin";
import type { BundlerOptions, WebpackStylePlugin } from "../shared/plugin-types.js";
import { namesChecker } from "./ts-loader.js";
import {
  type Compiler,
  type LoaderContext,
  type Module,
  WebpackStyleBuild,
} from "./webpack-style.js";
import type { Plan } from "../shared/workspace.js";

/** Rspack does not ask plugins whether a cached module is fresh, so one that may hold wiring is never cached. */
class RspackBuild extends WebpackStyleBuild {
  private readonly seen = new Set<string>();

  protected override attach(): void {
    super.attach();
    const { rules } = this.compiler.options.module;
    // At a rebuild ts-loader runs the loaders before it by itself, which Rspack does not support. Its follower does their work.
    if (rules.some(namesChecker)) rules.pop();
  }

  protected keepFresh(plan: Plan, loader: LoaderContext): void {
    this.seen.add(plan.file);
    if (plan.volatile) loader.cacheable(false);
  }

  protected hasSeen(_module: Module, plan: Plan): boolean {
    return this.seen.has(plan.file);
  }
}

export function rspackPlugin({ tsconfig }: BundlerOptions): WebpackStylePlugin {
  return {
    apply: (compiler) =>
      createRspackPlugin(() => new RspackBuild(compiler as Compiler, tsconfig).hooks())().apply(
        compiler,
      ),
  };
}

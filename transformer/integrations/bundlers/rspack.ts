import { createRspackPlugin } from "unplugin";
import type { BundlerOptions, WebpackStylePlugin } from "./plugin-types.js";
import { type Compiler, type LoaderContext, WebpackStyleBuild } from "./webpack-style.js";
import type { Plan } from "./workspace.js";

/** Rspack does not ask plugins whether a cached module is fresh, so one that may hold wiring is never cached. */
class RspackBuild extends WebpackStyleBuild {
  protected keepFresh(plan: Plan, loader: LoaderContext): void {
    if (plan.volatile) loader.cacheable(false);
  }
}

export function rspackPlugin({ tsconfig }: BundlerOptions): WebpackStylePlugin {
  return { apply: (compiler) => createRspackPlugin(() => new RspackBuild(compiler as Compiler, tsconfig).hooks())().apply(compiler) };
}

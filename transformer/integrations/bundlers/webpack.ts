import { createWebpackPlugin } from "unplugin";
import type { BundlerOptions, WebpackStylePlugin } from "./plugin-types.js";
import { type Compilation, type Compiler, type LoaderContext, type Module, WebpackStyleBuild } from "./webpack-style.js";
import { fingerprint, type Plan } from "./workspace.js";

type NeedBuild = (module: Module, context: unknown, answer: (error: null, needed?: true) => void) => void;

interface Webpack {
  readonly NormalModule: { getCompilationHooks(compilation: Compilation): { needBuild: { tapAsync(name: string, callback: NeedBuild): void } } };
}

/** Each module keeps its wiring's fingerprint in its build information, which is stored with it in every cache. */
class WebpackBuild extends WebpackStyleBuild {
  protected override attach(): void {
    super.attach();
    const { NormalModule } = this.compiler.webpack as unknown as Webpack;
    this.compiler.hooks.compilation.tap("quillon", (compilation) => {
      NormalModule.getCompilationHooks(compilation).needBuild.tapAsync("quillon", (module, _context, answer) => {
        const plan = this.planOf(module);
        answer(null, plan && fingerprint(plan) !== (module.buildInfo?.quillon ?? "") ? true : undefined);
      });
    });
  }

  protected keepFresh(plan: Plan, { _module: { buildInfo } }: LoaderContext): void {
    if (buildInfo) buildInfo.quillon = fingerprint(plan);
  }
}

export function webpackPlugin({ tsconfig }: BundlerOptions): WebpackStylePlugin {
  return { apply: (compiler) => createWebpackPlugin(() => new WebpackBuild(compiler as Compiler, tsconfig).hooks())().apply(compiler) };
}

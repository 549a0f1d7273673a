import { createWebpackPlugin } from "unplugin";
import type { BundlerOptions, WebpackStylePlugin } from "../shared/plugin-types.js";
import type { LoaderUse } from "./ts-loader.js";
import {
  type Compilation,
  type Compiler,
  type Hook,
  isFollower,
  isOwnTransform,
  type LoaderContext,
  type Module,
  WebpackStyleBuild,
} from "./webpack-style.js";
import { fingerprint, type Plan } from "../shared/workspace.js";

type NeedBuild = (
  module: Module,
  context: unknown,
  answer: (error: null, needed?: true) => void,
) => void;

interface Webpack {
  readonly NormalModule: {
    getCompilationHooks(compilation: Compilation): {
      needBuild: { tapAsync(name: string, callback: NeedBuild): void };
    };
  };
}

interface ModuleFactory {
  readonly hooks: {
    readonly afterResolve: Hook<{ readonly createData: { loaders?: LoaderUse[] } }>;
  };
}

/** Each module keeps its wiring's fingerprint in its build information, which is stored with it in every cache. */
class WebpackBuild extends WebpackStyleBuild {
  protected override attach(): void {
    super.attach();
    const { NormalModule } = this.compiler.webpack as unknown as Webpack;
    const { normalModuleFactory } = this.compiler.hooks as unknown as {
      normalModuleFactory: Hook<ModuleFactory>;
    };
    // At a rebuild ts-loader runs the loaders before it by itself, in the finished compilation, which webpack refuses.
    normalModuleFactory.tap("quillon", ({ hooks }) =>
      hooks.afterResolve.tap("quillon", ({ createData }) => {
        if (createData.loaders?.some(isFollower)) {
          createData.loaders = createData.loaders.filter((use) => !isOwnTransform(use));
        }
      }),
    );
    this.compiler.hooks.compilation.tap("quillon", (compilation) => {
      NormalModule.getCompilationHooks(compilation).needBuild.tapAsync(
        "quillon",
        (module, _context, answer) => {
          const plan = this.planOf(module);
          answer(
            null,
            plan && fingerprint(plan) !== (module.buildInfo?.quillon ?? "") ? true : undefined,
          );
        },
      );
    });
  }

  protected keepFresh(plan: Plan, { _module: { buildInfo } }: LoaderContext): void {
    if (buildInfo) buildInfo.quillon = fingerprint(plan);
  }

  protected hasSeen({ buildInfo }: Module): boolean {
    return buildInfo?.quillon !== undefined;
  }
}

export function webpackPlugin({ tsconfig }: BundlerOptions): WebpackStylePlugin {
  return {
    apply: (compiler) =>
      createWebpackPlugin(() => new WebpackBuild(compiler as Compiler, tsconfig).hooks())().apply(
        compiler,
      ),
  };
}

import { type FileWiring, fingerprint } from "../shared/file-wiring.js";
import type { BundlerOptions } from "../shared/options.js";
import type { WebpackStylePlugin } from "./plugin-types.js";
import { isAfterTsLoader, isWiringLoader, WebpackStyleBuild } from "./webpack-style.js";
import type { Compilation, Compiler, LoaderContext, Module } from "./webpack-types.js";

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

/** Each module keeps its wiring's fingerprint in its build information, which is stored with it in every cache. */
class WebpackBuild extends WebpackStyleBuild {
  override attach(): void {
    super.attach();
    this.hideWiringLoaderFromTsLoader();
    const { NormalModule } = this.compiler.webpack as unknown as Webpack;
    this.compiler.hooks.compilation.tap("quillon", (compilation) => {
      const { needBuild } = NormalModule.getCompilationHooks(compilation);
      needBuild.tapAsync("quillon", (module, _context, answer) => {
        // `false` would answer for the other plugins too.
        answer(null, this.isStale(module) || undefined);
      });
    });
  }

  protected keepFresh(wiring: FileWiring, { _module: { buildInfo } }: LoaderContext): void {
    if (buildInfo) buildInfo.quillon = fingerprint(wiring);
  }

  protected hasSeen({ buildInfo }: Module): boolean {
    return buildInfo?.quillon !== undefined;
  }

  private isStale(module: Module): boolean {
    const wiring = this.wiringOf(module);
    return wiring !== undefined && fingerprint(wiring) !== (module.buildInfo?.quillon ?? "");
  }

  /**
   * At a rebuild ts-loader itself runs the loaders before it, in the finished compilation, which
   * webpack refuses. The loader after it does the wiring instead.
   */
  private hideWiringLoaderFromTsLoader(): void {
    this.compiler.hooks.normalModuleFactory.tap("quillon", ({ hooks }) => {
      hooks.afterResolve.tap("quillon", ({ createData }) => {
        if (!createData?.loaders?.some(isAfterTsLoader)) return;
        createData.loaders = createData.loaders.filter((use) => !isWiringLoader(use));
      });
    });
  }
}

export function webpackPlugin({ tsconfig }: BundlerOptions): WebpackStylePlugin {
  return { apply: (compiler) => new WebpackBuild(compiler as Compiler, tsconfig).attach() };
}

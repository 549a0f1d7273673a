import { createVitePlugin } from "unplugin";
import type { BundlerOptions, RollupStylePlugin } from "./plugin-types.js";
import { RollupStyleBuild, rollupStyleHooks } from "./rollup-style.js";
import { type DevServer, ViteServing } from "./vite-server.js";
import { Workspace } from "./workspace.js";

interface ResolvedConfig {
  readonly root: string;
  readonly command: "build" | "serve";
  readonly isWorker: boolean;
}

type CacheKeyGenerator = (module: { id: string }) => false | undefined;

interface VitestContext {
  defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
  experimental_defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
}

export function vitePlugin(options: BundlerOptions): RollupStylePlugin {
  let build: RollupStyleBuild;
  const vite = {
    config: (config: { worker?: { plugins?: unknown } }) => ({
      // Vite's scan for dependencies reads the sources, which do not show that the wiring imports this.
      optimizeDeps: { include: ["quillon/runtime"] },
      // A build bundles each web worker with plugins of its own.
      ...(!Array.isArray(config.worker?.plugins) && { worker: { plugins: () => [vitePlugin(options)] } }),
    }),
    configResolved({ root, command }: ResolvedConfig) {
      const workspace = new Workspace(root, options.tsconfig);
      build = command === "serve" ? new ViteServing(workspace) : new RollupStyleBuild(workspace);
    },
    configureServer(server: DevServer) {
      if (build instanceof ViteServing) build.attach(server);
    },
    configureVitest(context: VitestContext) {
      // Vitest's cache on disk goes by a module's own text.
      const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      define?.(({ id }) => (build.mustTransformAgain(id) ? false : undefined));
    },
  };
  return createVitePlugin(() => ({ ...rollupStyleHooks(() => build), enforce: "pre", vite }))() as RollupStylePlugin;
}

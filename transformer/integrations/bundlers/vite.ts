import { createVitePlugin } from "unplugin";
import type { BundlerOptions, RollupStylePlugin } from "../shared/plugin-types.js";
import { RollupStyleBuild, rollupStyleHooks } from "./rollup-style.js";
import { type DevServer, ViteServing } from "./vite-server.js";
import { Workspace } from "../shared/workspace.js";

interface ResolvedConfig {
  readonly root: string;
  readonly command: "build" | "serve";
}

type CacheKeyGenerator = (module: { id: string }) => false | undefined;

interface VitestContext {
  defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
  experimental_defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
}

export function vitePlugin(options: BundlerOptions): RollupStylePlugin {
  // One plugin object can be in several servers and builds at once.
  const builds = new Map<string, RollupStyleBuild>();
  let latest: ResolvedConfig;
  const buildFor = ({ root, command }: ResolvedConfig = latest): RollupStyleBuild => {
    const key = `${command} ${root}`;
    const build =
      builds.get(key) ??
      new (command === "serve" ? ViteServing : RollupStyleBuild)(
        new Workspace(root, options.tsconfig),
      );
    builds.set(key, build);
    return build;
  };
  const vite = {
    config: (config: { worker?: { plugins?: unknown } }) => ({
      // Vite's scan for dependencies reads the sources, which do not show that the wiring imports this.
      optimizeDeps: { include: ["quillon/runtime"] },
      // A build bundles each web worker with plugins of its own.
      ...(!Array.isArray(config.worker?.plugins) && {
        worker: { plugins: () => [vitePlugin(options)] },
      }),
    }),
    configResolved(config: ResolvedConfig) {
      latest = config;
    },
    configureServer(server: DevServer) {
      const build = buildFor({ root: server.config.root, command: "serve" });
      if (build instanceof ViteServing) build.attach(server);
    },
    configureVitest(context: VitestContext) {
      // Vitest's cache on disk goes by a module's own text.
      const define =
        context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      define?.(({ id }) => (buildFor().mustTransformAgain(id) ? false : undefined));
    },
  };
  const hooks = rollupStyleHooks((context) =>
    buildFor((context as { environment?: { config: ResolvedConfig } }).environment?.config),
  );
  return createVitePlugin(() => ({ ...hooks, enforce: "pre", vite }))() as RollupStylePlugin;
}

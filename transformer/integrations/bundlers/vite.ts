import { getOrAdd } from "../../model/maps.js";
import type { BundlerOptions } from "../shared/options.js";
import { Workspace } from "../shared/workspace.js";
import type { RollupStylePlugin } from "./plugin-types.js";
import { type Context, RollupStyleBuild, rollupStyleHooks } from "./rollup-style.js";
import { type DevServer, ViteServing } from "./vite-server.js";

interface ResolvedConfig {
  readonly root: string;
  readonly command: "build" | "serve";
}

interface ViteContext extends Context {
  /** Absent before Vite 6. */
  readonly environment?: { readonly name: string; readonly config?: ResolvedConfig };
}

type CacheKeyGenerator = (module: { id: string }) => false | undefined;

interface VitestContext {
  defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
  experimental_defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
}

/** The state behind one plugin object, which can be in several servers and builds at once. */
class ViteSessions {
  private readonly servings = new Map<string, ViteServing>();
  private readonly buildWorkspaces = new Map<string, Workspace>();
  private readonly builds = new Map<string, RollupStyleBuild>();

  constructor(private readonly tsconfig: string | undefined) {}

  /** A server has one watcher for all its environments. */
  serving(root: string): ViteServing {
    return getOrAdd(this.servings, root, () => new ViteServing(new Workspace(root, this.tsconfig)));
  }

  /** Environments share the programs. Each has its own errors and, in watch mode, its own watcher. */
  find({ root, command }: ResolvedConfig, environment = ""): RollupStyleBuild {
    if (command === "serve") return this.serving(root);
    const workspace = getOrAdd(
      this.buildWorkspaces,
      root,
      () => new Workspace(root, this.tsconfig),
    );
    const key = JSON.stringify([root, environment]);
    return getOrAdd(this.builds, key, () => new RollupStyleBuild(workspace));
  }
}

export function vitePlugin(options: BundlerOptions): RollupStylePlugin {
  const sessions = new ViteSessions(options.tsconfig);
  let latestConfig: ResolvedConfig;
  const buildFor = ({ environment }: ViteContext): RollupStyleBuild =>
    sessions.find(environment?.config ?? latestConfig, environment?.name);

  const plugin = {
    ...rollupStyleHooks(buildFor),
    enforce: "pre",
    config(config: { worker?: { plugins?: unknown } }) {
      // Vite scans the sources for dependencies, and they do not show what the wiring imports.
      const optimizeDeps = { include: ["quillon/runtime"] };
      // The old form of this option, an array, cannot be merged with a function.
      if (Array.isArray(config.worker?.plugins)) return { optimizeDeps };
      // A build bundles each web worker with plugins of its own.
      return { optimizeDeps, worker: { plugins: () => [vitePlugin(options)] } };
    },
    configResolved(config: ResolvedConfig) {
      latestConfig = config;
    },
    configureServer(server: DevServer) {
      sessions.serving(server.config.root).attach(server);
    },
    configureVitest(context: VitestContext) {
      // Vitest's cache on disk goes by a module's own text. `false` keeps a module out of it.
      const define =
        context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      define?.(({ id }) =>
        sessions.find(latestConfig).mustTransformAgain(id) ? false : undefined,
      );
    },
  };
  return plugin;
}

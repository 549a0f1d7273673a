import { failure } from "../shared/errors.js";
import type { BundlerOptions } from "../shared/options.js";
import { Workspace } from "../shared/workspace.js";
import { completeAll } from "./late-declarations.js";
import type { RollupStylePlugin } from "./plugin-types.js";
import { RollupStyleBuild, rollupStyleHooks } from "./rollup-style.js";

interface TsdownConfig {
  hooks?: Record<string, unknown> | ((hooks: { addHooks(hooks: object): void }) => unknown);
}

function completeDeclarations(): void {
  const errors = completeAll();
  if (errors.length > 0) throw failure(errors);
}

export function rolldownPlugin({ tsconfig }: BundlerOptions): RollupStylePlugin {
  let root = process.cwd();
  let build: RollupStyleBuild | undefined;
  const plugin = {
    ...rollupStyleHooks(
      () => (build ??= new RollupStyleBuild(new Workspace(root, tsconfig), root)),
    ),
    options({ cwd }: { cwd?: string }): void {
      root = cwd ?? root;
    },
    /** tsdown makes the declarations for CommonJS in a second build, which gets no plugins. */
    tsdownConfigResolved(config: TsdownConfig): void {
      const own = config.hooks;
      config.hooks = async (hooks) => {
        hooks.addHooks({ "build:done": completeDeclarations });
        if (typeof own === "function") await own(hooks);
        else if (own) hooks.addHooks(own);
      };
    },
  };
  return plugin;
}

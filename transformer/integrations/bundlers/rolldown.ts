import type { BundlerOptions } from "../shared/options.js";
import { Workspace } from "../shared/workspace.js";
import type { RollupStylePlugin } from "./plugin-types.js";
import { RollupStyleBuild, rollupStyleHooks } from "./rollup-style.js";

export function rolldownPlugin({ tsconfig }: BundlerOptions): RollupStylePlugin {
  let root = process.cwd();
  let build: RollupStyleBuild | undefined;
  const plugin = {
    ...rollupStyleHooks(() => (build ??= new RollupStyleBuild(new Workspace(root, tsconfig), root))),
    options({ cwd }: { cwd?: string }): void {
      root = cwd ?? root;
    },
  };
  return plugin;
}

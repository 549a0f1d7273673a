import { createRolldownPlugin } from "unplugin";
import type { BundlerOptions, RollupStylePlugin } from "../shared/plugin-types.js";
import { RollupStyleBuild, rollupStyleHooks } from "./rollup-style.js";
import { Workspace } from "../shared/workspace.js";

export function rolldownPlugin({ tsconfig }: BundlerOptions): RollupStylePlugin {
  let root = process.cwd();
  let build: RollupStyleBuild | undefined;
  const hooks = rollupStyleHooks(
    () => (build ??= new RollupStyleBuild(new Workspace(root, tsconfig))),
  );
  const options = ({ cwd }: { cwd?: string }): void => {
    root = cwd ?? root;
  };
  return createRolldownPlugin(() => ({ ...hooks, rolldown: { options } }))() as RollupStylePlugin;
}

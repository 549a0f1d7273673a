// The plugins' public types are structural, so a project needs no other bundler's types.

import type { BundlerOptions } from "../shared/options.js";

export interface PluginFactory<Plugin> {
  (options?: BundlerOptions): Plugin;
  readonly default: PluginFactory<Plugin>;
}

export interface RollupStylePlugin {
  name: string;
}

export interface EsbuildPlugin {
  name: string;
  setup(build: unknown): void | Promise<void>;
}

export interface WebpackStylePlugin {
  apply(compiler: unknown): void;
}

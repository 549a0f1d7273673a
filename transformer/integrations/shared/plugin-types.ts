// The plugins' public types are structural, so that a project needs no other bundler's types installed.

export interface BundlerOptions {
  /** A tsconfig, or its folder. By default a file belongs to the nearest tsconfig that includes it, or to one that it references. */
  readonly tsconfig?: string;
}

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

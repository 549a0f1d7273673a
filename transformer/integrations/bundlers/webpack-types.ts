// What Quillon uses of the API that webpack and Rspack share.

export interface Hook<Argument> {
  tap(name: string, callback: (argument: Argument) => void): void;
}

export interface Module {
  readonly resource?: string;
  readonly type: string;
  readonly error?: unknown;
  readonly buildInfo?: Record<string, unknown>;
}

export interface Compilation {
  readonly hooks: { readonly finishModules: Hook<Iterable<Module>> };
  readonly errors: { push(error: Error): unknown };
  readonly fileDependencies: { addAll(files: Iterable<string>): void };
  readonly contextDependencies: { addAll(folders: Iterable<string>): void };
}

export interface Compiler {
  readonly context: string;
  readonly options: { readonly module: { rules: unknown[] } };
  readonly hooks: {
    readonly thisCompilation: Hook<Compilation>;
    readonly compilation: Hook<Compilation>;
    readonly shutdown: Hook<void>;
  };
  readonly webpack: { readonly WebpackError: new (message: string) => Error };
}

/** A loader as a rule names it. */
export interface LoaderUse {
  readonly loader?: string;
  readonly options?: unknown;
}

export interface LoaderContext<Options = unknown> {
  /** All the loaders of the module. The last one runs first. */
  readonly loaders: readonly { readonly path: string; options?: unknown }[];
  /** The options of the loader that is running. */
  readonly query: Options;
  readonly _module: Module;
  cacheable(flag: boolean): void;
  callback(error: null, code: string | Buffer, map?: object): void;
}

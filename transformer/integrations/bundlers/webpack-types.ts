// What Quillon uses of the API that webpack and Rspack share.

export interface Hook<Argument> {
  tap(name: string, callback: (argument: Argument) => void): void;
}

export interface AsyncHook<Argument> extends Hook<Argument> {
  tapPromise(name: string, callback: (argument: Argument) => Promise<void>): void;
}

export interface Resolver {
  resolve(
    context: object,
    folder: string,
    specifier: string,
    resolveContext: object,
    answer: (error: Error | null, found?: string | false) => void,
  ): void;
}

export interface ModuleFactory {
  readonly hooks: { readonly afterResolve: AsyncHook<{ readonly createData?: CreateData }> };
  getResolver(type: "normal", options: { dependencyType: "esm" }): Resolver;
}

/** What a module is about to be made from. */
interface CreateData {
  readonly resource?: string;
  loaders?: LoaderUse[];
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
  readonly outputPath: string;
  readonly options: { readonly module: { rules: unknown[] } };
  readonly hooks: {
    readonly thisCompilation: Hook<Compilation>;
    readonly compilation: Hook<Compilation>;
    readonly normalModuleFactory: Hook<ModuleFactory>;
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

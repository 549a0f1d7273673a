interface LoaderContext {
  getOptions(): {
    recompile(compiled: string, loader: LoaderContext): { code: string; map: object } | undefined;
  };
  callback(error: null, code: string, map?: object): void;
}

/** The loader that ts-loader.ts explains. */
export default function afterTsLoader(this: LoaderContext, compiled: string, map?: object): void {
  const wired = this.getOptions().recompile(compiled, this);
  this.callback(null, wired?.code ?? compiled, wired?.map ?? map);
}

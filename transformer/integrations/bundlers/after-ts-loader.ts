interface LoaderContext {
  readonly resource: string;
  getOptions(): { recompile(id: string, compiled: string): { code: string; map: object } | undefined };
  callback(error: null, code: string, map?: object): void;
}

/** The loader that ts-loader.ts explains. */
export default function afterTsLoader(this: LoaderContext, compiled: string, map?: object): void {
  const wired = this.getOptions().recompile(this.resource, compiled);
  this.callback(null, wired?.code ?? compiled, wired?.map ?? map);
}

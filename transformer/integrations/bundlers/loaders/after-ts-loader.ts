// Wiring is plain JavaScript, and would fail the type check of ts-loader. So ts-loader gets the
// original text, and this loader replaces its output for the files that Quillon wires.
import type { MappedCode } from "../../shared/compile.js";
import type { LoaderContext } from "../webpack-types.js";

export interface AfterTsLoaderOptions {
  /** Absent in a worker of thread-loader, to which no function can be sent. */
  recompile?(compiled: string, loader: LoaderContext): MappedCode | undefined;
}

export default function afterTsLoader(
  this: LoaderContext<AfterTsLoaderOptions>,
  compiled: string,
  map?: object,
): void {
  const wired = this.query.recompile?.(compiled, this);
  this.callback(null, wired?.code ?? compiled, wired?.map ?? map);
}

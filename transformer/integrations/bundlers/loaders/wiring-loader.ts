// The first loader to see a script. It gives the wired TypeScript to the loader that compiles it.
import type { MappedCode } from "../../shared/compile.js";
import type { LoaderContext } from "../webpack-types.js";

export interface WiringLoaderOptions {
  /** Absent in a worker of thread-loader, to which no function can be sent. */
  wire?(text: string, loader: LoaderContext): MappedCode | undefined;
  /** What `before-thread-loader.ts` has sent to the worker instead. */
  readonly wired?: MappedCode;
}

/** So that a file which Quillon leaves alone keeps its bytes. */
export const raw = true;

export default function wiringLoader(
  this: LoaderContext<WiringLoaderOptions>,
  content: Buffer,
  map?: object,
): void {
  const wired = this.query.wired ?? this.query.wire?.(content.toString(), this);
  this.callback(null, wired?.code ?? content, wired?.map ?? map);
}

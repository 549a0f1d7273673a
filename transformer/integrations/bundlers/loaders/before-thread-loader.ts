// thread-loader runs the loaders that follow it in a worker, the wiring loader included, and sends
// their options there as JSON. The program is in the main process. So this loader pitches first, and
// has the wired text put into the wiring loader's options.
import type { LoaderContext } from "../webpack-types.js";

export interface BeforeThreadLoaderOptions {
  wireAhead(loader: LoaderContext): void;
}

export function pitch(this: LoaderContext<BeforeThreadLoaderOptions>): void {
  this.query.wireAhead(this);
}

// `quillon/runtime`: what generated code calls. Built libraries depend on it, so these names and behaviours never change.
export { exposes } from "./exposes.js";
export {
  andThen,
  disposeHost,
  disposeHostAfter,
  disposeHostAtOnce,
  injectHost,
  prepareHost,
} from "./hosts.js";
export { withDefault } from "./interop.js";
export { lazy, lazyPromise } from "./lazy.js";
export { Lifetime } from "./lifetime.js";
export { after, handled, notReady, started } from "./promises.js";
export { type Making, once } from "./once.js";

// `quillon/runtime`: what generated code calls. Built libraries depend on it, so these names and behaviours never change.
export { adopt, adoptAll, find } from "./adoption.js";
export { exposes } from "./exposes.js";
export { Lifetime } from "./format-1.js";
export {
  andThen,
  disposeHost,
  disposeHostAfter,
  disposeHostAtOnce,
  injectHost,
  prepareHost,
} from "./hosts.js";
export { allowUndefined, withDefault } from "./interop.js";
export { lazy, lazyPromise } from "./lazy.js";
export { type Child, ComponentLifetime, ownAll, track } from "./lifetime.js";
export { type Making, once } from "./once.js";
export { after, handled, notReady, started } from "./promises.js";
export { release, rethrow } from "./release.js";

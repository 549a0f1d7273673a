// `quillon/runtime`: what generated code calls. Built libraries depend on it, so these names and behaviours never change.
export { andThen, disposeHost, disposeHostAfter, injectHost } from "./hosts.js";
export { lazy, lazyPromise } from "./lazy.js";
export { Lifetime, exposes } from "./lifetime.js";
export { after, handled, notReady, started } from "./promises.js";

import Module from "node:module";
import { pathToFileURL } from "node:url";
import { ImportHooks } from "./import-hooks.js";
import { hookRequire } from "./require-hooks.js";
import { Sources } from "./sources.js";
import { forwardWatchReports } from "./watch-mode.js";

/** Node has these from 22.15. Before that, hooks for `import` run in a thread of their own. */
interface SynchronousHooks {
  registerHooks?(hooks: Pick<ImportHooks, "resolve" | "load">): unknown;
}

/** Makes this thread run TypeScript, wired, through both `import` and `require`. */
export function register(): void {
  process.setSourceMapsEnabled(true);
  forwardWatchReports();
  const sources = new Sources();
  const { registerHooks } = Module as SynchronousHooks;
  hookRequire(sources, { canRequireModules: registerHooks !== undefined });
  if (registerHooks) {
    const hooks = new ImportHooks(sources);
    registerHooks({ resolve: hooks.resolve.bind(hooks), load: hooks.load.bind(hooks) });
  } else {
    Module.register("./hooks-thread.js", pathToFileURL(__filename));
  }
}

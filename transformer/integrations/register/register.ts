import Module from "node:module";
import { pathToFileURL } from "node:url";
import { ImportHooks } from "./import-hooks.js";
import { hookRequire } from "./require-hooks.js";
import { Sources } from "./sources.js";

interface SynchronousHooks {
  registerHooks?(hooks: Pick<ImportHooks, "resolve" | "load">): unknown;
}

/** Makes this process run TypeScript, wired, through both `import` and `require`. */
export function register(): void {
  process.setSourceMapsEnabled(true);
  const sources = new Sources();
  const { registerHooks } = Module as SynchronousHooks;
  hookRequire(sources, registerHooks !== undefined);
  if (registerHooks) {
    const hooks = new ImportHooks(sources, true);
    registerHooks({ resolve: hooks.resolve.bind(hooks), load: hooks.load.bind(hooks) });
  } else {
    Module.register("./hooks-thread.js", pathToFileURL(__filename));
  }
}

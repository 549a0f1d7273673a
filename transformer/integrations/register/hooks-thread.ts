// What `module.register` loads in Node's hooks thread.
import { ImportHooks } from "./import-hooks.js";
import { Sources } from "./sources.js";

const hooks = new ImportHooks(new Sources());

export const resolve = hooks.resolve.bind(hooks);
export const load = hooks.load.bind(hooks);

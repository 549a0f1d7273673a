import { editorPlugin } from "../integrations/editor/plugin.js";

/** A `ts.server.PluginModuleFactory`, in types that need no particular TypeScript. */
const plugin = editorPlugin as (modules: { typescript: object }) => {
  create(info: object): object;
};
export = plugin;

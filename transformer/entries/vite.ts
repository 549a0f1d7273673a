import { vitePlugin } from "../integrations/bundlers/vite.js";
import { pluginFactory } from "../integrations/bundlers/plugin-factory.js";

export = pluginFactory(vitePlugin);

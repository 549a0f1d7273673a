import { vitePlugin } from "../integrations/bundlers/vite.js";
import { pluginFactory } from "../integrations/shared/plugin-factory.js";

export = pluginFactory(vitePlugin);

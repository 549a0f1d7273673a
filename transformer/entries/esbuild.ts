import { esbuildPlugin } from "../integrations/bundlers/esbuild.js";
import { pluginFactory } from "../integrations/bundlers/plugin-factory.js";

export = pluginFactory(esbuildPlugin);

import { esbuildPlugin } from "../integrations/bundlers/esbuild.js";
import { pluginFactory } from "../integrations/shared/plugin-factory.js";

export = pluginFactory(esbuildPlugin);

import { rollupPlugin } from "../integrations/bundlers/rollup.js";
import { pluginFactory } from "../integrations/bundlers/plugin-factory.js";

export = pluginFactory(rollupPlugin);

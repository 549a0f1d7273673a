import { rollupPlugin } from "../integrations/bundlers/rollup.js";
import { pluginFactory } from "../integrations/shared/plugin-factory.js";

export = pluginFactory(rollupPlugin);

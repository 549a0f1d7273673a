import { pluginFactory } from "../integrations/bundlers/plugin-factory.js";
import { rspackPlugin } from "../integrations/bundlers/rspack.js";

export = pluginFactory(rspackPlugin);

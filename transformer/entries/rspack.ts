import { pluginFactory } from "../integrations/shared/plugin-factory.js";
import { rspackPlugin } from "../integrations/bundlers/rspack.js";

export = pluginFactory(rspackPlugin);

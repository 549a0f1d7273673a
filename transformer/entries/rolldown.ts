import { rolldownPlugin } from "../integrations/bundlers/rolldown.js";
import { pluginFactory } from "../integrations/bundlers/plugin-factory.js";

export = pluginFactory(rolldownPlugin);

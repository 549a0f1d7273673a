import { rolldownPlugin } from "../integrations/bundlers/rolldown.js";
import { pluginFactory } from "../integrations/shared/plugin-factory.js";

export = pluginFactory(rolldownPlugin);

import { pluginFactory } from "../integrations/shared/plugin-factory.js";
import { webpackPlugin } from "../integrations/bundlers/webpack.js";

export = pluginFactory(webpackPlugin);

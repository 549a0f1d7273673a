import { pluginFactory } from "../integrations/bundlers/plugin-factory.js";
import { webpackPlugin } from "../integrations/bundlers/webpack.js";

export = pluginFactory(webpackPlugin);

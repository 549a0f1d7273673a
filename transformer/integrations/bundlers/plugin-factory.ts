import { type BundlerOptions, checkOptions } from "../shared/options.js";
import type { PluginFactory } from "./plugin-types.js";

/** An entry's export. It is callable as it is and as `.default`, for both `import` and `require`. */
export function pluginFactory<Plugin>(
  create: (options: BundlerOptions) => Plugin,
): PluginFactory<Plugin> {
  const quillon = (options?: BundlerOptions): Plugin => create(checkOptions(options));
  return Object.assign(quillon, { default: quillon as PluginFactory<Plugin> });
}

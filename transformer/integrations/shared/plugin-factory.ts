import { SetupError } from "../../project/setup-error.js";
import type { BundlerOptions, PluginFactory } from "./plugin-types.js";

/** An entry's export: callable as it is and as `.default`, so that `import` and `require` both work. */
export function pluginFactory<Plugin>(
  create: (options: BundlerOptions) => Plugin,
): PluginFactory<Plugin> {
  const quillon = (options?: BundlerOptions): Plugin => create(checkOptions(options));
  return Object.assign(quillon, { default: quillon as PluginFactory<Plugin> });
}

export function checkOptions(options: unknown = {}): BundlerOptions {
  const complain = (headline: string): never => {
    const fix = `The only option here is { tsconfig: "path" }. All others go in the tsconfig's plugin entry.`;
    throw new SetupError({ name: "invalid-option", headline, fix });
  };
  if (typeof options !== "object" || options === null) {
    return complain(`The options must be an object, and are ${JSON.stringify(options)}.`);
  }
  const { tsconfig, ...others } = options as BundlerOptions;
  for (const key of Object.keys(others)) complain(`There is no option ${JSON.stringify(key)}.`);
  if (tsconfig !== undefined && typeof tsconfig !== "string") {
    complain(`The option "tsconfig" must be a path, and is ${JSON.stringify(tsconfig)}.`);
  }
  return { tsconfig };
}

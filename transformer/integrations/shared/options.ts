import { SetupError } from "../../project/setup-error.js";

/** The options of a bundler's plugin, and of the Jest transformer. */
export interface BundlerOptions {
  /**
   * A tsconfig, or its folder. By default a file belongs to the nearest tsconfig that includes it,
   * or that references a project which does.
   */
  readonly tsconfig?: string;
}

export function checkOptions(options: unknown = {}): BundlerOptions {
  if (typeof options !== "object" || options === null) {
    throw invalidOption(`The options must be an object, and are ${JSON.stringify(options)}.`);
  }
  const { tsconfig, ...others } = options as BundlerOptions;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw invalidOption(`There is no option ${JSON.stringify(unknown)}.`);
  if (tsconfig !== undefined && typeof tsconfig !== "string") {
    const found = JSON.stringify(tsconfig);
    throw invalidOption(`The option "tsconfig" must be a path, and is ${found}.`);
  }
  return { tsconfig };
}

function invalidOption(headline: string): SetupError {
  const fix = `The only option here is { tsconfig: "path" }. All others go in the tsconfig's plugin entry.`;
  return new SetupError({ name: "invalid-option", headline, fix });
}

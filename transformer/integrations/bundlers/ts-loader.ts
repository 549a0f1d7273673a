import { isFromPackage } from "./webpack-rules.js";
import type { LoaderUse } from "./webpack-types.js";

interface TsLoaderOptions {
  readonly transpileOnly?: boolean;
  readonly happyPackMode?: boolean;
  readonly getCustomTransformers?: unknown;
}

/** Options can also be a query or JSON, as in `ts-loader?transpileOnly`. */
const transpilesOnlyAsText = /\b(transpileOnly|happyPackMode)\b(?!"?[=:]false)/;

/** Whether this is a ts-loader that type-checks the text that it is given. */
export function checksTypes(use: LoaderUse): boolean {
  if (!isFromPackage(use, "ts-loader")) return false;
  const { loader = "", options = {} } = use;
  if (transpilesOnlyAsText.test(loader)) return false;
  if (typeof options === "string") return !transpilesOnlyAsText.test(options);
  const { transpileOnly, happyPackMode } = (options ?? {}) as TsLoaderOptions;
  return !transpileOnly && !happyPackMode;
}

export function hasTransformers({ options }: LoaderUse): boolean {
  return Boolean((options as TsLoaderOptions | undefined)?.getCustomTransformers);
}

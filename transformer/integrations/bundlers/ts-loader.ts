// Unless told only to transpile, ts-loader type-checks the text that it is given. Wiring is plain JavaScript and would
// fail that check, so ts-loader keeps the original text, and a loader of Quillon's replaces its output for wired files.

export interface LoaderUse {
  readonly loader?: string;
  readonly options?: unknown;
}

interface Rule extends LoaderUse {
  readonly use?: unknown;
  readonly oneOf?: readonly unknown[];
  readonly rules?: readonly unknown[];
}

interface TsLoaderOptions {
  readonly transpileOnly?: boolean;
  readonly happyPackMode?: boolean;
  readonly getCustomTransformers?: unknown;
}

export function checksTypes({ loader = "", options }: LoaderUse): boolean {
  if (!/(^|[\\/])ts-loader([\\/?]|$)/.test(loader)) return false;
  const { transpileOnly, happyPackMode } = (options ?? {}) as TsLoaderOptions;
  return (
    !transpileOnly &&
    !happyPackMode &&
    !/\b(transpileOnly|happyPackMode)\b(?!"?[=:]false)/.test(
      `${loader} ${typeof options === "string" ? options : ""}`,
    )
  );
}

export function hasTransformers({ options }: LoaderUse): boolean {
  return Boolean((options as TsLoaderOptions | undefined)?.getCustomTransformers);
}

/** Whether a rule, or one inside it, names a ts-loader that checks types. */
export function namesChecker(rule: unknown): boolean {
  if (!rule || typeof rule !== "object") {
    return typeof rule === "string" && checksTypes({ loader: rule });
  }
  const { use, oneOf = [], rules = [] } = rule as Rule;
  return checksTypes(rule) || [use, oneOf, rules].flat().some(namesChecker);
}

/** A copy of the rules in which `follower` runs right after each ts-loader that checks types. */
export function followTsLoader(rules: readonly unknown[], follower: LoaderUse): unknown[] {
  const follow = (use: unknown): unknown[] =>
    [use]
      .flat()
      .flatMap((item) =>
        item && checksTypes(typeof item === "string" ? { loader: item } : item)
          ? [follower, item]
          : [item],
      );
  return rules.map((written) => {
    if (!written || typeof written !== "object") return written;
    const rule = written as Rule;
    const { loader, options, use, oneOf, rules: nested, ...conditions } = rule;
    const children = {
      ...(oneOf && { oneOf: followTsLoader(oneOf, follower) }),
      ...(nested && { rules: followTsLoader(nested, follower) }),
    };
    if (checksTypes(rule)) {
      return {
        ...conditions,
        ...children,
        use: [follower, options ? { loader, options } : loader],
      };
    }
    const followed =
      typeof use === "function" ? (module: unknown) => follow(use(module)) : use && follow(use);
    return { ...rule, ...children, ...(use ? { use: followed } : {}) };
  });
}

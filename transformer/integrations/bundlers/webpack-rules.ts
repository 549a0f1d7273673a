// Walks `module.rules`, in which a loader can be written in several forms and at any depth.
import type { LoaderUse } from "./webpack-types.js";

interface Rule extends LoaderUse {
  readonly use?: unknown;
  readonly oneOf?: readonly unknown[];
  readonly rules?: readonly unknown[];
}

type LoaderTest = (use: LoaderUse) => boolean;

/** Whether a loader is this package's, by its name or by its resolved path. */
export function isFromPackage({ loader = "" }: LoaderUse, name: string): boolean {
  return loader.split(/[\\/?]/).includes(name);
}

/** Whether the rules name a loader that passes the test. A `use` function is not called. */
export function usesLoader(rules: readonly unknown[], test: LoaderTest): boolean {
  return rules.some((rule) => {
    if (!isRule(rule)) return false;
    const { use, oneOf = [], rules: nested = [] } = rule;
    const uses = [rule, use].flat();
    return uses.some((item) => passes(item, test)) || usesLoader([...oneOf, ...nested], test);
  });
}

/**
 * A copy of the rules in which `added` is listed before each loader that passes the test. It then
 * pitches just before that loader, and runs just after it.
 */
export function listBefore(
  rules: readonly unknown[],
  test: LoaderTest,
  added: LoaderUse,
): unknown[] {
  const extend = (use: unknown): unknown[] =>
    [use].flat().flatMap((item) => (passes(item, test) ? [added, item] : [item]));

  return rules.map((rule) => {
    if (!isRule(rule)) return rule;
    const { loader, options, use, oneOf, rules: nested } = rule;
    const copy: Record<string, unknown> = { ...rule };
    if (oneOf) copy.oneOf = listBefore(oneOf, test, added);
    if (nested) copy.rules = listBefore(nested, test, added);
    if (typeof use === "function") {
      copy.use = (module: unknown) => extend(use(module));
    } else if (use) {
      copy.use = extend(use);
    } else if (test(rule)) {
      delete copy.loader;
      delete copy.options;
      copy.use = [added, options ? { loader, options } : loader];
    }
    return copy;
  });
}

function passes(item: unknown, test: LoaderTest): boolean {
  if (typeof item === "string") return test({ loader: item });
  return isRule(item) && test(item);
}

/** A list of rules may also hold `false` and `"..."`. */
function isRule(rule: unknown): rule is Rule {
  return typeof rule === "object" && rule !== null;
}

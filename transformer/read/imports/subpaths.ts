// The `exports` and `imports` maps of package.json, read by Node's rules. It touches no file.
import type { LoadMode } from "../../compiler/modules.js";
import { withoutExtension } from "./paths.js";

/** Where a subpath leads when all of `conditions` hold. */
export interface ConditionalTarget {
  readonly conditions: readonly string[];
  readonly target: string;
}

type SubpathMap = Readonly<Record<string, unknown>>;

function isObject(value: unknown): value is SubpathMap {
  return typeof value === "object" && value !== null;
}

/** `exports` in its full form: `"./a.js"` and `{ "import": "./a.js" }` each stand for `{ ".": … }`. */
export function exportsMap(exports: unknown): SubpathMap {
  const hasSubpaths = isObject(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  return hasSubpaths ? exports : { ".": exports };
}

/**
 * Every target that a subpath can have at run time, in the order in which they are tried. Which conditions will hold
 * is not known at build time, except that `mode` and `default` do, and that the other mode and `types` do not.
 *
 *     "#db/*": { "types": "./a.d.ts", "production": "./prod/*.js", "default": "./dev/*.js" }
 *
 * gives `#db/pool` two targets: `./prod/pool.js` under `production`, and `./dev/pool.js`.
 */
export function targetsOfSubpath(
  map: unknown,
  subpath: string,
  mode: LoadMode,
): ConditionalTarget[] {
  if (!isObject(map)) return [];
  const key = bestMatch(Object.keys(map), subpath);
  if (key === undefined) return [];
  const wildcard = wildcardIn(key, subpath) ?? "";
  return flatten(map[key], mode, []).map(({ conditions, target }) => ({
    conditions,
    target: target.replaceAll("*", () => wildcard),
  }));
}

/** The key that equals a name, or else the pattern with the longest prefix. `paths` is matched in the same way. */
export function bestMatch(keys: readonly string[], name: string): string | undefined {
  if (keys.includes(name)) return name;
  const patterns = keys.filter((key) => wildcardIn(key, name) !== undefined);
  patterns.sort((a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length);
  return patterns[0];
}

/** What the `*` of a pattern stands for in a name that matches it. */
function wildcardIn(pattern: string, name: string): string | undefined {
  const [prefix, suffix] = pattern.split("*");
  if (suffix === undefined || name.length < prefix.length + suffix.length) return undefined;
  if (!name.startsWith(prefix) || !name.endsWith(suffix)) return undefined;
  return name.slice(prefix.length, name.length - suffix.length);
}

function flatten(
  value: unknown,
  mode: LoadMode,
  conditions: readonly string[],
): ConditionalTarget[] {
  if (typeof value === "string") return [{ conditions, target: value }];
  if (!isObject(value)) return [];
  const targets: ConditionalTarget[] = [];
  for (const [key, inner] of Object.entries(value)) {
    const holds = Array.isArray(value) || key === mode || key === "default";
    if (!holds && /^(import|require|types|types@.*)$/.test(key)) continue;
    const found = flatten(inner, mode, holds ? conditions : [...conditions, key]);
    targets.push(...found);
    const isLast = found.some((target) => target.conditions.length === conditions.length);
    if (isLast) break;
  }
  return targets;
}

/**
 * The subpaths of an `exports` map that may lead to `file`, which is relative to its package. The main entry is `""`,
 * and comes first. A pattern is tried on the file itself, and on the index of each folder around it.
 */
export function exportedSubpaths(exports: unknown, file: string): string[] {
  const stems = [`./${withoutExtension(file)}`];
  const folders = file.split("/").slice(0, -1);
  for (let depth = folders.length; depth >= 0; depth--) {
    stems.push([".", ...folders.slice(0, depth), "index"].join("/"));
  }

  const keys = new Set(["."]);
  for (const [key, value] of Object.entries(exportsMap(exports))) {
    const matches = key.includes("*") ? fillPattern(key, value, stems) : [key];
    for (const match of matches) keys.add(match);
  }
  keys.delete("./package.json");
  return [...keys].map((key) => key.slice(1));
}

/** The subpaths of a pattern whose targets are among `stems`, which are file names without extensions. */
function fillPattern(key: string, value: unknown, stems: readonly string[]): string[] {
  if (isObject(value)) {
    return Object.values(value).flatMap((inner) => fillPattern(key, inner, stems));
  }
  if (typeof value !== "string") return [];
  // In `"./*": "./dist/*"` the importer writes the extension.
  const endings = value.endsWith("*") ? [".js", ".mjs", ".cjs"] : [""];
  const wildcards = stems.flatMap((stem) => wildcardIn(withoutExtension(value), stem) ?? []);
  return wildcards.flatMap((wildcard) =>
    endings.map((ending) => key.replace("*", () => wildcard + ending)),
  );
}

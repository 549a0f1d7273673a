import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { type Node, parseTree } from "jsonc-parser";
import type { Location } from "../model/location.js";
import { packageNameIn } from "../model/package-name.js";
import { forwardSlashes, readText } from "./text-file.js";

/** One tsconfig as it is written. The compilers' parsed form has no positions, and the native one drops plugin options. */
export interface ConfigFile {
  readonly file: string;
  readonly text: string;
  readonly root: Node | undefined;
}

/** A compiler option's value, and the file that sets it. */
export interface WrittenOption {
  readonly config: ConfigFile;
  readonly value: Node;
}

export function parseConfig(file: string, text: string): ConfigFile {
  return {
    file: forwardSlashes(file),
    text,
    root: parseTree(text, [], { allowTrailingComma: true }),
  };
}

/** A tsconfig and all that it extends, the strongest first. Missing files and cycles are the compiler's to report. */
export function readConfigChain(configFile: string): ConfigFile[] {
  const chain = new Map<string, ConfigFile>();
  const pending = [path.resolve(configFile)];
  for (let file = pending.pop(); file !== undefined; file = pending.pop()) {
    const text = chain.has(file) ? undefined : readText(file);
    if (text === undefined) continue;
    const config = parseConfig(file, text);
    chain.set(file, config);
    for (const base of basesOf(config)) {
      const resolved = resolveBase(base, file);
      if (resolved) pending.push(resolved);
    }
  }
  return [...chain.values()];
}

/** The entries of `extends` that name no tsconfig. */
export function missingBases(config: ConfigFile): string[] {
  return basesOf(config).filter((base) => resolveBase(base, config.file) === undefined);
}

export function findOption(chain: readonly ConfigFile[], name: string): WrittenOption | undefined {
  for (const config of chain) {
    const value = property(property(config.root, "compilerOptions"), name);
    if (value) return { config, value };
  }
  return undefined;
}

/** The tsconfig files that `references` lists. They are never inherited. */
export function referencesOf(config: ConfigFile): string[] {
  return (property(config.root, "references")?.children ?? []).flatMap((reference) => {
    const target = property(reference, "path");
    if (target?.type !== "string") return [];
    const resolved = path.resolve(path.dirname(config.file), forwardSlashes(target.value));
    const file = resolved.endsWith(".json") ? resolved : path.join(resolved, "tsconfig.json");
    return [forwardSlashes(file)];
  });
}

/** Whether a tsconfig has no files of its own, as at the root of a monorepo or of Vite's templates. */
export function onlyListsReferences(configFile: string): boolean {
  const chain = readConfigChain(configFile);
  const inForce = (name: string): Node | undefined =>
    chain.map(({ root }) => property(root, name)).find((list) => list !== undefined);
  const lists = [inForce("files"), inForce("include")].filter((list) => list !== undefined);
  // With neither list, every file in the folder is included.
  const listsNothing = lists.length > 0 && lists.every((list) => list.children?.length === 0);
  return listsNothing && referencesOf(chain[0]).length > 0;
}

/** The key and value of an object's property. Of a repeated key the last one counts. */
export function propertyPair(object: Node | undefined, name: string): readonly Node[] {
  if (object?.type !== "object") return [];
  const pair = object.children?.findLast(({ children }) => children?.[0].value === name);
  return pair?.children ?? [];
}

export function property(object: Node | undefined, name: string): Node | undefined {
  return propertyPair(object, name)[1];
}

export function locate(
  { file, text }: ConfigFile,
  { offset, length }: Pick<Node, "offset" | "length">,
): Location {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return {
    file,
    start: offset,
    end: offset + length,
    line: lines.length,
    column: lines[lines.length - 1].length + 1,
  };
}

/** What `extends` names: one tsconfig, or a list of them. */
function basesOf({ root }: ConfigFile): string[] {
  const written = property(root, "extends");
  if (!written) return [];
  const bases = written.type === "array" ? (written.children ?? []) : [written];
  return bases.filter(({ type }) => type === "string").map(({ value }) => value);
}

function resolveBase(written: string, from: string): string | undefined {
  const specifier = forwardSlashes(written);
  if (path.isAbsolute(specifier) || /^\.\.?\//.test(specifier)) {
    return firstConfig(path.resolve(path.dirname(from), specifier));
  }
  const { resolve } = createRequire(from);
  // Node's resolver remembers its answers, so it is asked only about `exports` and `imports` maps.
  const found = findInPackage(specifier, resolve.paths(specifier) ?? []);
  if (found) return fs.realpathSync(found);
  try {
    return resolve(specifier);
  } catch {
    return undefined;
  }
}

/** The tsconfig that a specifier names in the first of these node_modules to have it, unless its package has `exports`. */
function findInPackage(specifier: string, folders: readonly string[]): string | undefined {
  const name = packageNameIn(specifier);
  for (const folder of folders) {
    const manifest = parseTree(readText(path.join(folder, name, "package.json")) ?? "");
    if (property(manifest, "exports")) return undefined;
    const target = path.join(folder, specifier);
    const named = specifier === name ? property(manifest, "tsconfig")?.value : undefined;
    const inFolder = path.join(target, typeof named === "string" ? named : "tsconfig.json");
    const found = firstConfig(target) ?? firstConfig(inFolder);
    if (found) return found;
  }
  return undefined;
}

function firstConfig(file: string): string | undefined {
  return [file, `${file}.json`].find(
    (candidate) => fs.existsSync(candidate) && fs.statSync(candidate).isFile(),
  );
}

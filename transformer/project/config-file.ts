import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { type Node, parseTree } from "jsonc-parser";
import type { Location } from "../model/location.js";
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
    const bases = property(config.root, "extends");
    for (const base of bases?.type === "array" ? (bases.children ?? []) : [bases]) {
      const resolved = base?.type === "string" ? resolveBase(base.value, file) : undefined;
      if (resolved) pending.push(resolved);
    }
  }
  return [...chain.values()];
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
    return [
      forwardSlashes(resolved.endsWith(".json") ? resolved : path.join(resolved, "tsconfig.json")),
    ];
  });
}

/** Whether a tsconfig has no files of its own, as at the root of a monorepo or of Vite's templates. */
export function onlyListsReferences(configFile: string): boolean {
  const chain = readConfigChain(configFile);
  const lists = ["files", "include"].flatMap(
    (name) => chain.map(({ root }) => property(root, name)).find(Boolean) ?? [],
  );
  return (
    lists.length > 0 &&
    lists.every((list) => list.children?.length === 0) &&
    referencesOf(chain[0]).length > 0
  );
}

/** The key and value of an object's property. Of a repeated key the last one counts. */
export function propertyPair(object: Node | undefined, name: string): readonly Node[] {
  return (
    (object?.type === "object" &&
      object.children?.findLast((pair) => pair.children?.[0].value === name)?.children) ||
    []
  );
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

function resolveBase(written: string, from: string): string | undefined {
  const specifier = forwardSlashes(written);
  if (path.isAbsolute(specifier) || /^\.\.?\//.test(specifier)) {
    return firstConfig(path.resolve(path.dirname(from), specifier));
  }
  const { resolve } = createRequire(from);
  // Node's resolver remembers its answers, so it is asked only about `exports` and `imports` maps.
  for (const folder of resolve.paths(specifier) ?? []) {
    const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
    const manifest = parseTree(readText(path.join(folder, name, "package.json")) ?? "");
    if (property(manifest, "exports")) break;
    const target = path.join(folder, specifier);
    const named = specifier === name ? property(manifest, "tsconfig")?.value : undefined;
    const found =
      firstConfig(target) ??
      firstConfig(path.join(target, typeof named === "string" ? named : "tsconfig.json"));
    if (found) return fs.realpathSync(found);
  }
  try {
    return resolve(specifier);
  } catch {
    return undefined;
  }
}

function firstConfig(file: string): string | undefined {
  return [file, `${file}.json`].find(
    (candidate) => fs.existsSync(candidate) && fs.statSync(candidate).isFile(),
  );
}

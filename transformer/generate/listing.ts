// Lists the files that a tsconfig's `include` could match, without loading a compiler. The list
// may hold too much, which only costs a run, but never too little.
import fs from "node:fs";
import path from "node:path";
import { type ConfigFile, property, readConfigChain } from "../project/config-file.js";
import { questions } from "../project/disk.js";
import { forwardSlashes } from "../project/text-file.js";

export interface ListedFolders {
  /** Listed with all below them, except what a wildcard never matches. */
  readonly trees: readonly string[];
  /** Listed alone. */
  readonly folders: readonly string[];
}

const sourceName = /\.([cm]?[jt]sx?|json)$/;
/** A wildcard never matches these. */
const hiddenName = /^(\.|node_modules$|bower_components$|jspm_packages$)/;

/** Nothing if a pattern names a hidden folder below a wildcard, or may differ between compilers. */
export function includedFolders(configFile: string): ListedFolders | undefined {
  const chain = readConfigChain(configFile);
  const home = path.dirname(configFile);
  const owner = chain.find(({ root }) => property(root, "include")?.type === "array");
  if (!owner) {
    const listsFiles = chain.some(({ root }) => property(root, "files")?.type === "array");
    return { trees: listsFiles ? [] : [home], folders: [] };
  }

  const trees: string[] = [];
  const folders: string[] = [];
  for (const pattern of patternsOf(owner, home)) {
    const parts = pattern.split("/");
    const firstWild = parts.findIndex((part) => /[*?]/.test(part));
    if (firstWild < 0) {
      // It names a folder or a file, which need not exist yet.
      trees.push(pattern);
      folders.push(path.posix.dirname(pattern));
    } else if (parts.slice(firstWild, -1).some((part) => hiddenName.test(part))) {
      return undefined;
    } else {
      trees.push(parts.slice(0, firstWild).join("/"));
    }
  }
  return { trees, folders };
}

function patternsOf({ file, root }: ConfigFile, home: string): string[] {
  const written = property(root, "include")?.children ?? [];
  return written.map(({ value }) => {
    const pattern = forwardSlashes(String(value)).replace("${configDir}", () => home);
    return forwardSlashes(path.resolve(path.dirname(file), pattern));
  });
}

export function listSources({ trees, folders }: ListedFolders): string[] {
  const found = new Set<string>();
  const entered = new Set<string>();
  const list = (folder: string, isTree: boolean): void => {
    for (const entry of entriesOf(folder)) {
      const name = `${folder}/${entry.name}`;
      const isLink = entry.isSymbolicLink();
      const isFolder = isLink ? questions.kind(name) === "directory" : entry.isDirectory();
      if (!isFolder && sourceName.test(entry.name)) found.add(name);
      if (!isFolder || !isTree || hiddenName.test(entry.name)) continue;
      // Links can form a cycle.
      const place = isLink ? questions.realPath(name) : name;
      if (isLink) found.add(`${name} -> ${place}`);
      if (entered.has(place)) continue;
      entered.add(place);
      list(name, true);
    }
  };
  for (const tree of new Set(trees)) list(tree, true);
  for (const folder of new Set(folders)) list(folder, false);
  return [...found].sort();
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

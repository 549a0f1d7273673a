// Lists the files that a tsconfig's `include` could match, without loading a compiler. The list
// may hold too much, which only costs a run, but never too little.
import fs from "node:fs";
import { questions } from "../project/disk.js";

export interface ListedFolders {
  /** Listed with all below them, except what a wildcard never matches. */
  readonly trees: readonly string[];
  /** Listed alone. */
  readonly folders: readonly string[];
}

const sourceName = /\.([cm]?[jt]sx?|json)$/;
/** A wildcard never matches these. */
export const hiddenName = /^(\.|node_modules$|bower_components$|jspm_packages$)/;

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

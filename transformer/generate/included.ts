// Where a tsconfig's `include` could match a file, found without loading a compiler.
import path from "node:path";
import { type ConfigFile, property, readConfigChain } from "../project/config-file.js";
import { forwardSlashes } from "../project/text-file.js";
import { hiddenName, type ListedFolders } from "./listing.js";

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

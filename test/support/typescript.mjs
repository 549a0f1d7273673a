// The checkout's TypeScript 6, and a compiler host that parses the default library once per process.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** Required, because `import` would first scan all 9 MB of the compiler for the names it exports. */
export const ts = createRequire(import.meta.url)("typescript");

/** Where links to the checkout's packages, such as `@types/node`, lead. */
const installedPackages = fs.realpathSync(new URL("../../node_modules", import.meta.url));
const parsedFiles = new Map();

/**
 * @param compiler the TypeScript whose host this is
 * @param unchangingFolders folders whose files never change, so that they too are parsed once
 */
export function createSharingHost(compiler, options, ...unchangingFolders) {
  const sharedFolders = [installedPackages, ...unchangingFolders];
  const host = compiler.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, settings, ...rest) => {
    const isDefaultLibrary = path.dirname(name) === host.getDefaultLibLocation();
    const isShared = sharedFolders.some((folder) => path.resolve(name).startsWith(folder));
    if (!isDefaultLibrary && !isShared) {
      return parse(name, settings, ...rest);
    }
    const key = isDefaultLibrary ? name : `${name} ${settings.impliedNodeFormat}`;
    if (!parsedFiles.has(key)) {
      // Like tsc, skip the documentation comments, which are most of these files.
      const jsDocParsingMode = compiler.JSDocParsingMode?.ParseForTypeErrors;
      parsedFiles.set(key, parse(name, { ...settings, jsDocParsingMode }, ...rest));
    }
    return parsedFiles.get(key);
  };
  return host;
}

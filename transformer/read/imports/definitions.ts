import type { Disk } from "../../compiler/compiler.js";
import { directoryOf, joinPath } from "./paths.js";

const relativeImport = /\b(?:from|import|require)\s*\(?\s*["'](\.\.?(?:\/[^"'\n]*)?)["']/g;

/**
 * The JavaScript files that define a class or function of this name, among `entries` and the files that they import by a
 * path. It goes by the text, so it finds nothing where a minifier has changed the name.
 */
export function filesDefining(disk: Disk, name: string, entries: readonly string[]): string[] {
  const pattern = name.replaceAll("$", "\\$");
  const definition = new RegExp(`\\b(class|function) ${pattern}\\b|\\b${pattern} ?= ?class\\b`);
  const found: string[] = [];
  const files = new Set(entries);
  for (const file of files) {
    const text = disk.readFile(file) ?? "";
    if (definition.test(text)) {
      found.push(file);
      continue;
    }
    for (const [, specifier] of text.matchAll(relativeImport)) {
      const target = joinPath(directoryOf(file), specifier);
      const candidates = [target, `${target}.js`, `${target}/index.js`];
      const imported = candidates.find((each) => disk.fileExists(each));
      if (imported !== undefined) files.add(imported);
    }
  }
  return found;
}

// Looks through a project's sources as text, for the few things that change what `init` may do.
import fs from "node:fs";
import path from "node:path";
import { readText } from "../../project/text-file.js";
import { sourceFile } from "./known-tools.js";

const skippedFolder = /^(node_modules|dist|out|build|coverage|\..*)$/;
const importsQuillon = /["']quillon["'/]/;
const decorator =
  /^\s*(export )?@[\w.]+(\(|\s*$|\s+((export|class|accessor|async|static)\b|\w+\s*[(:=]))/m;
const standardOnly = /\b(Class\w*)?DecoratorContext\b|@[\w.]+(\(.*\))?\s+accessor\s/;

/** A file with decorators that are not Quillon's, which may work only as standard ones. */
export function fileWithOtherDecorators(folder: string): string | undefined {
  return findSource(
    folder,
    (text) => standardOnly.test(text) || (!importsQuillon.test(text) && decorator.test(text)),
  );
}

/** A file that uses hosts, which only the transformer can wire. */
export function fileWithHost(folder: string): string | undefined {
  const importsHost =
    /\{[^}]*\b(Host|Listener)\b[^}]*\}\s*from\s*["']quillon["']|["']quillon\/elements["']/;
  return findSource(folder, (text) => importsHost.test(text));
}

function findSource(folder: string, matches: (text: string) => boolean): string | undefined {
  for (const entry of entriesIn(folder)) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) {
      const found = skippedFolder.test(entry.name) ? undefined : findSource(file, matches);
      if (found) return found;
    } else if (sourceFile.test(entry.name) && !entry.name.endsWith(".d.ts")) {
      if (matches(readText(file) ?? "")) return file;
    }
  }
  return undefined;
}

/** A folder that cannot be read, such as a database's volume, holds no sources. */
function entriesIn(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

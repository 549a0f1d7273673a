import fs from "node:fs";
import path from "node:path";

/** The real path of the `quillon` command that is installed nearest above a file. */
export function findCommand(file: string): string | undefined {
  const folder = path.dirname(file);
  if (folder === file) return undefined;
  try {
    const home = path.join(folder, "node_modules/quillon");
    const { bin } = JSON.parse(fs.readFileSync(path.join(home, "package.json"), "utf8"));
    return fs.realpathSync(path.join(home, bin.quillon));
  } catch {
    return findCommand(folder);
  }
}

import path from "node:path";
import { questions } from "../project/disk.js";
import { forwardSlashes } from "../project/text-file.js";
import { type Arguments, UsageError } from "./command.js";

/** The tsconfig that `-p` names, or else the nearest one. */
export function findConfig({ flags: { project } }: Arguments): string {
  const found =
    typeof project === "string" ? configAt(project) : nearest("tsconfig.json", process.cwd());
  if (!found) {
    throw new UsageError(
      `There is no tsconfig.json in ${process.cwd()} or above it. Name one with -p, or create one with \`npx tsc --init\`.`,
    );
  }
  return found;
}

export function configAt(fileOrFolder: string): string {
  const resolved = path.resolve(fileOrFolder);
  const file =
    questions.kind(resolved) === "directory" ? path.join(resolved, "tsconfig.json") : resolved;
  if (questions.kind(file) !== "file") throw new UsageError(`There is no tsconfig at ${file}.`);
  return forwardSlashes(file);
}

export function nearest(name: string, from: string): string | undefined {
  for (let folder = from; ; folder = path.dirname(folder)) {
    const file = path.join(folder, name);
    if (questions.kind(file) === "file") return forwardSlashes(file);
    if (folder === path.dirname(folder)) return undefined;
  }
}

/** A path as the user would type it. */
export function shortPath(file: string): string {
  return forwardSlashes(path.relative(process.cwd(), file));
}

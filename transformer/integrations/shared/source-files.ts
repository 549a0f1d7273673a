// Which TypeScript file an import means. Imports name what the compiler would write, and a tool
// that compiles on demand has to lead them back to the source.
import path from "node:path";
import { readText } from "../../project/text-file.js";
import { isFile } from "./file-kinds.js";

const sourceExtensions: Record<string, readonly string[] | undefined> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

/** `.`, `..`, `./user/` and `./user/.` can only name a folder, even if there is a `user.ts`. */
const folderEnding = /(^|[\\/])\.{0,2}$/;

/**
 * The TypeScript file that a path means, in the order in which `require` would find its output:
 * `./user.js` and `./user` give `user.ts`, and then `./user` gives `user/index.ts`.
 * Gives nothing where the tool's own resolver will find the right file.
 *
 * @param specifier absolute, or relative to `folder`
 */
export function sourceMeantBy(folder: string, specifier: string): string | undefined {
  const target = path.resolve(folder, specifier);
  if (folderEnding.test(specifier)) return sourceOfFolder(target);
  const source = sourceOfFile(target);
  if (source) return source;
  const namesOtherFile = ["", ".js", ".json", ".node"].some((ending) => isFile(target + ending));
  return namesOtherFile ? undefined : sourceOfFolder(target);
}

/** As in the compiler, a source wins over a compiled copy beside it, which may be old or unwired. */
export function sourceOfOutput(output: string): string | undefined {
  const extension = path.extname(output);
  const stem = output.slice(0, output.length - extension.length);
  return sourceExtensions[extension]?.map((ending) => stem + ending).find(isFile);
}

function sourceOfFile(target: string): string | undefined {
  const source = sourceOfOutput(target);
  if (source || isFile(target)) return source;
  return sourceOfOutput(`${target}.js`);
}

function sourceOfFolder(folder: string): string | undefined {
  const { main } = readManifest(path.join(folder, "package.json"));
  if (typeof main !== "string") return sourceOfOutput(path.join(folder, "index.js"));
  const target = path.resolve(folder, main);
  return sourceOfFile(target) ?? sourceOfOutput(path.join(target, "index.js"));
}

/** A `package.json` that is missing or invalid counts as empty. The tool reports an invalid one. */
export function readManifest(file: string): Record<string, unknown> {
  if (!isFile(file)) return {};
  try {
    return Object(JSON.parse(readText(file) ?? "{}"));
  } catch {
    return {};
  }
}

// Path arithmetic for import specifiers. It touches no file, and takes POSIX and Windows paths on any system.
import path from "node:path";

/** How a project writes the end of a relative import of `a.ts`: `./a.js`, `./a.ts` or `./a`. */
export type ExtensionStyle = "output" | "source" | "none";

const extension = /(\.d)?\.([cm]?)([jt])s(x?)$/;

const flavourOf = (file: string): path.PlatformPath =>
  /^([a-z]:|\\\\|\/\/)/i.test(file) ? path.win32 : path.posix;
const forward = (file: string): string => file.replaceAll("\\", "/");

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

/** `file` as seen from `directory`; nothing if they are on different drives or shares. */
export function relativePath(directory: string, file: string): string | undefined {
  // Most classes lie below their component, and `path.relative` is slow enough to show in a build.
  if (file.startsWith(`${directory}/`) && !/\\|\/\./.test(file.slice(directory.length))) {
    return file.slice(directory.length + 1);
  }
  const flavour = flavourOf(directory);
  const rootOf = (one: string): string =>
    forward(flavour.parse(one).root).replace(/\/$/, "").toLowerCase();
  return rootOf(directory) === rootOf(file)
    ? forward(flavour.relative(directory, file))
    : undefined;
}

export function isInside(directory: string, file: string): boolean {
  const relative = relativePath(directory, file);
  return relative !== undefined && relative !== ".." && !relative.startsWith("../");
}

export function directoryOf(file: string): string {
  return forward(flavourOf(file).dirname(file));
}

export function outputDirectoryOf(
  file: string,
  rootDir: string,
  outDir: string | undefined,
): string {
  return outDir === undefined
    ? directoryOf(file)
    : forward(flavourOf(file).join(outDir, relativePath(rootDir, directoryOf(file)) ?? ""));
}

export function withoutExtension(file: string): string {
  return file.replace(extension, "");
}

export function relativeSpecifier(
  directory: string,
  file: string,
  style: ExtensionStyle,
  preservesJsx = false,
): string | undefined {
  const relative = relativePath(directory, file)?.replace(
    extension,
    (whole, declaration: string | undefined, format: string, _language: string, jsx: string) => {
      if (style === "source" && !declaration) return whole;
      if (format) return `.${format}js`;
      return style === "none" ? "" : jsx && preservesJsx ? ".jsx" : ".js";
    },
  );
  return relative === undefined || relative.startsWith("../") ? relative : `./${relative}`;
}

/** The subpaths of an `exports` map that may lead to `file`, which is relative to its package. The main entry is `""`. */
export function exportedSubpaths(exports: unknown, file: string): string[] {
  const entries =
    typeof exports === "object" && exports !== null
      ? Object.entries(exports).filter(([key]) => key.startsWith("./"))
      : [];
  const folders = file
    .split("/")
    .map((_, index, parts) => [...parts.slice(0, parts.length - 1 - index), "index"].join("/"));
  const stems = [withoutExtension(file), ...folders].map((stem) => `./${stem}`);
  const subpaths = entries.flatMap(([key, target]) =>
    key.includes("*") ? targetsOf(target).flatMap((pattern) => expand(key, pattern, stems)) : [key],
  );
  return [
    ...new Set([
      "",
      ...subpaths.filter((key) => key !== "./package.json").map((key) => key.slice(1)),
    ]),
  ];
}

function targetsOf(target: unknown): string[] {
  return typeof target === "string"
    ? [target]
    : typeof target === "object" && target !== null
      ? Object.values(target).flatMap(targetsOf)
      : [];
}

function expand(key: string, pattern: string, stems: readonly string[]): string[] {
  const [prefix, suffix] = withoutExtension(pattern).split("*");
  const matches =
    suffix === undefined
      ? []
      : stems.filter((stem) => stem.startsWith(prefix) && stem.endsWith(suffix));
  // In `"./*": "./dist/*"` the importer writes the extension.
  const endings = pattern.endsWith("*") ? [".js", ".mjs", ".cjs"] : [""];
  return matches.flatMap((stem) =>
    endings.map((ending) =>
      key.replace("*", () => stem.slice(prefix.length, stem.length - suffix.length) + ending),
    ),
  );
}

// Path arithmetic for import specifiers. It touches no file, and takes POSIX and Windows paths on any system.
import path from "node:path";

/** How a relative import of `a.ts` ends: `./a.js`, `./a.ts` or `./a`. */
export type ExtensionStyle = "output" | "source" | "none";

/** Its groups are the `.d` of a declaration file, the `c` or `m` of a fixed format, and the `x` of JSX. */
const extension = /(\.d)?\.([cm]?)[jt]s(x?)$/;

function pathsFor(file: string): path.PlatformPath {
  return /^([a-z]:|\\\\|\/\/)/i.test(file) ? path.win32 : path.posix;
}

function forwardSlashes(file: string): string {
  return file.replaceAll("\\", "/");
}

export function isRelative(specifier: string): boolean {
  if (specifier.startsWith("./") || specifier.startsWith("../")) return true;
  return specifier === "." || specifier === "..";
}

export function isInstalled(file: string): boolean {
  return file.includes("/node_modules/");
}

/** `file` as seen from `directory`; nothing if they are on different drives or shares. */
export function relativePath(directory: string, file: string): string | undefined {
  // Most classes lie below their component, and `path.relative` is slow enough to show in a build.
  if (file.startsWith(`${directory}/`) && !/\\|\/\./.test(file.slice(directory.length))) {
    return file.slice(directory.length + 1);
  }
  const paths = pathsFor(directory);
  const rootOf = (name: string): string =>
    forwardSlashes(paths.parse(name).root).replace(/\/$/, "").toLowerCase();
  if (rootOf(directory) !== rootOf(file)) return undefined;
  return forwardSlashes(paths.relative(directory, file));
}

export function isInside(directory: string, file: string): boolean {
  const relative = relativePath(directory, file);
  return relative !== undefined && relative !== ".." && !relative.startsWith("../");
}

export function directoryOf(file: string): string {
  return forwardSlashes(pathsFor(file).dirname(file));
}

export function joinPath(directory: string, relative: string): string {
  return forwardSlashes(pathsFor(directory).join(directory, relative));
}

export function outputDirectoryOf(
  file: string,
  rootDir: string,
  outDir: string | undefined,
): string {
  if (outDir === undefined) return directoryOf(file);
  return joinPath(outDir, relativePath(rootDir, directoryOf(file)) ?? "");
}

export function withoutExtension(file: string): string {
  return file.replace(extension, "");
}

/** The name of the JavaScript that a source or declaration file stands for: `a.d.mts` gives `a.mjs`. */
export function javaScriptName(file: string, preservesJsx = false): string {
  const found = extension.exec(file);
  if (!found) return file;
  const [, , format, jsx] = found;
  const ending = jsx && preservesJsx ? ".jsx" : `.${format}js`;
  return file.slice(0, found.index) + ending;
}

/** The name of a source file's declaration file: `a.mts` gives `a.d.mts`. */
export function declarationName(file: string): string {
  const [, , format = ""] = extension.exec(file) ?? [];
  return `${withoutExtension(file)}.d.${format}ts`;
}

export function extensionStyleOf(specifier: string): ExtensionStyle {
  if (/\.[cm]?jsx?$/.test(specifier)) return "output";
  return /\.[cm]?tsx?$/.test(specifier) ? "source" : "none";
}

/** How a file in `directory` imports `file`. */
export function relativeSpecifier(
  directory: string,
  file: string,
  style: ExtensionStyle,
  preservesJsx = false,
): string | undefined {
  return specifierFor(directory, importedName(file, style, preservesJsx));
}

/** A relative specifier that was written in one folder, as it reads in another. Its ending stays as it is. */
export function rebase(specifier: string, writtenIn: string, usedIn: string): string | undefined {
  if (writtenIn === usedIn) return specifier;
  // As in `relativePath`, the common case is spared `path.join`.
  const isSibling = /^\.\/[^./\\][^/\\]*$/.test(specifier) && !writtenIn.endsWith("/");
  const file = isSibling ? writtenIn + specifier.slice(1) : joinPath(writtenIn, specifier);
  return specifierFor(usedIn, file);
}

function importedName(file: string, style: ExtensionStyle, preservesJsx: boolean): string {
  if (style === "output") return javaScriptName(file, preservesJsx);
  const [, isDeclaration, format] = extension.exec(file) ?? [];
  if (style === "source" && !isDeclaration) return file;
  // No resolver guesses `.mjs` or `.cjs`.
  if (style === "none" && !format) return withoutExtension(file);
  return javaScriptName(file, preservesJsx);
}

function specifierFor(directory: string, file: string): string | undefined {
  const relative = relativePath(directory, file);
  if (relative === undefined || isRelative(relative)) return relative;
  return `./${relative}`;
}

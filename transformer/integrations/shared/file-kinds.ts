import fs from "node:fs";
import path from "node:path";

/** Files that can hold a script, and so a use of Quillon. The pattern is also valid in Go, for esbuild. */
export const scriptFile = /\.([cm]?[jt]sx?|vue|svelte|astro)$/;
export const scriptId = /\.([cm]?[jt]sx?|vue|svelte|astro)(\?|$)/;

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);
export const isJavaScript = (file: string): boolean => /\.[cm]?jsx?$/.test(file);
export const isInstalled = (file: string): boolean => /[\\/]node_modules([\\/]|$)/.test(file);
export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

export function isFile(file: string): boolean {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** A folder and those that hold it, the nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** The file that a bundler's module id names, unless the module is virtual or is the file's text or address. */
export function fileOfId(id: string): string | undefined {
  const [file, query = ""] = isFile(id) ? [id] : id.split("?");
  if (id.includes("\0") || /(^|&)(raw|url|worker|sharedworker)(&|$)/.test(query)) return undefined;
  return path.isAbsolute(file) && scriptFile.test(file) ? file : undefined;
}

const sourceExtensions: Record<string, readonly string[]> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

/** The TypeScript file that an import of `target` means: by its compiled name, with no extension, or as a folder. */
export function sourceMeantBy(target: string): string | undefined {
  const extension = path.extname(target);
  const compiled = sourceExtensions[extension]?.map(
    (source) => target.slice(0, -extension.length) + source,
  );
  const implied = [target, path.join(target, "index")].flatMap((stem) => [
    `${stem}.ts`,
    `${stem}.tsx`,
  ]);
  // As in the compiler, a source wins over a compiled copy beside it, which Quillon has perhaps never seen.
  if (compiled) return compiled.find(isFile);
  return isFile(target) ? undefined : implied.find(isFile);
}

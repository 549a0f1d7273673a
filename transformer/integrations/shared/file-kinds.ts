import fs from "node:fs";
import path from "node:path";

/** Files that can hold a script, and so a use of Quillon. The pattern is also valid in Go, for esbuild. */
export const scriptFile = /\.([cm]?[jt]sx?|vue|svelte|astro)$/;

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);
export { isJavaScript } from "../../model/location.js";
export const isInstalled = (file: string): boolean => /[\\/]node_modules([\\/]|$)/.test(file);
export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

export function isFile(file: string): boolean {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // Part of the path is a file, or the name is not a valid path.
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

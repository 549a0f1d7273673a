import path from "node:path";
import { isFile, scriptFile } from "../shared/file-kinds.js";

/** `scriptFile`, for an id that may end in a query. */
export const scriptId = /\.([cm]?[jt]sx?|vue|svelte|astro)(\?|$)/;

/** With these, the module is the file's text or its address, and not the script in it. */
const assetQuery = /(^|&)(raw|url|worker|sharedworker)(&|$)/;

/** The script that a bundler's module id names. A virtual module names none. */
export function fileOfId(id: string): string | undefined {
  if (id.includes("\0")) return undefined;
  // A question mark can also be part of a path.
  const [file, query = ""] = isFile(id) ? [id] : id.split("?");
  if (assetQuery.test(query)) return undefined;
  return path.isAbsolute(file) && scriptFile.test(file) ? file : undefined;
}

/** As `fileOfId`. webpack and Rspack put an invisible character before a `#` or `?` that is part of a path. */
export function fileOfResource(resource: string): string | undefined {
  return fileOfId(resource.replaceAll(/[\0\u200B]/g, ""));
}

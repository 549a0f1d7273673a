import { outlineOf } from "../../compiler/module-syntax.js";
import type { Node, SourceFile, Syntax } from "../../compiler/syntax.js";
import { isJavaScript } from "../../model/location.js";
import type { Reference } from "../../model/reference.js";
import type { Reader } from "../reader.js";
import { isRelative } from "./paths.js";
import type { Specifiers } from "./specifiers.js";
import type { WrittenImport } from "./written.js";

/**
 * The reference to use where there is nothing to choose, which is nearly always. Another TypeScript source exports the
 * declaration by its name, and is only imported by relative paths. The user's path is the one that would be derived, so it
 * need not be shown to resolve.
 */
export function plainReference(
  { syntax }: Reader,
  specifiers: Specifiers,
  node: Node,
  name: string,
  from: SourceFile,
): Reference | undefined {
  const module = node.getSourceFile();
  if (module === from || module.isDeclarationFile || isJavaScript(module.fileName)) {
    return undefined;
  }
  if (outlineOf(syntax, module).exported.get(name)?.[0] !== node) return undefined;
  if (!specifiers.isCompiledAlong(module)) return undefined;

  const imports = specifiers.graph.imports().get(module.fileName) ?? [];
  if (!imports.every((one) => isPlain(syntax, one))) return undefined;
  const written =
    imports.find(({ imported, file }) => imported === name && file === from) ??
    imports.find(({ imported }) => imported === name);
  const specifier = written && specifiers.relative(module, from);
  if (!written || specifier === undefined) return undefined;
  const isRepeated = isSameImport(specifiers, written, module, specifier, from);
  return isRepeated ? { specifier, path: [name] } : undefined;
}

/** Whether an import takes one name by a relative path, in a file that cannot export it again. */
function isPlain(syntax: Syntax, { kind, imported, specifier, file }: WrittenImport): boolean {
  if (kind !== "binding" || imported === "*" || !isRelative(specifier)) return false;
  return !outlineOf(syntax, file).hasExportList;
}

/** Whether the user's import of a module would read as `derived` in `from`. */
function isSameImport(
  specifiers: Specifiers,
  written: WrittenImport,
  module: SourceFile,
  derived: string,
  from: SourceFile,
): boolean {
  const { specifier, file } = written;
  if (!specifiers.graph.plainSource(written)) {
    return specifiers.rebased({ specifier, from: file, module, written }, from) === derived;
  }
  // Two paths that name the file itself can differ only in how they end.
  const lastPart = specifier.slice(specifier.lastIndexOf("/"));
  return specifiers.isCompiledAlong(file) && derived.endsWith(lastPart);
}

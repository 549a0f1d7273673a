// Why a declaration cannot be imported, and what to do about it.
import path from "node:path";
import type { Node, SourceFile, Syntax } from "../../compiler/syntax.js";
import type { Inaccessible } from "../../model/reference.js";
import type { Reader } from "../reader.js";
import type { Hop } from "./exports.js";
import { importName } from "./packages.js";
import { directoryOf, isRelative, relativePath } from "./paths.js";
import type { Route } from "./routes.js";
import type { Specifiers } from "./specifiers.js";
import type { Subject } from "./subject.js";

export function explainDisagreement(
  { name }: Subject,
  routes: readonly [Route, Route],
  from: SourceFile,
): Inaccessible {
  const [first, second] = routes.map(({ hops }) => describe(hops[0], from));
  return {
    reason: `it is imported from ${first} and from ${second}, which can be two classes at run time`,
    fix: `Import ${name} in the same way in both places. If both are needed, bind each with a provider, under a Named type of its own.`,
  };
}

/** The user's import cannot be repeated in `from`, and every other way leads elsewhere. */
export function explainUnrepeatable(
  { name }: Subject,
  { hops }: Route,
  from: SourceFile,
): Inaccessible {
  const written = describe(hops[0], from);
  return {
    reason: `it is imported from ${written}, and no import in ${path.posix.basename(from.fileName)} is sure to get the same class`,
    fix: `Re-export ${name} from a file beside that import and import it from there, or make it in a provider.`,
  };
}

export function explainNoJavaScript({ name }: Subject, { specifier, module }: Hop): Inaccessible {
  const what = isRelative(specifier) ? path.posix.basename(module.fileName) : `"${specifier}"`;
  return {
    reason: `${what} has types for it, but no JavaScript`,
    fix: `Install or build the JavaScript, or make ${name} in a provider, whose import Quillon leaves as it is.`,
  };
}

export function explainNameless(syntax: Syntax, { top }: Subject): Inaccessible {
  const fix = syntax.isClass(top)
    ? "Name the class, as in export default class Service."
    : "Name the function, as in export default function connect.";
  return { reason: "it has no name", fix };
}

export function explainNotExported(
  reader: Reader,
  specifiers: Specifiers,
  { file, top, path: [topName] }: Subject,
  from: SourceFile,
): Inaccessible {
  const { compiler, syntax, packages } = reader;
  if (isExportedAsType(syntax, file, topName)) {
    return {
      reason: "its file exports it only as a type",
      fix: `Remove the word type from the export of ${topName}.`,
    };
  }
  const owner = specifiers.isCompiledAlong(file) ? undefined : packages.of(file.fileName);
  if (!owner || owner === packages.of(from.fileName)) {
    return {
      reason: "its file does not export it",
      fix: `Write export before ${keywordOf(syntax, top)} ${topName}.`,
    };
  }

  const dependency = importName(owner);
  const installed = packages.installedFrom(from.fileName, dependency);
  const isImportable =
    installed === undefined
      ? compiler.resolveModule(dependency, from) !== undefined
      : installed === owner.directory;
  if (isImportable) {
    return {
      reason: `the package ${dependency} does not export it`,
      fix: `Add export { ${topName} } to an entry point of ${dependency}.`,
    };
  }
  const problem =
    installed === undefined
      ? "cannot be imported from here"
      : "is another copy than the one imported from here";
  return {
    reason: `its package, ${dependency}, ${problem}`,
    fix: `Add that version of ${dependency} to this project's dependencies, or export ${topName} from a package that the project imports.`,
  };
}

/** For example `"db/edge" in store/users.ts`. */
function describe({ specifier, from: writer }: Hop, from: SourceFile): string {
  const file = relativePath(directoryOf(from.fileName), writer.fileName) ?? writer.fileName;
  return `"${specifier}" in ${file}`;
}

function isExportedAsType(syntax: Syntax, file: SourceFile, name: string): boolean {
  return syntax.identifiers(file, [name]).some(({ parent }) => {
    if (!syntax.is(parent, "ExportSpecifier")) return false;
    return parent.isTypeOnly || parent.parent.parent.isTypeOnly;
  });
}

function keywordOf(syntax: Syntax, declaration: Node): string {
  if (syntax.is(declaration, "ModuleDeclaration")) return "namespace";
  if (syntax.is(declaration, "FunctionDeclaration")) return "function";
  if (syntax.is(declaration, "VariableDeclaration")) return "const";
  if (syntax.is(declaration, "InterfaceDeclaration")) return "interface";
  if (syntax.is(declaration, "TypeAliasDeclaration")) return "type";
  if (syntax.is(declaration, "EnumDeclaration")) return "enum";
  return "class";
}

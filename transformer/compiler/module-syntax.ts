import path from "node:path";
import type ts from "typescript";
import { perTree } from "./per-tree.js";
import type { Node, SourceFile, Syntax } from "./syntax.js";

export interface ImportBinding {
  readonly name: ts.Identifier;
  /** The text of `name`. */
  readonly local: string;
  /** What to erase to be rid of it. */
  readonly node: Node;
  readonly statement: Node;
  /** Absent in `import A = B.C`. */
  readonly specifier: string | undefined;
  /** The name that the module exports it under, or `*` for the whole module. */
  readonly imported: string;
  readonly typeOnly: boolean;
}

export const importBindings = perTree(
  (syntax, container: SourceFile | ts.ModuleBlock): readonly ImportBinding[] =>
    [...container.statements].flatMap((statement) => bindingsOf(syntax, statement)),
);

function bindingsOf(syntax: Syntax, statement: Node): ImportBinding[] {
  if (!syntax.is(statement, "ImportDeclaration", "ImportEqualsDeclaration")) return [];
  const specifier = specifierOf(syntax, statement);
  const binding = (
    name: ts.Identifier,
    node: Node,
    imported: string,
    typeOnly: boolean,
  ): ImportBinding => ({ name, local: name.text, node, statement, specifier, imported, typeOnly });

  if (syntax.is(statement, "ImportEqualsDeclaration")) {
    return [binding(statement.name, statement, "*", statement.isTypeOnly)];
  }
  if (!statement.importClause) return [];
  const { name, namedBindings } = statement.importClause;
  const allTypes = syntax.isTypeOnly(statement.importClause);
  const bindings = name ? [binding(name, name, "default", allTypes)] : [];
  if (syntax.is(namedBindings, "NamespaceImport")) {
    bindings.push(binding(namedBindings.name, namedBindings, "*", allTypes));
    return bindings;
  }
  for (const element of namedBindings?.elements ?? []) {
    const imported = (element.propertyName ?? element.name).text;
    bindings.push(binding(element.name, element, imported, allTypes || element.isTypeOnly));
  }
  return bindings;
}

/** The module that an import or re-export names. */
export function specifierOf(syntax: Syntax, statement: Node): string | undefined {
  return specifierNodeOf(syntax, statement)?.text;
}

export function specifierNodeOf(syntax: Syntax, statement: Node): ts.StringLiteral | undefined {
  let node: Node | undefined;
  if (syntax.is(statement, "ImportDeclaration", "ExportDeclaration")) {
    node = statement.moduleSpecifier;
  } else if (
    syntax.is(statement, "ImportEqualsDeclaration") &&
    syntax.is(statement.moduleReference, "ExternalModuleReference")
  ) {
    node = statement.moduleReference.expression;
  }
  return syntax.is(node, "StringLiteral") ? node : undefined;
}

/** The .ts file that a relative specifier means if it exists. Every kind of module resolution tries that first. */
export function plainTargetOf(specifier: string, fromFile: string): string | undefined {
  if (!/^\.\.?\/.*[^./]$/.test(specifier)) return undefined;
  const directory = fromFile.slice(0, fromFile.lastIndexOf("/"));
  // `path.join` is slow enough to show in a build.
  const isSibling = /^\.\/[^./][^/]*$/.test(specifier);
  const joined = isSibling ? directory + specifier.slice(1) : path.posix.join(directory, specifier);
  return `${joined.replace(/\.[jt]s$/, "")}.ts`;
}

export function specifiersOf(syntax: Syntax, file: SourceFile): string[] {
  return [...file.statements].flatMap((statement) => specifierOf(syntax, statement) ?? []);
}

/** The declarations that a statement makes: itself, or its variables. */
export function declaredBy(syntax: Syntax, statement: Node): readonly Node[] {
  return syntax.is(statement, "VariableStatement")
    ? [...statement.declarationList.declarations]
    : [statement];
}

export function isModule(syntax: Syntax, file: SourceFile): boolean {
  return (
    importBindings(syntax, file)[0]?.specifier !== undefined ||
    file.statements.some((statement) => makesModule(syntax, statement))
  );
}

export function makesModule(syntax: Syntax, statement: Node): boolean {
  return (
    syntax.has(statement, "Export") ||
    syntax.is(statement, "ExportDeclaration", "ExportAssignment") ||
    specifierOf(syntax, statement) !== undefined
  );
}

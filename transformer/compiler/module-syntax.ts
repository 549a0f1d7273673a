import type ts from "typescript";
import { getOrAdd } from "../model/maps.js";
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

export function importBindings(syntax: Syntax, container: SourceFile | ts.ModuleBlock): readonly ImportBinding[] {
  return getOrAdd(syntax.imports, container, () => readImports(syntax, container));
}

function readImports(syntax: Syntax, container: SourceFile | ts.ModuleBlock): ImportBinding[] {
  return [...container.statements].flatMap((statement): ImportBinding[] => {
    const specifier = specifierOf(syntax, statement);
    if (syntax.is(statement, "ImportEqualsDeclaration"))
      return [
        {
          name: statement.name,
          local: statement.name.text,
          node: statement,
          statement,
          specifier,
          imported: "*",
          typeOnly: statement.isTypeOnly,
        },
      ];
    const clause = syntax.is(statement, "ImportDeclaration") ? statement.importClause : undefined;
    if (!clause) return [];
    const allTypes = syntax.isTypeOnly(clause);
    const binding = (name: ts.Identifier, node: Node, imported: string | undefined, typeOnly = false): ImportBinding => {
      const local = name.text;
      return { name, local, node, statement, specifier, imported: imported ?? local, typeOnly: typeOnly || allTypes };
    };
    const { name, namedBindings: rest } = clause;
    return [
      ...(name ? [binding(name, name, "default")] : []),
      ...(syntax.is(rest, "NamespaceImport") ? [binding(rest.name, rest, "*")] : []),
      ...(syntax.is(rest, "NamedImports")
        ? [...rest.elements].map((element) => binding(element.name, element, element.propertyName?.text, element.isTypeOnly))
        : []),
    ];
  });
}

/** The module that an import or re-export names. */
export function specifierOf(syntax: Syntax, statement: Node): string | undefined {
  const required =
    syntax.is(statement, "ImportEqualsDeclaration") && syntax.is(statement.moduleReference, "ExternalModuleReference")
      ? statement.moduleReference.expression
      : undefined;
  const node = syntax.is(statement, "ImportDeclaration", "ExportDeclaration") ? statement.moduleSpecifier : required;
  return syntax.is(node, "StringLiteral") ? node.text : undefined;
}

export function specifiersOf(syntax: Syntax, file: SourceFile): string[] {
  return [...file.statements].flatMap((statement) => specifierOf(syntax, statement) ?? []);
}

/** The declarations that a statement makes: itself, or its variables. */
export function declaredBy(syntax: Syntax, statement: Node): readonly Node[] {
  return syntax.is(statement, "VariableStatement") ? [...statement.declarationList.declarations] : [statement];
}

export function isModule(syntax: Syntax, file: SourceFile): boolean {
  return file.statements.some((statement) => makesModule(syntax, statement));
}

export function makesModule(syntax: Syntax, statement: Node): boolean {
  return (
    syntax.has(statement, "Export") ||
    syntax.is(statement, "ExportDeclaration", "ExportAssignment") ||
    specifierOf(syntax, statement) !== undefined
  );
}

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
  (syntax, container: SourceFile | ts.ModuleBlock): readonly ImportBinding[] => {
    const bindings: ImportBinding[] = [];
    for (const statement of container.statements) {
      if (!syntax.is(statement, "ImportDeclaration", "ImportEqualsDeclaration")) continue;
      const specifier = specifierOf(syntax, statement);
      const add = (
        name: ts.Identifier,
        node: Node,
        imported: string | undefined,
        typeOnly: boolean,
      ): void => {
        const local = name.text;
        bindings.push({
          name,
          local,
          node,
          statement,
          specifier,
          imported: imported ?? local,
          typeOnly,
        });
      };
      if (syntax.is(statement, "ImportEqualsDeclaration")) {
        add(statement.name, statement, "*", statement.isTypeOnly);
      } else if (statement.importClause) {
        const { name, namedBindings: rest } = statement.importClause;
        const allTypes = syntax.isTypeOnly(statement.importClause);
        if (name) add(name, name, "default", allTypes);
        if (syntax.is(rest, "NamespaceImport")) add(rest.name, rest, "*", allTypes);
        else if (rest) {
          for (const element of rest.elements) {
            add(element.name, element, element.propertyName?.text, allTypes || element.isTypeOnly);
          }
        }
      }
    }
    return bindings;
  },
);

/** The module that an import or re-export names. */
export function specifierOf(syntax: Syntax, statement: Node): string | undefined {
  const required =
    syntax.is(statement, "ImportEqualsDeclaration") &&
    syntax.is(statement.moduleReference, "ExternalModuleReference")
      ? statement.moduleReference.expression
      : undefined;
  const node = syntax.is(statement, "ImportDeclaration", "ExportDeclaration")
    ? statement.moduleSpecifier
    : required;
  return syntax.is(node, "StringLiteral") ? node.text : undefined;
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

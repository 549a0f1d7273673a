// The imports that a file holds, and what it does with each.
import type ts from "typescript";
import {
  importBindings,
  originOf,
  plainTargetOf,
  statementsOf,
} from "../../compiler/module-syntax.js";
import { perTree } from "../../compiler/per-tree.js";
import { type Node, offsetsOf, type SourceFile, type Syntax } from "../../compiler/syntax.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";

/** One name that a file takes from a module. `import { A, B } from "./x"` is two of these. */
export interface WrittenImport {
  readonly kind: "binding" | "re-export" | "side effect" | "import call" | "import type";
  readonly file: SourceFile;
  readonly specifier: string;
  readonly specifierNode: Node;
  /** See `plainTargetOf`. */
  readonly plainTarget: string | undefined;
  /** The same for all imports that resolve alike. */
  readonly question: string;
  /** The name that the module exports it under, or `*` for the whole module. */
  readonly imported: string;
  /** The name that a binding has in the file. */
  readonly local?: ts.Identifier;
  readonly typeOnly: boolean;
  /** Whether it is `import x = require("…")`. */
  readonly isRequire: boolean;
}

/**
 * - `value`: the import is still there when the file runs.
 * - `erased`: it is used as a value, but only in options that Quillon erases, such as `classes: [Pool]`.
 * - `type`: it is used only as a type, so it says nothing of what resolves at run time.
 */
export type Use = "value" | "erased" | "type";

export const writtenImports = perTree((syntax, file: SourceFile): readonly WrittenImport[] => {
  const imports: WrittenImport[] = [];
  const origin = originOf(file);
  for (const binding of importBindings(syntax, file)) {
    const { specifier, specifierNode, plainTarget, imported, typeOnly } = binding;
    if (specifier === undefined || !specifierNode) continue;
    const isRequire = syntax.is(binding.statement, "ImportEqualsDeclaration");
    imports.push({
      kind: "binding",
      file,
      specifier,
      specifierNode,
      plainTarget,
      question: `${origin}\n${isRequire ? "require" : ""}\n${specifier}`,
      imported,
      typeOnly,
      isRequire,
      local: binding.name,
    });
  }

  const add = (
    kind: WrittenImport["kind"],
    specifierNode: Node | undefined,
    { imported = "*", typeOnly = false }: Partial<WrittenImport>,
  ): void => {
    if (!syntax.is(specifierNode, "StringLiteral", "NoSubstitutionTemplateLiteral")) return;
    const specifier = specifierNode.text;
    imports.push({
      kind,
      file,
      specifier,
      specifierNode,
      plainTarget: plainTargetOf(specifier, file.fileName),
      question: `${origin}\n${kind === "import call" ? kind : ""}\n${specifier}`,
      imported,
      typeOnly,
      isRequire: false,
      local: undefined,
    });
  };
  for (const statement of statementsOf(syntax, file)) {
    if (syntax.is(statement, "ImportDeclaration") && !statement.importClause) {
      add("side effect", statement.moduleSpecifier, {});
    } else if (syntax.is(statement, "ExportDeclaration")) {
      for (const details of reExportsIn(syntax, statement)) {
        add("re-export", statement.moduleSpecifier, details);
      }
    }
  }
  for (const node of syntax.nodesAt(file, offsetsOf(file.text, "import("))) {
    if (syntax.is(node, "ImportType") && syntax.is(node.argument, "LiteralType")) {
      add("import type", node.argument.literal, { typeOnly: true });
    } else if (syntax.is(node.parent, "CallExpression") && node.getText() === "import") {
      add("import call", node.parent.arguments[0], {});
    }
  }
  return imports;
});

function reExportsIn(syntax: Syntax, statement: ts.ExportDeclaration): Partial<WrittenImport>[] {
  const { exportClause, isTypeOnly } = statement;
  if (!syntax.is(exportClause, "NamedExports")) return [{ typeOnly: isTypeOnly }];
  return [...exportClause.elements].map((element) => ({
    imported: (element.propertyName ?? element.name).text,
    typeOnly: isTypeOnly || element.isTypeOnly,
  }));
}

const mentionsByBinding = perTree<SourceFile, Map<Node, readonly Node[]>>(() => new Map());

/** The places where a file uses a binding. It goes by the name, so a variable that shadows the import counts too. */
function mentionsOf(syntax: Syntax, local: ts.Identifier): readonly Node[] {
  const file = local.getSourceFile();
  return getOrAdd(mentionsByBinding(syntax, file), local, () =>
    syntax.identifiers(file, [local.text]).filter((identifier) => {
      const { parent } = identifier;
      if (syntax.is(parent, "ImportSpecifier", "ExportSpecifier")) return false;
      const isName = (parent as ts.NamedDeclaration).name === identifier;
      return !isName || syntax.is(parent, "ShorthandPropertyAssignment");
    }),
  );
}

export function useOf(reader: Reader, { file, local, typeOnly }: WrittenImport): Use {
  const { compiler, syntax } = reader;
  if (typeOnly || file.isDeclarationFile) return "type";
  if (!local || compiler.options.keepsUnusedImports) return "value";
  const values = mentionsOf(syntax, local).filter((mention) => !isInType(syntax, mention));
  if (values.length === 0) return "type";
  return values.every((mention) => isInOptions(reader, mention)) ? "erased" : "value";
}

/** Whether a file takes a member from what it imports, as `db.Pool` and `const { Pool } = db` do. */
export function takesMember(syntax: Syntax, written: WrittenImport, member: string): boolean {
  const { file, local } = written;
  // What becomes of `import("…")` is not followed.
  if (!local) return syntax.identifiers(file, [member]).length > 0;
  return mentionsOf(syntax, local).some(({ parent }) => {
    if (syntax.is(parent, "PropertyAccessExpression")) return parent.name.text === member;
    if (syntax.is(parent, "QualifiedName")) return parent.right.text === member;
    if (!syntax.is(parent, "VariableDeclaration") || syntax.is(parent.name, "Identifier")) {
      return false;
    }
    return [...parent.name.elements].some(
      (element) =>
        syntax.is(element, "BindingElement") &&
        (element.propertyName ?? element.name)?.getText() === member,
    );
  });
}

function isInType(syntax: Syntax, mention: Node): boolean {
  let { parent } = mention;
  while (syntax.is(parent, "QualifiedName", "PropertyAccessExpression")) parent = parent.parent;
  if (syntax.is(parent, "TypeReference", "TypeQuery", "ImportType")) return true;
  const clause = syntax.is(parent, "ExpressionWithTypeArguments") ? parent.parent : undefined;
  if (!syntax.is(clause, "HeritageClause")) return false;
  return clause.token === syntax.kinds.ImplementsKeyword || !syntax.isClass(clause.parent);
}

/** Whether a mention is inside a call of one of Quillon's functions. A method, such as `create`, is not erased. */
function isInOptions({ compiler, syntax, declarations }: Reader, mention: Node): boolean {
  const isApiFunction = (declaration: Node): boolean =>
    syntax.is(declaration, "FunctionDeclaration", "VariableDeclaration") &&
    declarations.isQuillon(declaration);
  for (let node = mention.parent; !syntax.is(node, "SourceFile", "Block"); node = node.parent) {
    if (!syntax.is(node, "CallExpression") || mention.end <= node.expression.end) continue;
    if (compiler.declarationsAt(node.expression).some(isApiFunction)) return true;
  }
  return false;
}

import type ts from "typescript";
import { getOrAdd } from "../model/maps.js";
import type { Compiler } from "./compiler.js";
import { declaredBy, type ImportBinding, importBindings, plainTargetOf } from "./module-syntax.js";
import { perTree } from "./per-tree.js";
import type { Node, SourceFile, Syntax } from "./syntax.js";

interface Imported {
  readonly name: Node;
  readonly imported: string;
  /** The .ts file that a relative specifier means. */
  readonly target: string | undefined;
  /** The same for all that import this from the same folder, so that one answer of the checker serves them. */
  readonly question: string | undefined;
}

interface TopLevel {
  readonly imports: ReadonlyMap<string, Imported>;
  readonly exportedClasses: ReadonlyMap<string | undefined, readonly Node[]>;
  /** The import, if any, of each name that has been looked up. */
  readonly uses: Map<Node, Imported | undefined>;
}

/**
 * Answers most of `declarationsAt` from the syntax. Nearly every name that is looked up is an import, of a class from a
 * neighbouring file or of Quillon's API, and asking the checker about each takes longer than all the rest of an analysis.
 */
export function withImportedNames(compiler: Compiler, resolvesPlainly: boolean): Compiler {
  const { syntax } = compiler;
  const questions = new Map<string, Node>();
  const resolved = new Map<Node, readonly Node[]>();
  let sources: Map<string | undefined, SourceFile> | undefined;

  /** The declarations, or else the name to ask the checker about. */
  function lookUp(name: Node): readonly Node[] | Node {
    const found = importOf(syntax, name);
    // In a list, the import of a type does not hide a global value, so only a class is certain.
    const declared = classBehind(found ?? listedImportOf(syntax, name));
    if (declared) return declared;
    if (!found) return name;
    if (found.question === undefined) return found.name;
    return getOrAdd(questions, found.question, () => found.name);
  }

  function classBehind(found: Imported | undefined): readonly Node[] | undefined {
    if (!found) return undefined;
    sources ??= new Map(
      resolvesPlainly ? compiler.sources().map((source) => [source.fileName, source]) : [],
    );
    const target = sources.get(found.target);
    return target && topLevelOf(syntax, target).exportedClasses.get(found.imported);
  }

  function prefetch(names: readonly Node[]): void {
    const unanswered = new Set(names.map(lookUp).filter(isName));
    compiler.prefetch?.([...unanswered]);
  }

  return {
    ...compiler,
    prefetch: compiler.prefetch && prefetch,
    declarationsAt(name) {
      const found = lookUp(name);
      if (!isName(found)) return found;
      return getOrAdd(resolved, found, () => compiler.declarationsAt(found));
    },
  };
}

function isName(found: readonly Node[] | Node): found is Node {
  return !Array.isArray(found);
}

function importOf(syntax: Syntax, name: Node): Imported | undefined {
  const { imports, uses } = topLevelOf(syntax, name.getSourceFile());
  return getOrAdd(uses, name, () => {
    const isTopLevelName = syntax.is(name, "Identifier") && seesTopLevel(syntax, name);
    return isTopLevelName ? imports.get(name.text) : undefined;
  });
}

/** The import of an element of an array that is in no function, class body or namespace. */
function listedImportOf(syntax: Syntax, name: Node): Imported | undefined {
  if (!syntax.is(name, "Identifier") || !syntax.is(name.parent, "ArrayLiteralExpression")) {
    return undefined;
  }
  let node: Node = name.parent;
  while (
    syntax.is(node, "ArrayLiteralExpression", "ObjectLiteralExpression", "PropertyAssignment") ||
    syntax.is(node, "CallExpression", "Decorator")
  ) {
    node = node.parent;
  }
  const statement = syntax.is(node, "VariableDeclaration") ? node.parent.parent : node;
  const isTopLevel =
    syntax.is(statement, "VariableStatement", "ClassDeclaration") &&
    syntax.is(statement.parent, "SourceFile");
  return isTopLevel ? topLevelOf(syntax, name.getSourceFile()).imports.get(name.text) : undefined;
}

/**
 * Whether the name stands where nothing can hide a top-level one: in a decorator of a top-level class or its member, or
 * as the type of such a member or its parameter, where no type parameter is in scope.
 */
function seesTopLevel(syntax: Syntax, name: Node): boolean {
  let node = name.parent;
  if (syntax.is(node, "CallExpression")) node = node.parent;
  const isType = syntax.is(node, "TypeReference");
  if (!isType && !syntax.is(node, "Decorator")) return false;
  node = node.parent;
  if (isType && syntax.is(node, "Parameter")) node = node.parent;
  if (syntax.is(node, "Constructor", "MethodDeclaration", "PropertyDeclaration")) {
    if (isType && isGeneric(node)) return false;
    node = node.parent;
  }
  if (isType && isGeneric(node)) return false;
  return syntax.is(node, "ClassDeclaration") && syntax.is(node.parent, "SourceFile");
}

function isGeneric(node: Node): boolean {
  return (node as ts.ClassDeclaration).typeParameters !== undefined;
}

const topLevelOf = perTree((syntax, file: SourceFile): TopLevel => {
  const imports = new Map<string, Imported>();
  const exportedClasses = new Map<string | undefined, readonly Node[]>();
  const uses = new Map<Node, Imported | undefined>();
  for (const binding of importBindings(syntax, file)) {
    const found = describeImport(binding, file.fileName);
    imports.set(binding.local, found);
    uses.set(binding.name, found);
  }
  for (const statement of file.statements) {
    if (syntax.is(statement, "ImportDeclaration")) continue;
    for (const node of declaredBy(syntax, statement)) {
      const name = syntax.nameOf(node);
      if (name === undefined) continue;
      // A file may import a type and declare a value of the same name, or the reverse.
      const hidden = imports.get(name);
      if (hidden) {
        imports.delete(name);
        uses.delete(hidden.name);
      }
      const isNamedExport = syntax.has(node, "Export") && !syntax.has(node, "Default");
      if (isNamedExport && syntax.is(node, "ClassDeclaration")) exportedClasses.set(name, [node]);
    }
  }
  return { imports, exportedClasses, uses };
});

function describeImport({ name, imported, specifier }: ImportBinding, fileName: string): Imported {
  if (specifier === undefined || imported === "*") {
    return { name, imported, target: undefined, question: undefined };
  }
  const directory = fileName.slice(0, fileName.lastIndexOf("/"));
  const extension = fileName.slice(fileName.lastIndexOf("."));
  return {
    name,
    imported,
    target: plainTargetOf(specifier, fileName),
    question: `${directory}\n${extension}\n${specifier}\n${imported}`,
  };
}

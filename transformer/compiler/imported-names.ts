import path from "node:path";
import type ts from "typescript";
import { getOrAdd } from "../model/maps.js";
import type { Compiler } from "./compiler.js";
import { declaredBy, importBindings } from "./module-syntax.js";
import { perTree } from "./per-tree.js";
import type { Node, SourceFile, Syntax } from "./syntax.js";

interface Imported {
  readonly name: Node;
  readonly imported: string;
  /** The .ts file that a relative specifier means. Every kind of module resolution tries that first. */
  readonly target: string | undefined;
  /** The same for all that import this from the same folder, so that one answer of the checker serves them. */
  readonly question: string | undefined;
}

interface TopLevel {
  readonly imports: ReadonlyMap<string, Imported>;
  readonly exportedClasses: ReadonlyMap<string | undefined, readonly Node[]>;
  /** The import, if any, of each name that has been looked up. */
  readonly uses: Map<Node, Imported | null>;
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
    if (!found) return name;
    sources ??= new Map(
      resolvesPlainly ? compiler.sources().map((source) => [source.fileName, source]) : [],
    );
    const target = sources.get(found.target);
    const declared = target && topLevelOf(syntax, target).exportedClasses.get(found.imported);
    return (
      declared ??
      (found.question === undefined
        ? found.name
        : getOrAdd(questions, found.question, () => found.name))
    );
  }

  return {
    ...compiler,
    prefetch:
      compiler.prefetch &&
      ((names) => compiler.prefetch!([...new Set(names.map(lookUp).filter(isName))])),
    declarationsAt(name) {
      const found = lookUp(name);
      return isName(found)
        ? getOrAdd(resolved, found, () => compiler.declarationsAt(found))
        : found;
    },
  };
}

function isName(found: readonly Node[] | Node): found is Node {
  return !Array.isArray(found);
}

function importOf(syntax: Syntax, name: Node): Imported | null {
  const { imports, uses } = topLevelOf(syntax, name.getSourceFile());
  let found = uses.get(name);
  if (found === undefined) {
    uses.set(
      name,
      (found =
        (syntax.is(name, "Identifier") && seesTopLevel(syntax, name) && imports.get(name.text)) ||
        null),
    );
  }
  return found;
}

/** Whether the name stands where nothing can hide a top-level one. */
function seesTopLevel(syntax: Syntax, name: Node): boolean {
  let node = name.parent;
  if (syntax.is(node, "CallExpression")) node = node.parent;
  const isType = syntax.is(node, "TypeReference");
  if (!isType && !syntax.is(node, "Decorator")) return false;
  node = node.parent;
  if (isType && syntax.is(node, "Parameter")) node = node.parent;
  if (
    syntax.is(node, "Constructor", "MethodDeclaration", "PropertyDeclaration") &&
    !(isType && isGeneric(node))
  ) {
    node = node.parent;
  }
  return (
    syntax.is(node, "ClassDeclaration") &&
    !(isType && isGeneric(node)) &&
    syntax.is(node.parent, "SourceFile")
  );
}

function isGeneric(node: Node): boolean {
  return (node as ts.ClassDeclaration).typeParameters !== undefined;
}

const topLevelOf = perTree((syntax, file: SourceFile): TopLevel => {
  const { fileName } = file;
  const directory = fileName.slice(0, fileName.lastIndexOf("/"));
  const extension = fileName.slice(fileName.lastIndexOf("."));
  const imports = new Map<string, Imported>();
  const exportedClasses = new Map<string | undefined, readonly Node[]>();
  const uses = new Map<Node, Imported | null>();
  for (const { name, local, imported, specifier } of importBindings(syntax, file)) {
    const isNamed = specifier !== undefined && imported !== "*";
    const target = isNamed ? targetOf(directory, specifier) : undefined;
    const found = {
      name,
      imported,
      target,
      question: isNamed ? `${directory}\n${extension}\n${specifier}\n${imported}` : undefined,
    };
    imports.set(local, found);
    uses.set(name, found);
  }
  for (const statement of file.statements) {
    if (syntax.is(statement, "ImportDeclaration")) continue;
    for (const node of declaredBy(syntax, statement)) {
      const name = syntax.nameOf(node);
      // A file may import a type and declare a value of the same name, or the reverse.
      const hidden = imports.get(name ?? "");
      if (hidden) {
        imports.delete(name!);
        uses.delete(hidden.name);
      }
      if (
        syntax.is(node, "ClassDeclaration") &&
        syntax.has(node, "Export") &&
        !syntax.has(node, "Default")
      ) {
        exportedClasses.set(name, [node]);
      }
    }
  }
  return { imports, exportedClasses, uses };
});

function targetOf(directory: string, specifier: string): string | undefined {
  if (!/^\.\.?\//.test(specifier)) return undefined;
  const joined = /^\.\/[^./][^/]*$/.test(specifier)
    ? directory + specifier.slice(1)
    : path.posix.join(directory, specifier);
  return `${joined.replace(/\.[jt]s$/, "")}.ts`;
}

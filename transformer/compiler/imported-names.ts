import type ts from "typescript";
import { extended, getOrAdd } from "../model/maps.js";
import type { Compiler } from "./compiler.js";
import {
  type ImportBinding,
  importBindings,
  originOf,
  type Outline,
  outlineOf,
} from "./module-syntax.js";
import { perTree } from "./per-tree.js";
import type { Node, SourceFile, Syntax } from "./syntax.js";

/** A name that stands for an import. */
interface Use {
  readonly binding: ImportBinding;
  /** In an expression, the import of a type does not hide a global value. There only a class is certain. */
  readonly mayBeGlobal: boolean;
  /** The same for all that import this from the same folder, so that one answer of the checker serves them. */
  question?: string;
}

interface FileImports {
  readonly byName: ReadonlyMap<string, Use>;
  /** Each name that has been looked up. */
  readonly uses: Map<Node, Use | undefined>;
}

/**
 * Answers most of `declarationsAt` from the syntax. Nearly every name that is looked up is an import, of a declaration in a
 * neighbouring file or of Quillon's API, and asking the checker about each takes longer than all the rest of an analysis.
 */
export function withImportedNames(compiler: Compiler, resolvesPlainly: boolean): Compiler {
  const { syntax } = compiler;
  const questions = new Map<string, Node>();
  const resolved = new Map<Node, readonly Node[]>();
  let outlines: Map<string, Outline> | undefined;

  /** The declarations, or else the name to ask the checker about. */
  function lookUp(name: Node): readonly Node[] | Node {
    const use = useAt(syntax, name);
    if (!use) return name;
    const { binding, mayBeGlobal } = use;
    const declared = exportBehind(binding);
    if (mayBeGlobal) return declared && syntax.isClass(declared[0]) ? declared : name;
    if (declared) return declared;
    const { specifier, imported } = binding;
    if (specifier === undefined || imported === "*") return binding.name;
    use.question ??= `${originOf(name.getSourceFile())}\n${specifier}\n${imported}`;
    return getOrAdd(questions, use.question, () => binding.name);
  }

  function exportBehind({ plainTarget, imported }: ImportBinding): readonly Node[] | undefined {
    if (plainTarget === undefined || !resolvesPlainly) return undefined;
    outlines ??= new Map(
      compiler.sources().map((file) => [file.fileName, outlineOf(syntax, file)]),
    );
    const declared = outlines.get(plainTarget)?.exported.get(imported);
    return declared && isComplete(syntax, declared[0]) ? declared : undefined;
  }

  function prefetch(names: readonly Node[]): void {
    const unanswered = new Set(names.map(lookUp).filter(isName));
    compiler.prefetch?.([...unanswered]);
  }

  function declarationsAt(name: Node): readonly Node[] {
    const found = lookUp(name);
    if (!isName(found)) return found;
    return getOrAdd(resolved, found, () => compiler.declarationsAt(found));
  }

  return extended(compiler, { prefetch: compiler.prefetch && prefetch, declarationsAt });
}

function isName(found: readonly Node[] | Node): found is Node {
  return !Array.isArray(found);
}

/** Whether it says all that Quillon needs of its name. Another file may add to an enum or a namespace. */
function isComplete(syntax: Syntax, node: Node): boolean {
  return (
    syntax.is(node, "ClassDeclaration", "InterfaceDeclaration", "TypeAliasDeclaration") ||
    syntax.is(node, "FunctionDeclaration", "VariableDeclaration")
  );
}

function useAt(syntax: Syntax, name: Node): Use | undefined {
  const { byName, uses } = importsOf(syntax, name.getSourceFile());
  const known = uses.get(name);
  if (known || uses.has(name)) return known;
  let use = syntax.is(name, "Identifier") ? byName.get(name.text) : undefined;
  if (use && !seesTopLevel(syntax, name)) {
    const isAtTopLevel = isListed(syntax, name) || isExtended(syntax, name);
    use = isAtTopLevel ? { binding: use.binding, mayBeGlobal: true } : undefined;
  }
  uses.set(name, use);
  return use;
}

/** Whether it is the base of a top-level class. */
function isExtended(syntax: Syntax, { parent }: Node): boolean {
  if (!syntax.is(parent, "ExpressionWithTypeArguments")) return false;
  const clause = parent.parent;
  if (!syntax.is(clause, "HeritageClause")) return false;
  const owner = clause.parent;
  const isTopLevel = syntax.is(owner, "ClassDeclaration") && syntax.is(owner.parent, "SourceFile");
  return isTopLevel && clause.token === syntax.kinds.ExtendsKeyword;
}

/** Whether it is an element of an array that is in no function, class body or namespace. */
function isListed(syntax: Syntax, name: Node): boolean {
  if (!syntax.is(name.parent, "ArrayLiteralExpression")) return false;
  let node: Node = name.parent;
  while (
    syntax.is(node, "ArrayLiteralExpression", "ObjectLiteralExpression", "PropertyAssignment") ||
    syntax.is(node, "CallExpression", "Decorator")
  ) {
    node = node.parent;
  }
  const statement = syntax.is(node, "VariableDeclaration") ? node.parent.parent : node;
  return (
    syntax.is(statement, "VariableStatement", "ClassDeclaration") &&
    syntax.is(statement.parent, "SourceFile")
  );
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

const importsOf = perTree((syntax, file: SourceFile): FileImports => {
  const { declared } = outlineOf(syntax, file);
  const byName = new Map<string, Use>();
  const uses = new Map<Node, Use | undefined>();
  for (const binding of importBindings(syntax, file)) {
    // A file may import a type and declare a value of the same name, or the reverse.
    if (declared.has(binding.local)) continue;
    const use: Use = { binding, mayBeGlobal: false, question: undefined };
    byName.set(binding.local, use);
    uses.set(binding.name, use);
  }
  return { byName, uses };
});

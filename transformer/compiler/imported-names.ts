import path from "node:path";
import type ts from "typescript";
import { getOrAdd } from "../model/maps.js";
import type { Compiler } from "./compiler.js";
import { declaredBy, type ImportBinding, importBindings } from "./module-syntax.js";
import type { Node, SourceFile } from "./syntax.js";

/** An import that the checker has to resolve. Its answer serves every file that imports the same from the same folder. */
type Question = { readonly name: Node };

/**
 * Answers most of `declarationsAt` from the syntax. Nearly every name that is looked up is an import, of a class from a
 * neighbouring file or of Quillon's API, and asking the checker about each takes longer than all the rest of an analysis.
 */
export function withImportedNames(compiler: Compiler, resolvesPlainly: boolean): Compiler {
  const { syntax } = compiler;
  const imports = new Map<SourceFile, Map<string, ImportBinding>>();
  const answers = new Map<ImportBinding, readonly Node[] | Question>();
  const questions = new Map<string, Question>();
  const resolved = new Map<Node, readonly Node[]>();
  const exportedClasses = new Map<SourceFile, Map<string | undefined, readonly Node[]>>();
  let sources: Map<string, SourceFile> | undefined;

  /** The file of a name, if the name stands where nothing can hide a top-level one. */
  function fileOf(name: Node): SourceFile | undefined {
    let node = name.parent;
    if (syntax.is(node, "ImportSpecifier"))
      return node.name === name && syntax.is(node.parent.parent.parent.parent, "SourceFile") ? node.getSourceFile() : undefined;
    if (syntax.is(node, "CallExpression")) node = node.parent;
    if (!syntax.is(node, "Decorator", "TypeReference")) return undefined;
    const isType = syntax.is(node, "TypeReference");
    node = node.parent;
    if (isType && syntax.is(node, "Parameter")) node = node.parent;
    const isGeneric = (): boolean => isType && (node as ts.ClassDeclaration).typeParameters !== undefined;
    if (syntax.is(node, "Constructor", "MethodDeclaration", "PropertyDeclaration") && !isGeneric()) node = node.parent;
    return syntax.is(node, "ClassDeclaration") && !isGeneric() && syntax.is(node.parent, "SourceFile") ? node.parent : undefined;
  }

  function importsOf(file: SourceFile): Map<string, ImportBinding> {
    const bindings = new Map(importBindings(syntax, file).map((binding) => [binding.local, binding]));
    // A file may import a type and declare a value of the same name, or the reverse.
    for (const statement of file.statements)
      if (!syntax.is(statement, "ImportDeclaration"))
        for (const node of declaredBy(syntax, statement)) bindings.delete(syntax.nameOf(node) ?? "");
    return bindings;
  }

  function classesOf(file: SourceFile): Map<string | undefined, readonly Node[]> {
    const classes = [...file.statements].filter(
      (node) => syntax.is(node, "ClassDeclaration") && syntax.has(node, "Export") && !syntax.has(node, "Default"),
    );
    return new Map(classes.map((node) => [syntax.nameOf(node), [node]]));
  }

  function answer({ specifier, imported, name }: ImportBinding, file: SourceFile): readonly Node[] | Question {
    if (specifier === undefined || imported === "*") return { name };
    const { fileName } = file;
    const directory = fileName.slice(0, fileName.lastIndexOf("/"));
    if (resolvesPlainly && /^\.\.?\//.test(specifier)) {
      sources ??= new Map(compiler.sources().map((source) => [source.fileName, source]));
      // Every kind of module resolution tries the .ts file first.
      const target = sources.get(
        `${(/^\.\/[^./][^/]*$/.test(specifier) ? directory + specifier.slice(1) : path.posix.join(directory, specifier)).replace(/\.[jt]s$/, "")}.ts`,
      );
      const found = target && getOrAdd(exportedClasses, target, () => classesOf(target)).get(imported);
      if (found) return found;
    }
    return getOrAdd(questions, `${directory}\n${fileName.slice(fileName.lastIndexOf("."))}\n${specifier}\n${imported}`, () => ({ name }));
  }

  function lookUp(name: Node): readonly Node[] | Question {
    const file = syntax.is(name, "Identifier") ? fileOf(name) : undefined;
    const binding = file && getOrAdd(imports, file, () => importsOf(file)).get((name as ts.Identifier).text);
    return binding ? getOrAdd(answers, binding, () => answer(binding, file)) : { name };
  }

  return {
    ...compiler,
    prefetch:
      compiler.prefetch &&
      ((names) => compiler.prefetch!([...new Set(names.map(lookUp).flatMap((found) => ("name" in found ? found.name : [])))])),
    declarationsAt(name) {
      const found = lookUp(name);
      return "name" in found ? getOrAdd(resolved, found.name, () => compiler.declarationsAt(found.name)) : found;
    },
  };
}

import type ts from "typescript";
import { getOrAdd } from "../model/maps.js";
import { checkerQueries, isSourceName, type OperandKind } from "./checker.js";
import { classicModules } from "./classic-modules.js";
import type { Compiler } from "./compiler.js";
import { withImportedNames } from "./imported-names.js";
import { type SourceFile, Syntax } from "./syntax.js";

/** `CheckFlags.Readonly`, which is how a mapped type's members say so. No public method reads it. */
const readonlyCheckFlag = 8;

function operandsOf(type: ts.Type, kind: OperandKind): readonly ts.Type[] {
  switch (kind) {
    case "indexed":
      return [(type as ts.IndexedAccessType).objectType, (type as ts.IndexedAccessType).indexType];
    case "unary":
      return [(type as ts.IndexType).type];
    case "conditional":
      return [(type as ts.ConditionalType).checkType, (type as ts.ConditionalType).extendsType];
    case "template":
      return (type as ts.TemplateLiteralType).types;
    case "substitute":
      return [(type as ts.SubstitutionType).baseType];
  }
}

/** TypeScript 4.9 to 6. `typescript` must be the instance that made the program. */
export function classicCompiler(typescript: typeof ts, program: ts.Program): Compiler {
  const checker = program.getTypeChecker();
  const options = program.getCompilerOptions();
  const syntax = new Syntax(typescript.SyntaxKind, typescript.NodeFlags.JavaScriptFile);
  const roots = new Set(program.getRootFileNames().map((name) => program.getSourceFile(name)));
  const parsed = new Map<string, SourceFile | undefined>();
  let sources: readonly SourceFile[] | undefined;
  const intrinsicName = (type: ts.Type): string | undefined =>
    (type as { intrinsicName?: string }).intrinsicName;

  function parse(fileName: string): SourceFile | undefined {
    const text = typescript.sys.readFile(fileName);
    if (text === undefined) return undefined;
    const impliedNodeFormat = typescript.getImpliedNodeFormatForFile(
      fileName as ts.Path,
      undefined,
      typescript.sys,
      options,
    );
    return typescript.createSourceFile(
      fileName,
      text,
      { languageVersion: typescript.ScriptTarget.Latest, impliedNodeFormat },
      true,
    );
  }

  const compiler: Compiler = {
    syntax,
    ...classicModules(typescript, program),
    disk: typescript.sys,
    fileNames: () => program.getSourceFiles().map((file) => file.fileName),
    sources: () =>
      (sources ??= program.getSourceFiles().filter((file) => isSourceName(file.fileName))),
    file: (fileName) => program.getSourceFile(fileName),
    parse: (fileName) =>
      program.getSourceFile(fileName) ?? getOrAdd(parsed, fileName, () => parse(fileName)),
    isDefaultLibrary: (file) => program.isSourceFileDefaultLibrary(file),
    isRootFile: (file) => roots.has(file),
    isExternal: (file) => program.isSourceFileFromExternalLibrary(file),
    ...checkerQueries(checker, syntax, typescript, {
      declarations: (symbol) => symbol.declarations ?? [],
      isInSource: (symbol) =>
        symbol.declarations?.at(0)?.getSourceFile().isDeclarationFile === false,
      symbol: (type) => type.symbol,
      // No public method gives the symbol of a class with no name.
      symbolOfDeclaration: (node) =>
        (syntax.is(node, "ClassDeclaration") &&
          node.name &&
          checker.getSymbolAtLocation(node.name)) ||
        (node as unknown as { symbol: ts.Symbol }).symbol,
      alias: (type) =>
        type.aliasSymbol && { symbol: type.aliasSymbol, args: type.aliasTypeArguments ?? [] },
      members: (type) => (type as ts.UnionType).types,
      target: (type) => (type as ts.TypeReference).target,
      labels: (tuple) => (tuple as ts.TupleType).labeledElementDeclarations ?? [],
      typeArguments: (type) => checker.getTypeArguments(type as ts.TypeReference),
      typeParameterCounts: (target) => [
        target.outerTypeParameters?.length ?? 0,
        target.localTypeParameters?.length ?? 0,
      ],
      operands: operandsOf,
      booleanValue: (type) => intrinsicName(type) === "true",
      indexedType: (info) => info.type,
      isError: (type) => intrinsicName(type) === "error" || intrinsicName(type) === "unresolved",
      isReadonly(symbol) {
        const internals = symbol as { checkFlags?: number; links?: { checkFlags?: number } };
        if ((internals.links?.checkFlags ?? internals.checkFlags ?? 0) & readonlyCheckFlag) {
          return true;
        }
        const declarations = symbol.declarations ?? [];
        const isGetter =
          declarations.length > 0 && declarations.every((node) => syntax.is(node, "GetAccessor"));
        return isGetter || declarations.some((node) => syntax.has(node, "Readonly"));
      },
      signatureDeclaration: (signature) => signature.declaration,
      thisParameter: (signature) => signature.thisParameter,
      typeOfSymbol: (symbol) => checker.getTypeOfSymbol(symbol),
    }),
  };
  return withImportedNames(compiler, !options.moduleSuffixes);
}

import fs from "node:fs";
import type ts from "typescript";
import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import { isDeclarationFile } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import {
  checkerQueries,
  type Enums,
  isSourceName,
  type Links,
  type OperandKind,
} from "./checker.js";
import type { Compiler, Disk } from "./compiler.js";
import { withImportedNames } from "./imported-names.js";
import { type Answers, batch, prefetchMembers, prefetchParts } from "./native-batches.js";
import { nativeModuleFacts } from "./native-modules.js";
import { type Node, type SourceFile, Syntax, type SyntaxKinds } from "./syntax.js";

export interface NativeModules {
  readonly sync: typeof Sync;
  readonly ast: typeof Ast;
}

/** The shared code is typed with the classic compiler's types; this crosses between the two. */
const as = <T>(value: unknown): T => value as T;

const plainDisk: Disk = {
  readFile: (fileName) =>
    fs.statSync(fileName, { throwIfNoEntry: false })?.isFile()
      ? fs.readFileSync(fileName, "utf8")
      : undefined,
  fileExists: (name) => fs.statSync(name, { throwIfNoEntry: false })?.isFile() ?? false,
  directoryExists: (name) => fs.existsSync(name),
  realpath: (name) => fs.realpathSync(name),
};

/** TypeScript 7.1 and later. Each question is a round trip to another process, so answers are kept and asked in batches. */
export function nativeCompiler(
  { sync, ast }: NativeModules,
  api: Sync.API,
  project: Sync.Project,
  disk = plainDisk,
): Compiler {
  const { program, checker } = project;
  const options = program.getCompilerOptions();
  const syntax = new Syntax(as<SyntaxKinds>(ast.SyntaxKind));
  const answers: Answers = { typeArguments: new Map(), symbolTypes: new Map() };
  const connection = { sync, api, checker, ...answers };
  const links = nativeLinks(project, answers);
  const queries = checkerQueries(classicView(checker), syntax, as<Enums>(sync), links);
  const roots = new Set<string>(program.getRootFileNames());
  const symbols = new Map<Node, Sync.Symbol | undefined>();
  const parsed = new Map<string, SourceFile | undefined>();
  const types = new Map<Node, ReturnType<Compiler["typeAt"]>>();
  let fileNames: readonly string[] | undefined;
  let sources: readonly SourceFile[] | undefined;

  const names = (): readonly string[] => (fileNames ??= program.getSourceFileNames());
  const file = (fileName: string): SourceFile | undefined => as(program.getSourceFile(fileName));
  const metadata = (source: SourceFile): Sync.SourceFileMetadata | undefined =>
    program.getSourceFileMetadata(source.fileName);

  function prefetch(nodes: readonly Node[]): void {
    const wanted = nodes.filter(
      (node) => !symbols.has(node) && !syntax.is(node.parent, "ShorthandPropertyAssignment"),
    );
    if (wanted.length === 0) return;
    const found = checker.getSymbolAtLocation(as<Ast.Node[]>(wanted));
    const aliases = [
      ...new Set(found.filter((symbol) => symbol && symbol.flags & sync.SymbolFlags.Alias)),
    ] as Sync.Symbol[];
    const targets = batch(api, aliases, (alias) => checker.getAliasedSymbol.gen(alias));
    const targetOf = new Map<Sync.Symbol | undefined, Sync.Symbol>(
      aliases.map((alias, index) => [alias, targets[index]]),
    );
    wanted.forEach((node, index) => symbols.set(node, targetOf.get(found[index]) ?? found[index]));
  }

  function declarationsAt(name: Node): readonly Node[] {
    if (!symbols.has(name)) return queries.declarationsAt(name);
    const symbol = symbols.get(name);
    return symbol ? links.declarations(as(symbol)) : [];
  }

  function prefetchTypes(annotations: readonly Node[]): void {
    if (annotations.length === 0) return;
    const found = checker.getTypeAtLocation(as<Ast.Node[]>(annotations));
    annotations.forEach((node, index) => types.set(node, as(found[index])));
    prefetchParts(connection, found);
  }

  const compiler: Compiler = {
    syntax,
    ...queries,
    ...nativeModuleFacts(sync, api, project),
    disk,
    fileNames: names,
    // One by one, since a batch wraps each binary tree in JSON, which takes longer than it saves.
    sources: () =>
      (sources ??= names()
        .filter(isSourceName)
        .map((name) => withPlainName(file(name)!))),
    file,
    parse: (fileName) =>
      file(fileName) ??
      getOrAdd(parsed, fileName, () =>
        disk.readFile(fileName) !== undefined
          ? as(api.createSourceFileFromFile(fileName).sourceFile)
          : undefined,
      ),
    isDefaultLibrary: (source) =>
      source.isDeclarationFile && (metadata(source)?.isDefaultLibrary ?? false),
    isRootFile: (source) => roots.has(source.fileName),
    isExternal: (source) =>
      !roots.has(source.fileName) && (metadata(source)?.isFromExternalLibrary ?? false),
    prefetch,
    prefetchTypes,
    prefetchMembers: (type) => prefetchMembers(connection, as(type)),
    declarationsAt,
    typeAt: (node) => getOrAdd(types, node, () => queries.typeAt(node)),
  };
  return withImportedNames(compiler, !options.moduleSuffixes);
}

/** The name is asked for at every turn, and its getter decodes it each time. */
function withPlainName(file: SourceFile): SourceFile {
  return Object.defineProperty(file, "fileName", { value: file.fileName });
}

/** The one method whose parameters differ from the classic checker's. */
function classicView(checker: Sync.Checker): ts.TypeChecker {
  const resolveName = (name: string, _location: undefined, meaning: number): unknown =>
    checker.resolveName(name, meaning);
  return new Proxy(as<ts.TypeChecker>(checker), {
    get: (target, name) => (name === "resolveName" ? resolveName : Reflect.get(target, name)),
  });
}

function operandsOf(type: Sync.Type, kind: OperandKind): readonly Sync.Type[] {
  switch (kind) {
    case "indexed": {
      const access = as<Sync.IndexedAccessType>(type);
      return [access.getObjectType(), access.getIndexType()];
    }
    case "unary":
      return [as<Sync.IndexType>(type).getTarget()];
    case "conditional": {
      const conditional = as<Sync.ConditionalType>(type);
      return [conditional.getCheckType(), conditional.getExtendsType()];
    }
    case "template":
      return as<Sync.TemplateLiteralType>(type).getTypes();
    case "substitute":
      return [as<Sync.SubstitutionType>(type).getBaseType()];
  }
}

function nativeLinks(project: Sync.Project, { typeArguments, symbolTypes }: Answers): Links {
  const { checker } = project;
  const declarations = new Map<unknown, readonly Node[]>();
  const ownSymbols = new Map<Node, unknown>();
  return {
    declarations: (symbol) =>
      getOrAdd(declarations, symbol, () =>
        as<Sync.Symbol>(symbol).declarations.flatMap(
          (handle) => as<Node>(handle.resolve(project)) ?? [],
        ),
      ),
    isInSource(symbol) {
      const first = as<Sync.Symbol>(symbol).declarations.at(0);
      return first !== undefined && !isDeclarationFile(first.path);
    },
    symbol: (type) => as(as<Sync.Type>(type).getSymbol()),
    symbolOfDeclaration: (node) =>
      as(getOrAdd(ownSymbols, node, () => checker.getSymbolOfDeclaration(as(node)))),
    alias(type) {
      const symbol = as<Sync.Type>(type).getAliasSymbol();
      return symbol && as({ symbol, args: as<Sync.Type>(type).getAliasTypeArguments() });
    },
    members: (type) => as(as<Sync.UnionType>(type).getTypes()),
    target: (type) => as(as<Sync.TypeReference>(type).getTarget()),
    labels: (tuple) =>
      as(
        as<Sync.TupleType>(tuple).labeledElementDeclarations?.map((one) => one?.resolve(project)) ??
          [],
      ),
    typeArguments: (type) =>
      as(getOrAdd(typeArguments, as(type), () => checker.getTypeArguments(as(type)))),
    typeParameterCounts: (target) => [
      as<Sync.GenericType>(target).getOuterTypeParameters().length,
      as<Sync.GenericType>(target).getLocalTypeParameters().length,
    ],
    operands: (type, kind) => as(operandsOf(as(type), kind)),
    booleanValue: (type) => as<Sync.BooleanLiteralType>(type).value,
    indexedType: (info) => as(as<Sync.IndexInfo>(info).valueType),
    isError: (type) => as<Sync.Type>(type).isErrorType(),
    isReadonly: (symbol) => checker.isReadonlySymbol(as(symbol)),
    signatureDeclaration: (signature) =>
      as(as<Sync.Signature>(signature).declaration?.resolve(project)),
    thisParameter: (signature) => as(as<Sync.Signature>(signature).getThisParameter()),
    typeOfSymbol: (symbol) =>
      as(getOrAdd(symbolTypes, as(symbol), () => checker.getTypeOfSymbol(as<Sync.Symbol>(symbol)))),
  };
}

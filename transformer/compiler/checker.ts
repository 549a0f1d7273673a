// The two checkers have nearly the same methods. This is the part of the compiler interface that is written once for both.
import type ts from "typescript";
import type { ElementKind } from "../model/keys/key.js";
import { isDeclarationFile } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import type { Alias, CallSignature, Compiler, Property, Type, TypeShape } from "./compiler.js";
import { LazyProperty, LazySignature } from "./members.js";
import type { Modules } from "./modules.js";
import type { Node, Syntax } from "./syntax.js";

export type Enums = Pick<
  typeof ts,
  "TypeFlags" | "ObjectFlags" | "SymbolFlags" | "SignatureKind" | "ElementFlags"
>;

export type OperandKind = "indexed" | "unary" | "conditional" | "template" | "substitute";

/** What the classic compiler keeps in fields, and the native one fetches. */
export interface Links {
  declarations(symbol: ts.Symbol): readonly Node[];
  /** Whether its first declaration is outside declaration files. */
  isInSource(symbol: ts.Symbol): boolean;
  symbol(type: ts.Type): ts.Symbol | undefined;
  symbolOfDeclaration(node: Node): ts.Symbol;
  alias(type: ts.Type): { symbol: ts.Symbol; args: readonly ts.Type[] } | undefined;
  members(type: ts.Type): readonly ts.Type[];
  target(type: ts.Type): ts.GenericType;
  labels(tuple: ts.GenericType): readonly (Node | undefined)[];
  typeArguments(type: ts.Type): readonly ts.Type[];
  /** How many type arguments belong to enclosing declarations, and how many to the type's own. */
  typeParameterCounts(target: ts.GenericType): [outer: number, local: number];
  /** What an indexed access, `keyof`, conditional, template or substitution type works on. */
  operands(type: ts.Type, kind: OperandKind): readonly ts.Type[];
  booleanValue(type: ts.Type): boolean;
  indexedType(info: ts.IndexInfo): ts.Type;
  isError(type: ts.Type): boolean;
  isReadonly(symbol: ts.Symbol): boolean;
  signatureDeclaration(signature: ts.Signature): Node | undefined;
  thisParameter(signature: ts.Signature): ts.Symbol | undefined;
  typeOfSymbol(symbol: ts.Symbol): ts.Type;
}

type Queries = Omit<
  Compiler,
  | "syntax"
  | keyof Modules
  | "disk"
  | "fileNames"
  | "sources"
  | "file"
  | "parse"
  | "isDefaultLibrary"
  | "isRootFile"
  | "isExternal"
  | "prefetch"
  | "prefetchTypes"
  | "prefetchMembers"
>;

const primitives = {
  Any: "any",
  Unknown: "unknown",
  String: "string",
  Number: "number",
  Boolean: "boolean",
  BigInt: "bigint",
  ESSymbol: "symbol",
  Void: "void",
  Undefined: "undefined",
  Null: "null",
  Never: "never",
  NonPrimitive: "object",
} as const;

const primitiveEntries = Object.entries(primitives);

/** `TypeFormatFlags.InTypeAlias`. */
const inTypeAliasFlag = 1 << 23;

const raw = (type: Type): ts.Type => type as unknown as ts.Type;
const opaque = (type: ts.Type): Type => type as unknown as Type;
const allOpaque = (types: readonly ts.Type[]): readonly Type[] =>
  types as unknown as readonly Type[];

export function checkerQueries(
  checker: ts.TypeChecker,
  syntax: Syntax,
  enums: Enums,
  links: Links,
): Queries {
  const { TypeFlags, ObjectFlags, SymbolFlags, SignatureKind, ElementFlags } = enums;
  const shapes = new Map<Type, TypeShape>();
  const aliases = new Map<Type, Alias | undefined>();
  const signatures = new Map<ts.Signature, CallSignature>();
  let isStrict: boolean | undefined;

  const resolved = (symbol: ts.Symbol | undefined): ts.Symbol | undefined =>
    symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const declarationsOf = (symbol: ts.Symbol | undefined): readonly Node[] =>
    symbol ? links.declarations(symbol) : [];
  const objectFlags = (type: ts.Type): number =>
    type.flags & TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;

  function describe(type: ts.Type): TypeShape {
    const { flags } = type;
    if (flags & TypeFlags.Object) return describeObject(type);
    if (flags & TypeFlags.Any && links.isError(type)) return { kind: "unresolved" };
    if (flags & (TypeFlags.Enum | TypeFlags.EnumLiteral | TypeFlags.UniqueESSymbol)) {
      const declarations = declarationsOf(links.symbol(type));
      if (syntax.is(declarations[0], "EnumMember")) {
        return {
          kind: "member",
          declaration: declarations[0],
          value: (type as ts.StringLiteralType).value,
        };
      }
      if (declarations.length > 0) return { kind: "declared", declarations, args: [] };
    }
    for (const [flag, name] of primitiveEntries) {
      if (flags & TypeFlags[flag as keyof typeof primitives]) return { kind: "primitive", name };
    }
    if (flags & TypeFlags.BooleanLiteral) {
      return { kind: "literal", value: links.booleanValue(type) };
    }
    if (flags & (TypeFlags.StringLiteral | TypeFlags.NumberLiteral)) {
      return { kind: "literal", value: (type as ts.StringLiteralType).value };
    }
    if (flags & TypeFlags.BigIntLiteral) {
      return { kind: "primitive", name: checker.typeToString(type) };
    }
    if (flags & TypeFlags.UnionOrIntersection) {
      return {
        kind: flags & TypeFlags.Union ? "union" : "intersection",
        members: allOpaque(links.members(type)),
      };
    }
    if (flags & TypeFlags.TypeParameter) {
      return { kind: "parameter", declarations: declarationsOf(links.symbol(type)) };
    }
    return describeComputed(type);
  }

  function describeComputed(type: ts.Type): TypeShape {
    const { flags } = type;
    const operands = (kind: OperandKind): readonly Type[] => allOpaque(links.operands(type, kind));
    if (flags & TypeFlags.IndexedAccess) {
      const [of, index] = operands("indexed");
      return { kind: "indexed", of, index };
    }
    if (flags & TypeFlags.Index) return { kind: "keyof", of: operands("unary")[0] };
    if (flags & TypeFlags.Substitution) {
      return { kind: "substitute", of: operands("substitute")[0] };
    }
    if (flags & TypeFlags.Conditional) {
      return { kind: "conditional", parts: operands("conditional") };
    }
    if (flags & TypeFlags.TemplateLiteral) return { kind: "template", parts: operands("template") };
    if (flags & TypeFlags.StringMapping) return { kind: "template", parts: operands("unary") };
    return { kind: "other" };
  }

  function elementKind(flags: number): ElementKind {
    if (flags & ElementFlags.Variadic) return "variadic";
    if (flags & ElementFlags.Rest) return "rest";
    return flags & ElementFlags.Optional ? "optional" : "required";
  }

  function describeObject(type: ts.Type): TypeShape {
    if (!(objectFlags(type) & ObjectFlags.Reference)) {
      const declarations = declarationsOf(links.symbol(type));
      return objectFlags(type) & ObjectFlags.ClassOrInterface
        ? { kind: "declared", declarations, args: [] }
        : { kind: "anonymous", declarations };
    }
    const target = links.target(type);
    const isTuple = (target.objectFlags & ObjectFlags.Tuple) !== 0;
    const [outer, local] = isTuple
      ? [0, (target as ts.TupleType).elementFlags.length]
      : links.typeParameterCounts(target);
    const all = outer + local === 0 ? [] : links.typeArguments(type);
    const args = allOpaque([...all.slice(outer, outer + local), ...all.slice(0, outer)]);
    if (!isTuple) {
      return { kind: "declared", declarations: declarationsOf(links.symbol(target)), args };
    }
    const { elementFlags, readonly } = target as ts.TupleType;
    const kinds = elementFlags.map(elementKind);
    return { kind: "tuple", elements: args, kinds, readonly: Boolean(readonly) };
  }

  function findAlias(type: ts.Type): Alias | undefined {
    const alias = links.alias(type);
    const declaration = declarationsOf(alias?.symbol).find((node) =>
      syntax.is(node, "TypeAliasDeclaration"),
    );
    return declaration && { declaration, args: allOpaque(alias!.args) };
  }

  const property = (symbol: ts.Symbol): Property =>
    new LazyProperty(links, symbol, (symbol.flags & SymbolFlags.Optional) !== 0);

  const signature = (found: ts.Signature): CallSignature =>
    getOrAdd(signatures, found, () => new LazySignature(checker, links, found));

  function symbolAt(name: Node): ts.Symbol | undefined {
    const isShorthand = syntax.is(name.parent, "ShorthandPropertyAssignment");
    return resolved(
      isShorthand
        ? checker.getShorthandAssignmentValueSymbol(name.parent)
        : checker.getSymbolAtLocation(name),
    );
  }

  return {
    declarationsAt: (name) => declarationsOf(symbolAt(name)),
    sourceDeclarationAt(name) {
      const symbol = symbolAt(name);
      return symbol && links.isInSource(symbol) ? links.declarations(symbol)[0] : undefined;
    },
    globalDeclarations([first, ...rest]) {
      let symbol = checker.resolveName(
        first,
        undefined,
        SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Value,
        false,
      );
      for (const name of rest) {
        symbol =
          symbol && checker.getExportsOfModule(symbol).find((member) => member.name === name);
      }
      return declarationsOf(resolved(symbol));
    },
    typeAt: (node) =>
      opaque(
        syntax.isClass(node)
          ? checker.getDeclaredTypeOfSymbol(links.symbolOfDeclaration(node))
          : checker.getTypeAtLocation(node),
      ),
    constructorType: (node) => opaque(links.typeOfSymbol(links.symbolOfDeclaration(node))),
    enumValue: (member) => checker.getConstantValue(member as ts.EnumMember),
    signatureAt: (declaration) =>
      signature(checker.getSignatureFromDeclaration(declaration as ts.SignatureDeclaration)!),
    shapeOf: (type) => getOrAdd(shapes, type, () => describe(raw(type))),
    aliasOf: (type) => getOrAdd(aliases, type, () => findAlias(raw(type))),
    baseTypes(type) {
      const target =
        objectFlags(raw(type)) & ObjectFlags.Reference ? links.target(raw(type)) : raw(type);
      return objectFlags(target) & ObjectFlags.ClassOrInterface
        ? allOpaque(checker.getBaseTypes(target as ts.InterfaceType))
        : [];
    },
    properties: (type) => checker.getPropertiesOfType(raw(type)).map(property),
    property(type, name) {
      const symbol = checker.getPropertyOfType(raw(type), name);
      return symbol && property(symbol);
    },
    signatures: (type, kind) =>
      checker
        .getSignaturesOfType(
          raw(type),
          kind === "call" ? SignatureKind.Call : SignatureKind.Construct,
        )
        .map(signature),
    indexSignatures: (type) =>
      checker
        .getIndexInfosOfType(raw(type))
        .map((info) => ({ key: opaque(info.keyType), value: opaque(links.indexedType(info)) })),
    labelsOf: (tuple) =>
      links.labels(links.target(raw(tuple))).map((label) => label && syntax.nameOf(label)),
    nonNullable: (type) => opaque(checker.getNonNullableType(raw(type))),
    constraintOf(type) {
      const constraint = checker.getBaseConstraintOfType(raw(type));
      return constraint && opaque(constraint);
    },
    isAssignable: (source, target) => checker.isTypeAssignableTo(raw(source), raw(target)),
    tracksUndefined() {
      if (isStrict !== undefined) return isStrict;
      const text = checker.getStringType();
      return (isStrict = checker.getNullableType(text, TypeFlags.Undefined) !== text);
    },
    typeText: (type) => checker.typeToString(raw(type)),
    expandedText: (type) => checker.typeToString(raw(type), undefined, inTypeAliasFlag),
  };
}

export function isSourceName(fileName: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(fileName) && !isDeclarationFile(fileName);
}

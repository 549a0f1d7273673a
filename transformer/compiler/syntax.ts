// Both compilers build trees of one shape, so the classic compiler's types describe them. Only the kinds' numbers differ.
import type ts from "typescript";

export type Node = ts.Node;
export type SourceFile = ts.SourceFile;
export type Expression = ts.Expression;
export type ClassNode = ts.ClassLikeDeclaration;

export interface Nodes {
  ArrayBindingPattern: ts.ArrayBindingPattern;
  ArrayLiteralExpression: ts.ArrayLiteralExpression;
  AsExpression: ts.AsExpression;
  AwaitExpression: ts.AwaitExpression;
  ConditionalExpression: ts.ConditionalExpression;
  ObjectBindingPattern: ts.ObjectBindingPattern;
  BinaryExpression: ts.BinaryExpression;
  BindingElement: ts.BindingElement;
  Block: ts.Block;
  CallExpression: ts.CallExpression;
  ClassDeclaration: ts.ClassDeclaration;
  ClassExpression: ts.ClassExpression;
  ComputedPropertyName: ts.ComputedPropertyName;
  ConditionalType: ts.ConditionalTypeNode;
  Constructor: ts.ConstructorDeclaration;
  ConstructorType: ts.ConstructorTypeNode;
  Decorator: ts.Decorator;
  DeleteExpression: ts.DeleteExpression;
  ElementAccessExpression: ts.ElementAccessExpression;
  EnumDeclaration: ts.EnumDeclaration;
  EnumMember: ts.EnumMember;
  ExportAssignment: ts.ExportAssignment;
  ExportDeclaration: ts.ExportDeclaration;
  ExportSpecifier: ts.ExportSpecifier;
  ExpressionStatement: ts.ExpressionStatement;
  ExpressionWithTypeArguments: ts.ExpressionWithTypeArguments;
  ExternalModuleReference: ts.ExternalModuleReference;
  ForOfStatement: ts.ForOfStatement;
  FunctionDeclaration: ts.FunctionDeclaration;
  FunctionType: ts.FunctionTypeNode;
  GetAccessor: ts.GetAccessorDeclaration;
  HeritageClause: ts.HeritageClause;
  Identifier: ts.Identifier;
  ImportDeclaration: ts.ImportDeclaration;
  ImportEqualsDeclaration: ts.ImportEqualsDeclaration;
  ImportSpecifier: ts.ImportSpecifier;
  ImportType: ts.ImportTypeNode;
  IndexSignature: ts.IndexSignatureDeclaration;
  IndexedAccessType: ts.IndexedAccessTypeNode;
  InferType: ts.InferTypeNode;
  IntersectionType: ts.IntersectionTypeNode;
  JSDocImplementsTag: ts.JSDocImplementsTag;
  JSDocOptionalType: ts.JSDocOptionalType;
  JSDocParameterTag: ts.JSDocParameterTag;
  JSDocSignature: ts.JSDocSignature;
  JSDocTemplateTag: ts.JSDocTemplateTag;
  JSDocTypeLiteral: ts.JSDocTypeLiteral;
  JSDocTypedefTag: ts.JSDocTypedefTag;
  JSDocCallbackTag: ts.JSDocCallbackTag;
  InterfaceDeclaration: ts.InterfaceDeclaration;
  LiteralType: ts.LiteralTypeNode;
  MappedType: ts.MappedTypeNode;
  MethodDeclaration: ts.MethodDeclaration;
  MethodSignature: ts.MethodSignature;
  ModuleBlock: ts.ModuleBlock;
  ModuleDeclaration: ts.ModuleDeclaration;
  NamedExports: ts.NamedExports;
  NamedImports: ts.NamedImports;
  NamespaceImport: ts.NamespaceImport;
  NewExpression: ts.NewExpression;
  NoSubstitutionTemplateLiteral: ts.NoSubstitutionTemplateLiteral;
  NonNullExpression: ts.NonNullExpression;
  NumericLiteral: ts.NumericLiteral;
  ObjectLiteralExpression: ts.ObjectLiteralExpression;
  Parameter: ts.ParameterDeclaration;
  ParenthesizedExpression: ts.ParenthesizedExpression;
  ParenthesizedType: ts.ParenthesizedTypeNode;
  PrefixUnaryExpression: ts.PrefixUnaryExpression;
  PrivateIdentifier: ts.PrivateIdentifier;
  PropertyAccessExpression: ts.PropertyAccessExpression;
  PropertyAssignment: ts.PropertyAssignment;
  PropertyDeclaration: ts.PropertyDeclaration;
  PropertySignature: ts.PropertySignature;
  QualifiedName: ts.QualifiedName;
  ReturnStatement: ts.ReturnStatement;
  SatisfiesExpression: ts.SatisfiesExpression;
  SetAccessor: ts.SetAccessorDeclaration;
  ShorthandPropertyAssignment: ts.ShorthandPropertyAssignment;
  SourceFile: ts.SourceFile;
  SpreadAssignment: ts.SpreadAssignment;
  SpreadElement: ts.SpreadElement;
  StringLiteral: ts.StringLiteral;
  TemplateExpression: ts.TemplateExpression;
  ThisKeyword: ts.ThisExpression;
  ThrowStatement: ts.ThrowStatement;
  TupleType: ts.TupleTypeNode;
  TypeAliasDeclaration: ts.TypeAliasDeclaration;
  TypeAssertionExpression: ts.TypeAssertion;
  TypeLiteral: ts.TypeLiteralNode;
  TypeOfExpression: ts.TypeOfExpression;
  TypeOperator: ts.TypeOperatorNode;
  TypeParameter: ts.TypeParameterDeclaration;
  TypeQuery: ts.TypeQueryNode;
  TypeReference: ts.TypeReferenceNode;
  VariableDeclaration: ts.VariableDeclaration;
  VariableStatement: ts.VariableStatement;
}

const keywordKinds = {
  Abstract: "AbstractKeyword",
  Accessor: "AccessorKeyword",
  Async: "AsyncKeyword",
  Declare: "DeclareKeyword",
  Default: "DefaultKeyword",
  Export: "ExportKeyword",
  Private: "PrivateKeyword",
  Protected: "ProtectedKeyword",
  Readonly: "ReadonlyKeyword",
  Static: "StaticKeyword",
} as const;
type Keyword = keyof typeof keywordKinds;
type Token =
  | "QuestionToken"
  | "MinusToken"
  | "PlusToken"
  | "ExtendsKeyword"
  | "ImplementsKeyword"
  | "TypeKeyword"
  | "FirstAssignment"
  | "LastAssignment";
export type SyntaxKinds = Readonly<Record<keyof Nodes | `${Keyword}Keyword` | Token, number>>;

/** `NodeFlags.Const` with the bits that it shares with `let` and `using`. */
const blockScopedFlags = 7;
const constFlag = 2;

/** Questions about syntax. */
export class Syntax {
  constructor(
    readonly kinds: SyntaxKinds,
    /** `NodeFlags.JavaScriptFile`. */
    private readonly javaScriptFlag = 0,
  ) {}

  is<K extends keyof Nodes>(
    node: Node | undefined,
    kind: K,
    other?: K,
    third?: K,
  ): node is Nodes[K] {
    if (node === undefined) return false;
    const actual: number = node.kind;
    return (
      actual === this.kinds[kind] ||
      (other !== undefined && actual === this.kinds[other]) ||
      (third !== undefined && actual === this.kinds[third])
    );
  }

  isClass(node: Node | undefined): node is ClassNode {
    return this.is(node, "ClassDeclaration", "ClassExpression");
  }

  has(node: Node, keyword: Keyword): boolean {
    const { modifiers } = node as ts.HasModifiers;
    if (!modifiers) return false;
    const kind = this.kinds[keywordKinds[keyword]];
    // TypeScript 7's lists are much faster this way than through an iterator.
    for (let index = 0; index < modifiers.length; index++) {
      if (modifiers.at(index)!.kind === kind) return true;
    }
    return false;
  }

  decorators(node: Node): ts.Decorator[] {
    const { modifiers } = node as ts.ClassDeclaration;
    const decorators: ts.Decorator[] = [];
    for (let index = 0; modifiers && index < modifiers.length; index++) {
      const modifier = modifiers.at(index);
      if (this.is(modifier, "Decorator")) decorators.push(modifier);
    }
    return decorators;
  }

  hasQuestionMark(node: Node): boolean {
    const { questionToken, postfixToken } = node as { questionToken?: Node; postfixToken?: Node };
    return (questionToken ?? postfixToken)?.kind === this.kinds.QuestionToken;
  }

  /** `@param {T} [name]` or `@param {T=} name`, in a JavaScript file. */
  isOptionalInJsDoc(node: Node): boolean {
    if (!this.is(node, "Parameter")) return false;
    const tags = this.typeTags(node.parent).filter((tag) => this.is(tag, "JSDocParameterTag"));
    const tag = tags.find(({ name }) => name.getText() === this.nameOf(node));
    const type = node.type ?? tag?.typeExpression?.type;
    return tag?.isBracketed === true || this.is(type, "JSDocOptionalType");
  }

  isTypeOnly(clause: ts.ImportClause): boolean {
    return (
      clause.phaseModifier === this.kinds.TypeKeyword ||
      (clause as { isTypeOnly?: boolean }).isTypeOnly === true
    );
  }

  isConst(node: Node | undefined): node is ts.VariableDeclaration {
    return (
      this.is(node, "VariableDeclaration") && (node.parent.flags & blockScopedFlags) === constFlag
    );
  }

  /** The name of a declaration or member, unless it has to be computed. */
  nameOf(node: Node): string | undefined {
    const { name } = node as ts.NamedDeclaration;
    if (this.is(name, "Identifier", "PrivateIdentifier")) return name.text;
    if (this.is(name, "StringLiteral", "NumericLiteral")) return name.text;
    const isQuoted =
      this.is(name, "ComputedPropertyName") && this.is(name.expression, "StringLiteral");
    return isQuoted ? (name.expression as ts.StringLiteral).text : undefined;
  }

  defaultOf(parameter: ts.TypeParameterDeclaration): Node | undefined {
    return parameter.default ?? (parameter as { defaultType?: Node }).defaultType;
  }

  heritage(
    node: ClassNode | ts.InterfaceDeclaration,
    keyword: "ExtendsKeyword" | "ImplementsKeyword",
  ): Node[] {
    const written: Node[] = [];
    for (const clause of node.heritageClauses ?? []) {
      if (clause.token === this.kinds[keyword]) written.push(...clause.types);
    }
    if (written.length > 0 || keyword === "ExtendsKeyword") return written;
    const tags = this.typeTags(node).filter((tag) => this.is(tag, "JSDocImplementsTag"));
    return tags.map((tag) => tag.class);
  }

  /** Those between angle brackets, or in a JavaScript file those of `@template`. */
  typeParameters(node: Node): readonly ts.TypeParameterDeclaration[] {
    const { typeParameters } = node as ts.ClassDeclaration;
    if (typeParameters) return [...typeParameters];
    const tags = this.is(node, "JSDocTypedefTag", "JSDocCallbackTag")
      ? [...((node.parent as ts.JSDoc).tags ?? [])]
      : this.typeTags(node);
    if (tags.length === 0) return [];
    const templates = tags.filter((tag) => this.is(tag, "JSDocTemplateTag"));
    return templates.flatMap((tag) => [...tag.typeParameters]);
  }

  ownerOfTypeParameter({ parent }: ts.TypeParameterDeclaration): Node {
    if (!this.is(parent, "JSDocTemplateTag")) return parent;
    const comment = parent.parent as ts.JSDoc;
    return comment.tags?.find((tag) => this.declaresType(tag)) ?? comment.parent;
  }

  /** The name in a reference to a type, as `Repo` in `Repo<User>`. */
  referencedName(node: Node): Node | undefined {
    if (this.is(node, "TypeReference")) return node.typeName;
    if (this.is(node, "ExpressionWithTypeArguments")) return node.expression;
    return this.is(node, "ImportType") ? node.qualifier : undefined;
  }

  /** The expression inside any parentheses and type assertions. */
  inner(expression: Expression): Expression {
    while (this.isTransparent(expression)) expression = expression.expression;
    return expression;
  }

  /** The expression with the parentheses and type assertions around it. */
  outer(node: Node): Node {
    while (this.isTransparent(node.parent)) node = node.parent;
    return node;
  }

  /** The innermost nodes at the given offsets, which ascend. Visits nothing else, so it is cheap in a large file. */
  nodesAt(file: SourceFile, offsets: readonly number[]): Node[] {
    const found: Node[] = [];
    if (offsets.length === 0) return found;
    // Each holds the offsets from `first` up to `end`.
    const pending = [{ node: file as Node, first: 0, end: offsets.length }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node, first, end } = next;
      const children: typeof pending = [];
      let index = first;
      let ownsOne = false;
      node.forEachChild((child) => {
        const childEnd = child.end;
        if (offsets[index] >= childEnd) return undefined;
        for (const { pos } = child; index < end && offsets[index] < pos; index++) ownsOne = true;
        const start = index;
        while (index < end && offsets[index] < childEnd) index++;
        if (index > start) children.push({ node: child, first: start, end: index });
        return index === end || undefined;
      });
      if (ownsOne || index < end) found.push(node);
      while (children.length > 0) pending.push(children.pop()!);
    }
    return found;
  }

  /** Every identifier in a file that has one of these names. */
  identifiers(file: SourceFile, names: Iterable<string>): ts.Identifier[] {
    const wanted = new Set(names);
    if (wanted.size === 0) return [];
    const offsets = [...wanted].flatMap((name) => offsetsOf(file.text, name)).sort((a, b) => a - b);
    return this.nodesAt(file, offsets).filter(
      (node): node is ts.Identifier => this.is(node, "Identifier") && wanted.has(node.text),
    );
  }

  /** The JSDoc tags that give a declaration its types. TypeScript 7 also turns them into syntax. */
  private typeTags(node: Node): Node[] {
    if (!(node.flags & this.javaScriptFlag)) return [];
    const comments = [...((node as { jsDoc?: readonly ts.JSDoc[] }).jsDoc ?? [])];
    return comments.flatMap((comment) => {
      const tags = [...(comment.tags ?? [])];
      return tags.some((tag) => this.declaresType(tag)) ? [] : tags;
    });
  }

  private declaresType(tag: Node): boolean {
    return this.is(tag, "JSDocTypedefTag", "JSDocCallbackTag");
  }

  private isTransparent(node: Node): node is ts.ParenthesizedExpression {
    return (
      this.is(node, "ParenthesizedExpression", "AsExpression", "SatisfiesExpression") ||
      this.is(node, "NonNullExpression", "TypeAssertionExpression")
    );
  }
}

export function offsetsOf(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (
    let at = word ? text.indexOf(word) : -1;
    at >= 0;
    at = text.indexOf(word, at + word.length)
  ) {
    offsets.push(at);
  }
  return offsets;
}

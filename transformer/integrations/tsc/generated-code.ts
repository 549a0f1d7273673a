import type ts from "typescript";
import { nodeAt, type TypeScript } from "./typescript.js";

const classStart = "(class extends Object {\n";
const classEnd = "\n})";

/** Turns generated JavaScript into nodes that TypeScript lowers and prints as part of one source file. */
export class GeneratedCode {
  private readonly exported: ReadonlyMap<string, ts.Identifier>;

  constructor(
    private readonly ts: TypeScript,
    private readonly file: ts.SourceFile,
  ) {
    this.exported = exportedVariables(ts, file);
  }

  /** The code goes before `statement`, and may name what is declared around that. */
  statements(code: string, statement: ts.Node): readonly ts.Statement[] {
    const declared = new Map([...this.exported, ...localsAround(this.ts, statement)]);
    return this.detach(this.parse(code), statement.getStart(this.file), declared).statements;
  }

  /** In each of these, `at` is the position in the user's file that source maps give for the code. */
  expression(code: string, at: number): ts.Expression {
    return parenthesized(this.detach(this.parse(`(\n${code}\n)`), at));
  }

  members(code: string, at: number): readonly ts.ClassElement[] {
    return membersOf(this.detach(this.parse(classStart + code + classEnd), at));
  }

  /** The code lacks an expression at `offset`. `hole` is the node that stands there in its place. */
  membersWithHole(
    code: string,
    offset: number,
    at: number,
  ): { members: readonly ts.ClassElement[]; hole: ts.Node } {
    const before = classStart + code.slice(0, offset);
    const parsed = this.parse(`${before}0${code.slice(offset)}${classEnd}`);
    const hole = nodeAt(this.ts, parsed, { start: before.length, end: before.length + 1 });
    return { members: membersOf(this.detach(parsed, at)), hole };
  }

  private parse(code: string): ts.SourceFile {
    return this.ts.createSourceFile("wiring.ts", code, this.ts.ScriptTarget.Latest, true);
  }

  /** With its positions kept, the printer would take a node's text and comments from the user's file. */
  private detach(parsed: ts.SourceFile, at: number, declared = this.exported): ts.SourceFile {
    const { ts } = this;
    const nodes: ts.Node[] = [];
    const ranges: ts.TextRange[] = [];
    const collect = (node: ts.Node): void => {
      nodes.push(node);
      ts.forEachChild(node, collect, (list) => {
        ranges.push(list);
        list.forEach(collect);
      });
    };
    parsed.statements.forEach(collect);
    const outerNames = nodes.filter((node) => this.namesOneOf(declared, node));

    // Nodes that start together share their comments, which go to the outermost.
    const commented = new Set<number>();
    for (const node of nodes) {
      const { pos } = node;
      const flags = node.flags | ts.NodeFlags.Synthesized;
      Object.assign(node, { pos: -1, end: -1, parent: undefined, flags });
      if (!commented.has(pos)) this.keepComments(node, parsed.text, pos);
      commented.add(pos);
      if (isStep(ts, node)) ts.setSourceMapRange(node, { pos: at, end: at });
    }
    for (const range of ranges) Object.assign(range, { pos: -1, end: -1 });
    // CommonJS output keeps an exported variable only on `exports`, and rewrites just the names that lead to its declaration.
    // The same goes for a local that ES5 output renames.
    for (const name of outerNames) ts.setOriginalNode(name, declared.get(name.text));
    return parsed;
  }

  private keepComments(node: ts.Node, code: string, position: number): void {
    const { ts } = this;
    const sameLine = position === 0 ? [] : (ts.getTrailingCommentRanges(code, position) ?? []);
    for (const { kind, pos, end, hasTrailingNewLine } of [
      ...sameLine,
      ...(ts.getLeadingCommentRanges(code, position) ?? []),
    ]) {
      const text = code.slice(
        pos + 2,
        kind === ts.SyntaxKind.MultiLineCommentTrivia ? end - 2 : end,
      );
      ts.addSyntheticLeadingComment(node, kind, text, hasTrailingNewLine);
    }
  }

  private namesOneOf(
    declared: ReadonlyMap<string, ts.Identifier>,
    node: ts.Node,
  ): node is ts.Identifier {
    const { ts } = this;
    if (!ts.isIdentifier(node) || !declared.has(node.text)) return false;
    const parent: ts.Node & { name?: ts.Node; propertyName?: ts.Node } = node.parent;
    if (
      parent.propertyName === node ||
      (parent.name === node && !ts.isShorthandPropertyAssignment(parent))
    ) {
      return false;
    }
    return !ts.findAncestor(node, (scope) =>
      localNames(ts, scope).some((name) => name.text === node.text),
    );
  }
}

/** The expression of a file that is one expression in parentheses. */
function parenthesized({ statements }: ts.SourceFile): ts.Expression {
  const { expression } = statements[0] as ts.ExpressionStatement;
  return (expression as ts.ParenthesizedExpression).expression;
}

function membersOf(file: ts.SourceFile): readonly ts.ClassElement[] {
  return (parenthesized(file) as ts.ClassExpression).members;
}

/** Whether a debugger or a stack trace can stop at the node. */
function isStep(ts: TypeScript, node: ts.Node): boolean {
  return (
    ts.isClassElement(node) ||
    (node.kind >= ts.SyntaxKind.FirstStatement && node.kind <= ts.SyntaxKind.LastStatement)
  );
}

function exportedVariables(ts: TypeScript, file: ts.SourceFile): Map<string, ts.Identifier> {
  const names = file.statements
    .filter(ts.isVariableStatement)
    .filter(({ modifiers }) => modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword))
    .flatMap(({ declarationList }) => boundNames(ts, declarationList.declarations));
  return new Map(names.map((name) => [name.text, name]));
}

/** The classes, functions and variables of the blocks and loops around a statement, the innermost last. */
function localsAround(ts: TypeScript, statement: ts.Node): [string, ts.Identifier][] {
  const names: ts.Identifier[] = [];
  for (let scope = statement.parent; scope && !ts.isSourceFile(scope); scope = scope.parent) {
    names.unshift(...localNames(ts, scope));
  }
  return names.map((name) => [name.text, name]);
}

function declaredNames(ts: TypeScript, statement: ts.Statement): ts.Identifier[] {
  if (ts.isVariableStatement(statement)) {
    return boundNames(ts, statement.declarationList.declarations);
  }
  const isNamed = ts.isClassDeclaration(statement) || ts.isFunctionDeclaration(statement);
  return isNamed && statement.name ? [statement.name] : [];
}

function localNames(ts: TypeScript, scope: ts.Node): ts.Identifier[] {
  if (ts.isFunctionLike(scope)) return boundNames(ts, scope.parameters);
  if (ts.isClassExpression(scope)) return scope.name ? [scope.name] : [];
  if (ts.isCatchClause(scope)) {
    return scope.variableDeclaration ? boundNames(ts, [scope.variableDeclaration]) : [];
  }
  if (ts.isBlock(scope) || ts.isModuleBlock(scope)) {
    return scope.statements.flatMap((each) => declaredNames(ts, each));
  }
  if (ts.isCaseBlock(scope)) {
    const statements = scope.clauses.flatMap((clause) => clause.statements);
    return statements.flatMap((each) => declaredNames(ts, each));
  }
  const initializer =
    ts.isForOfStatement(scope) || ts.isForStatement(scope) ? scope.initializer : undefined;
  return initializer && ts.isVariableDeclarationList(initializer)
    ? boundNames(ts, initializer.declarations)
    : [];
}

function boundNames(
  ts: TypeScript,
  declarations: readonly (ts.OmittedExpression | { readonly name: ts.BindingName })[],
): ts.Identifier[] {
  return declarations.flatMap((declaration) => {
    if (!("name" in declaration)) return [];
    return ts.isIdentifier(declaration.name)
      ? [declaration.name]
      : boundNames(ts, declaration.name.elements);
  });
}

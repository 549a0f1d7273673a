import type ts from "typescript";
import type { TypeScript } from "./typescript.js";

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Turns generated JavaScript into nodes that TypeScript lowers and prints as part of one source file. */
export class GeneratedCode {
  private readonly exported: ReadonlyMap<string, ts.Identifier>;

  constructor(
    private readonly ts: TypeScript,
    file: ts.SourceFile,
  ) {
    this.exported = exportedVariables(ts, file);
  }

  /** In each of these, `at` is the position in the user's file that source maps give for the code. */
  statements(code: string, at: number): readonly ts.Statement[] {
    return this.parse(code, at).statements;
  }

  expression(code: string, at: number): ts.Expression {
    const [statement] = this.parse(`(\n${code}\n)`, at).statements;
    return ((statement as ts.ExpressionStatement).expression as ts.ParenthesizedExpression)
      .expression;
  }

  members(code: string, at: number): readonly ts.ClassElement[] {
    const [holder] = this.parse(`(class extends Object {\n${code}\n})`, at).statements;
    return (
      ((holder as ts.ExpressionStatement).expression as ts.ParenthesizedExpression)
        .expression as ts.ClassExpression
    ).members;
  }

  private parse(code: string, at: number): ts.SourceFile {
    const { ts } = this;
    const parsed = ts.createSourceFile("wiring.ts", code, ts.ScriptTarget.Latest, true);
    const commented = new Set<number>();
    const hasComments = /\/[/*]/.test(code);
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

    const origins = new Map(
      nodes.flatMap((node) =>
        this.namesExport(node) ? [[node, this.exported.get(node.text)] as const] : [],
      ),
    );
    for (const node of nodes) {
      const { pos } = node;
      // With its positions kept, the printer would take the node's text and comments from the user's file.
      Object.assign(node, {
        pos: -1,
        end: -1,
        parent: undefined,
        flags: node.flags | ts.NodeFlags.Synthesized,
      });
      if (hasComments && !commented.has(pos)) this.keepComments(node, code, pos);
      commented.add(pos);
      if (isStep(ts, node)) ts.setSourceMapRange(node, { pos: at, end: at });
    }
    for (const range of ranges as Mutable<ts.TextRange>[]) range.pos = range.end = -1;
    // CommonJS output keeps an exported variable only on `exports`, and rewrites just the names that lead to its declaration.
    for (const [node, declared] of origins) ts.setOriginalNode(node, declared);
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

  private namesExport(node: ts.Node): node is ts.Identifier {
    const { ts } = this;
    if (!ts.isIdentifier(node) || !this.exported.has(node.text)) return false;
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

function localNames(ts: TypeScript, scope: ts.Node): ts.Identifier[] {
  if (ts.isFunctionLike(scope)) return boundNames(ts, scope.parameters);
  if (ts.isClassExpression(scope)) return scope.name ? [scope.name] : [];
  if (ts.isCatchClause(scope)) {
    return scope.variableDeclaration ? boundNames(ts, [scope.variableDeclaration]) : [];
  }
  if (ts.isBlock(scope)) {
    return scope.statements
      .filter(ts.isVariableStatement)
      .flatMap((each) => boundNames(ts, each.declarationList.declarations));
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

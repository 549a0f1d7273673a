import type ts from "typescript";
import { namespacesWithDefault } from "../../emit/interop.js";
import { withStandIns } from "../../emit/stand-ins.js";
import type { Edit, MovedExpression } from "../../model/edits.js";
import type { Span } from "../../model/location.js";
import { BuildFailure } from "./diagnostics.js";
import { EditIndex } from "./edit-index.js";
import { GeneratedCode } from "./generated-code.js";
import {
  type ImportBinding,
  namesKeptForMetadata,
  withoutBindings,
  withoutInterop,
} from "./imports.js";
import { rewrittenFirst } from "./refusals.js";
import type { TypeScript } from "./typescript.js";

const editedFiles = Symbol.for("quillon.editedFiles");
type Context = ts.TransformationContext & { [editedFiles]?: Set<string> };

/** Applies a file's edits in a `before` transformer, once however often Quillon is listed. Other transformers may have run already. */
export function applyToTree(
  ts: TypeScript,
  context: Context,
  file: ts.SourceFile,
  edits: readonly Edit[] | undefined,
  standIns = false,
): ts.SourceFile {
  const edited = (context[editedFiles] ??= new Set());
  if (!edits || file.isDeclarationFile || edited.has(file.fileName)) return file;
  edited.add(file.fileName);
  return new TreeEditor(ts, context, file, standIns ? withStandIns(edits) : edits).run(
    namespacesWithDefault(edits),
  );
}

class TreeEditor {
  private readonly source: ts.SourceFile;
  private readonly index: EditIndex;
  private generatedCode?: GeneratedCode;

  constructor(
    private readonly ts: TypeScript,
    private readonly context: ts.TransformationContext,
    private readonly file: ts.SourceFile,
    private readonly edits: readonly Edit[],
  ) {
    this.source = ts.getOriginalNode(file) as ts.SourceFile;
    this.index = new EditIndex(ts, this.source, edits);
  }

  private get generated(): GeneratedCode {
    return (this.generatedCode ??= new GeneratedCode(this.ts, this.source));
  }

  run(needInterop: ReadonlySet<string>): ts.SourceFile {
    const { ts, context, file } = this;
    const edited = this.withStatements(
      file.statements.flatMap((statement) => {
        const inserted = this.index
          .take("insert", statement)
          .flatMap((edit) => this.generated.statements(edit.code, edit.before.start));
        const kept = ts.isImportDeclaration(statement)
          ? statement
          : (this.visit(statement) as ts.Statement);
        return [
          ...inserted.map((each) => withoutInterop(ts, context, this.source, each, needInterop)),
          kept,
        ];
      }),
    );
    const unneeded = namesKeptForMetadata(ts, context, this.source, edited);
    const result = this.withStatements(
      edited.statements.flatMap((statement) => this.pruneImport(statement, unneeded) ?? []),
    );
    if (!this.index.allTaken()) throw new BuildFailure([rewrittenFirst(file.fileName)]);
    return result;
  }

  private withStatements(statements: readonly ts.Statement[]): ts.SourceFile {
    const {
      ts,
      context: { factory },
      file,
    } = this;
    // The list's range is how the printer finds the comments at the top and the bottom of the file.
    return factory.updateSourceFile(
      file,
      ts.setTextRange(factory.createNodeArray(statements), file.statements),
    );
  }

  private pruneImport(
    statement: ts.Statement,
    unneeded: ReadonlySet<string>,
  ): ts.Statement | undefined {
    const { ts, index } = this;
    if (ts.isImportEqualsDeclaration(statement) && index.take("erase", statement).length > 0) {
      return undefined;
    }
    if (!ts.isImportDeclaration(statement)) return statement;
    const isErased = (binding: ImportBinding): boolean =>
      index.take("erase", ts.isImportClause(binding) ? binding.name! : binding).length > 0 ||
      unneeded.has(binding.name!.text);
    const pruned = withoutBindings(ts, this.context, statement, isErased);
    return index.take("erase", statement).length > 0 ? undefined : pruned;
  }

  private readonly visit = (node: ts.Node): ts.Node | undefined => {
    const { ts, index } = this;
    if (!index.mayHoldEdits(node)) return node;
    if (ts.isDecorator(node) && index.take("erase", node).length > 0) return undefined;
    const [replace] = ts.isCallExpression(node) ? index.take("replace", node) : [];
    if (replace) {
      return ts.setSourceMapRange(
        this.generated.expression(replace.code, replace.call.start),
        node,
      );
    }
    const [rename] = ts.isPropertyName(node) ? index.take("rename", node) : [];
    if (rename) return ts.setTextRange(this.context.factory.createIdentifier(rename.to), node);
    const visited = ts.visitEachChild(node, this.visit, this.context);
    return ts.isClassLike(node)
      ? this.finishClass(node, visited as ts.ClassLikeDeclaration)
      : visited;
  };

  private finishClass(before: ts.ClassLikeDeclaration, node: ts.ClassLikeDeclaration): ts.Node {
    const {
      ts,
      context: { factory },
    } = this;
    const appended = this.index.take("append", before).flatMap(({ code, moved, toClass }) => {
      const members = this.generated.members(
        code,
        before.name && before.name.pos >= 0 ? before.name.pos : toClass.start,
      );
      return moved ? members.map((member) => this.fillIn(member, moved)) : members;
    });
    const members =
      appended.length > 0
        ? ts.setTextRange(factory.createNodeArray([...node.members, ...appended]), node.members)
        : node.members;
    const parts = [
      node.modifiers,
      node.name,
      node.typeParameters,
      node.heritageClauses,
      members,
    ] as const;
    const isExpression = ts.isClassExpression(node);
    if (this.isMisledByOriginal(before, node)) {
      return ts.setTextRange(
        isExpression
          ? factory.createClassExpression(...parts)
          : factory.createClassDeclaration(...parts),
        node,
      );
    }
    return isExpression
      ? factory.updateClassExpression(node, ...parts)
      : factory.updateClassDeclaration(node, ...parts);
  }

  /**
   * Below ES2022, TypeScript lowers static initializers in a way that needs a class decorator if the class's original had
   * one. That breaks `this` in them, class expressions, and what standard member decorators become. Only such a class is
   * cut off from its original, which other transformers use to ask the checker.
   */
  private isMisledByOriginal(
    before: ts.ClassLikeDeclaration,
    node: ts.ClassLikeDeclaration,
  ): boolean {
    const { ts } = this;
    const isDecorated = (each: ts.Node): boolean =>
      ts.canHaveDecorators(each) && Boolean(ts.getDecorators(each)?.length);
    if (
      this.context.getCompilerOptions().experimentalDecorators ||
      !isDecorated(before) ||
      isDecorated(node)
    ) {
      return false;
    }
    return (
      ts.isClassExpression(node) ||
      node.members.some((member) => isDecorated(member) || this.usesClassAsThis(member))
    );
  }

  private usesClassAsThis(member: ts.ClassElement): boolean {
    const { ts } = this;
    const mentions = (node: ts.Node): boolean | undefined =>
      node.kind === ts.SyntaxKind.ThisKeyword ||
      node.kind === ts.SyntaxKind.SuperKeyword ||
      ts.forEachChild(node, mentions);
    const isStaticField =
      ts.isPropertyDeclaration(member) &&
      member.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.StaticKeyword);
    return Boolean((isStaticField || ts.isClassStaticBlockDeclaration(member)) && mentions(member));
  }

  /** The moved expression stays the node that the checker saw, so its imports and enums are still rewritten. */
  private fillIn(
    member: ts.ClassElement,
    { placeholder, expression }: MovedExpression,
  ): ts.ClassElement {
    const { ts, context } = this;
    const fill = (node: ts.Node): ts.Node | undefined =>
      ts.isIdentifier(node) && node.text === placeholder
        ? this.visit(this.sourceNodeAt(expression))
        : ts.visitEachChild(node, fill, context);
    return fill(member) as ts.ClassElement;
  }

  private sourceNodeAt({ start, end }: Span): ts.Node {
    const find = (node: ts.Node): ts.Node | undefined => {
      if (node.pos > start || node.end < end) return undefined;
      return node.end === end && node.getStart(this.source) === start
        ? node
        : this.ts.forEachChild(node, find);
    };
    return this.ts.forEachChild(this.source, find)!;
  }
}

import type ts from "typescript";
import { holdsLicence } from "../../emit/apply/licence.js";
import { withPlainRequire } from "../../emit/apply/plain-require.js";
import { withStandIns } from "../../emit/apply/stand-ins.js";
import type { Edit } from "../../model/edits.js";
import type { Span } from "../../model/location.js";
import { emitsCommonJs } from "../module-format.js";
import { BuildFailure } from "./diagnostics.js";
import { EditIndex } from "./edit-index.js";
import { GeneratedCode } from "./generated-code.js";
import { type ImportBinding, namesKeptForMetadata, withoutBindings } from "./imports.js";
import { componentInOldLoop, rewrittenFirst } from "./refusals.js";
import { nodeAt, type TypeScript } from "./typescript.js";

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
  const source = ts.getOriginalNode(file) as ts.SourceFile;
  const isCommonJs = emitsCommonJs(ts.ModuleKind, context.getCompilerOptions(), source);
  const plain = isCommonJs ? withPlainRequire(edits) : edits;
  return new TreeEditor(ts, context, file, standIns ? withStandIns(plain) : plain).run();
}

/** ES5 output gives each iteration its own variables only where the user's code has a closure over them. */
function sharesLoopVariables(
  ts: TypeScript,
  { target, module = 0 }: ts.CompilerOptions,
  statement: ts.Node,
): boolean {
  const defaultsToEs5 = parseInt(ts.version) < 6 && module < ts.ModuleKind.Node16;
  const isOld = target === undefined ? defaultsToEs5 : target < ts.ScriptTarget.ES2015;
  const around = ts.findAncestor(
    statement,
    (node) => ts.isFunctionLike(node) || ts.isIterationStatement(node, false),
  );
  return isOld && around !== undefined && !ts.isFunctionLike(around);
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

  run(): ts.SourceFile {
    const { ts, context, file } = this;
    const edited = this.withStatements(
      file.statements.flatMap((statement) => {
        const inserted = this.insertedBefore(statement);
        const kept = ts.isImportDeclaration(statement)
          ? statement
          : (this.visit(statement) as ts.Statement);
        return [...inserted, kept];
      }),
    );
    const unneeded = namesKeptForMetadata(ts, context, this.source, edited);
    const result = this.withStatements(
      edited.statements.flatMap((statement) =>
        this.keepLicence(statement, this.pruneImport(statement, unneeded)),
      ),
    );
    if (!this.index.allTaken()) throw new BuildFailure([rewrittenFirst(file.fileName)]);
    return result;
  }

  private insertedBefore(statement: ts.Node): ts.Statement[] {
    const { ts, context, index } = this;
    const original = ts.getOriginalNode(statement);
    return index.take("insert", statement).flatMap((edit) => {
      if (edit.isWiring && sharesLoopVariables(ts, context.getCompilerOptions(), original)) {
        throw new BuildFailure([componentInOldLoop(original)]);
      }
      return this.generated.statements(edit.code, original);
    });
  }

  /** A component inside a function has its wiring in the same block. */
  private readonly visitInBlock = (node: ts.Node): ts.Node[] => [
    ...this.insertedBefore(node),
    this.visit(node)!,
  ];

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

  /** The comments of an import that is erased whole move to an empty statement, if they hold a licence. */
  private keepLicence(statement: ts.Statement, pruned: ts.Statement | undefined): ts.Statement[] {
    if (pruned) return [pruned];
    const original = this.ts.getOriginalNode(statement);
    if (original.pos < 0) return [];
    const comments = this.source.text.slice(original.pos, original.getStart(this.source));
    if (!holdsLicence(comments)) return [];
    return [this.ts.setTextRange(this.context.factory.createEmptyStatement(), original)];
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
    const hasStatements =
      ts.isBlock(node) || ts.isModuleBlock(node) || ts.isCaseOrDefaultClause(node);
    const visitor = hasStatements ? this.visitInBlock : this.visit;
    const visited = ts.visitEachChild(node, visitor, this.context);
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
      const at = before.name && before.name.pos >= 0 ? before.name.pos : toClass.start;
      if (!moved) return this.generated.members(code, at);
      const { members, hole } = this.generated.membersWithHole(code, moved.offset, at);
      return members.map((member) => this.fillIn(member, hole, moved.expression));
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
  private fillIn(member: ts.ClassElement, hole: ts.Node, expression: Span): ts.ClassElement {
    const { ts, context } = this;
    const fill = (node: ts.Node): ts.Node | undefined =>
      node === hole
        ? this.visit(nodeAt(ts, this.source, expression))
        : ts.visitEachChild(node, fill, context);
    return fill(member) as ts.ClassElement;
  }
}

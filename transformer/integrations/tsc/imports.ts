import type ts from "typescript";
import { isJavaScript } from "../../model/location.js";
import { isUsedAsValue, type TypeScript } from "./typescript.js";

/** `import a`, `import * as a` or `import { a }`. */
export type ImportBinding = ts.ImportClause | ts.NamespaceImport | ts.ImportSpecifier;

/**
 * Removes bindings from an import. TypeScript drops no type-only binding from an import that a transformer has
 * changed, so those go too, by TypeScript's own rules.
 */
export function withoutBindings(
  ts: TypeScript,
  context: ts.TransformationContext,
  node: ts.ImportDeclaration,
  isErased: (binding: ImportBinding) => boolean,
): ts.ImportDeclaration | undefined {
  const { factory } = context;
  const clause = node.importClause;
  if (!clause) return node;
  const bindings = bindingsOf(ts, clause);
  const left = bindings.filter((binding) => !isErased(binding));
  if (left.length === bindings.length) return node;
  if (clause.isTypeOnly || left.length === 0) return undefined;

  const options = context.getCompilerOptions();
  const keepsValues =
    options.verbatimModuleSyntax ||
    options.preserveValueImports ||
    isJavaScript(ts.getOriginalNode(node).getSourceFile()?.fileName ?? "");
  const kept = left.filter((binding) => {
    if (ts.isImportSpecifier(binding) && binding.isTypeOnly) return false;
    return keepsValues || !ts.getParseTreeNode(binding) || isUsedAsValue(context, binding);
  });
  if (kept.length === 0 && !options.verbatimModuleSyntax && !options.importsNotUsedAsValues) {
    return undefined;
  }

  const specifiers = kept.filter(ts.isImportSpecifier);
  const name = kept.includes(clause) ? clause.name : undefined;
  const list = specifiers.length > 0 || !name ? factory.createNamedImports(specifiers) : undefined;
  const updated = factory.updateImportClause(
    clause,
    false,
    name,
    kept.find(ts.isNamespaceImport) ?? list,
  );
  return factory.updateImportDeclaration(
    node,
    node.modifiers,
    updated,
    node.moduleSpecifier,
    node.attributes ?? node.assertClause,
  );
}

function bindingsOf(ts: TypeScript, clause: ts.ImportClause): ImportBinding[] {
  const { name, namedBindings } = clause;
  const bindings: ImportBinding[] = name ? [clause] : [];
  if (!namedBindings) return bindings;
  if (ts.isNamedImports(namedBindings)) return [...bindings, ...namedBindings.elements];
  return [...bindings, namedBindings];
}

/**
 * With `emitDecoratorMetadata`, the checker keeps the imports that a decorated class names in its types. These are the
 * names that only classes with no decorator left have kept in that way.
 */
export function namesKeptForMetadata(
  ts: TypeScript,
  context: ts.TransformationContext,
  before: ts.SourceFile,
  after: ts.SourceFile,
): ReadonlySet<string> {
  const options = context.getCompilerOptions();
  const names = new Set<string>();
  if (
    !options.emitDecoratorMetadata ||
    options.verbatimModuleSyntax ||
    options.preserveValueImports
  ) {
    return names;
  }

  const addTypeNames = (node: ts.Node, inClass: boolean): void => {
    if (inClass && ts.isTypeReferenceNode(node)) names.add(leftmost(ts, node.typeName).text);
    ts.forEachChild(node, (child) => addTypeNames(child, inClass || ts.isClassLike(node)));
  };
  const dropValueNames = (node: ts.Node, inDecorated: boolean): void => {
    if (ts.isImportDeclaration(node) || ts.isInterfaceDeclaration(node)) return;
    if (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword) return;
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node) && !inDecorated) return;
    if (ts.isIdentifier(node)) names.delete(node.text);
    // JSX calls its factory without naming it.
    if (ts.isJsxOpeningLikeElement(node) || ts.isJsxOpeningFragment(node)) {
      names.delete((options.jsxFactory ?? options.reactNamespace ?? "React").split(".")[0]);
    }
    const decorated = inDecorated || (ts.isClassLike(node) && hasDecorators(ts, node));
    const label =
      ts.isClassElement(node) || ts.isParameter(node) || ts.isPropertyAccessExpression(node)
        ? node.name
        : undefined;
    ts.forEachChild(node, (child) =>
      child === label && ts.isIdentifier(child) ? undefined : dropValueNames(child, decorated),
    );
  };
  addTypeNames(before, false);
  dropValueNames(after, false);
  return names;
}

function hasDecorators(ts: TypeScript, node: ts.ClassLikeDeclaration): boolean {
  const parts = [
    node,
    ...node.members,
    ...node.members.flatMap((member) => (ts.isFunctionLike(member) ? [...member.parameters] : [])),
  ];
  return parts.some((part) => ts.canHaveDecorators(part) && ts.getDecorators(part)?.length);
}

function leftmost(ts: TypeScript, name: ts.EntityName): ts.Identifier {
  return ts.isIdentifier(name) ? name : leftmost(ts, name.left);
}

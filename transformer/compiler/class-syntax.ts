import type ts from "typescript";
import { perTree } from "./per-tree.js";
import type { ClassNode } from "./syntax.js";

/** The parts of a class that every analysis asks about. On TypeScript 7, each step through a tree decodes a buffer. */
export interface ClassSyntax {
  readonly isAbstract: boolean;
  readonly typeParameters: readonly ts.TypeParameterDeclaration[];
  /** What it extends. */
  readonly base: ts.ExpressionWithTypeArguments | undefined;
  /** The constructor declarations that callers see: the overloads, if there are any. */
  readonly constructors: readonly ts.ConstructorDeclaration[];
  /** The members that have a decorator of any library. */
  readonly decoratedMembers: readonly ts.ClassElement[];
}

export const classSyntaxOf = perTree((syntax, node: ClassNode): ClassSyntax => {
  const members = [...node.members];
  const constructors = members.filter((member) => syntax.is(member, "Constructor"));
  const [base] = syntax.heritage(node, "ExtendsKeyword") as ts.ExpressionWithTypeArguments[];
  return {
    isAbstract: syntax.has(node, "Abstract"),
    typeParameters: syntax.typeParameters(node),
    base,
    constructors: constructors.length > 1 ? constructors.filter(({ body }) => !body) : constructors,
    decoratedMembers: members.filter((member) => syntax.decorators(member).length > 0),
  };
});

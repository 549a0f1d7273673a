import type ts from "typescript";
import {
  type ClassNode,
  type Expression,
  locateWhole,
  type Node,
  offsetsOf,
} from "../compiler/syntax.js";
import type { ClassModel } from "../model/class.js";
import type { Reader } from "./reader.js";
import { belongsToQuillon } from "./value.js";

/**
 * The classes with Quillon's decorators that mixin functions and casts put under an `extends` expression, innermost first.
 * They are found in the syntax, because a declared return type or a cast hides them from the checker.
 */
export function decoratedMixins(
  reader: Reader,
  base: Expression,
  seen = new Set<unknown>(),
): ClassNode[] {
  const { compiler, syntax, libraries, report } = reader;
  const node = syntax.inner(base);
  if (syntax.is(node, "CallExpression")) {
    return [...node.arguments, node.expression].flatMap((part) =>
      decoratedMixins(reader, part, seen),
    );
  }
  const name = syntax.is(node, "PropertyAccessExpression") ? node.name : node;
  const declarations = syntax.is(name, "Identifier") ? compiler.declarationsAt(name) : [];
  const named = declarations.find((one) => syntax.isClass(one));
  if (named) return passesOnDecorators(reader, reader.classes.at(named), seen) ? [named] : [];
  const declaration = declarations.findLast((one) =>
    syntax.is(one, "FunctionDeclaration", "VariableDeclaration", "MethodDeclaration"),
  );
  if (!declaration || seen.has(declaration)) return [];
  seen.add(declaration);
  if (declaration.getSourceFile().isDeclarationFile) {
    libraries.checkMixin(declaration, locateWhole(node));
    return [];
  }

  const { initializer } = declaration as ts.VariableDeclaration;
  const value = initializer && syntax.inner(initializer);
  if (syntax.is(value, "CallExpression", "Identifier", "PropertyAccessExpression")) {
    return decoratedMixins(reader, value, seen);
  }
  const classes = classesInside(reader, declaration);
  const decorated = classes.filter((one) =>
    [one, ...one.members].some((part) =>
      syntax
        .decorators(part)
        .some(({ expression }) => belongsToQuillon(reader.values.of(expression))),
    ),
  );
  if (decorated.length > 0 && classes.length > 1) {
    report({
      name: "invalid-declaration",
      location: locateWhole(node),
      headline: `${node.getText()} declares several classes, so which of their decorators apply is only known when the program runs.`,
      fix: "Give each class a mixin function of its own.",
    });
  }
  // A mixin may be built from others, as `class extends A(base)` or `return A(B(base))`.
  const parts =
    classes.length > 0
      ? classes
          .flatMap(
            (one) => syntax.heritage(one, "ExtendsKeyword") as ts.ExpressionWithTypeArguments[],
          )
          .map(({ expression }) => expression)
      : resultsOf(reader, value ?? declaration);
  return [...parts.flatMap((part) => decoratedMixins(reader, part, seen)), ...decorated];
}

function passesOnDecorators(
  reader: Reader,
  model: ClassModel | undefined,
  seen: Set<unknown>,
): boolean {
  if (!model || seen.has(model)) return false;
  seen.add(model);
  const { host, injected, hooks, listeners, providers, disposers } = model;
  if (
    host ||
    [injected, hooks, listeners, providers, disposers].some((members) => members.length > 0)
  ) {
    return true;
  }
  return model
    .bases()
    .some(
      (base) =>
        base.kind === "declared" &&
        passesOnDecorators(reader, reader.classes.of(base.declaration), seen),
    );
}

function classesInside({ syntax }: Reader, declaration: Node): ClassNode[] {
  const file = declaration.getSourceFile();
  const offsets = offsetsOf(file.text.slice(declaration.pos, declaration.end), "class").map(
    (offset) => offset + declaration.pos,
  );
  return syntax.nodesAt(file, offsets).filter((node) => syntax.isClass(node));
}

function resultsOf({ syntax }: Reader, node: Node): Expression[] {
  const { body } = node as ts.ArrowFunction;
  if (!syntax.is(body, "Block")) return body ? [body] : [];
  return [...body.statements].flatMap(
    (statement) => (syntax.is(statement, "ReturnStatement") && statement.expression) || [],
  );
}

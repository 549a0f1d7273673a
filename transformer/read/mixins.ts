// Finds the classes that mixin functions put under an `extends` expression. They are looked for in
// the syntax, because a declared return type or a cast hides them from the checker.
import type ts from "typescript";
import { classSyntaxOf } from "../compiler/class-syntax.js";
import { locateWhole } from "../compiler/locations.js";
import { type ClassNode, type Expression, type Node, offsetsOf } from "../compiler/syntax.js";
import type { ClassModel } from "../model/class.js";
import type { Reader } from "./reader.js";
import { belongsToQuillon } from "./value.js";

/**
 * The classes with Quillon's decorators, innermost first. `Bordered(Logged(Widget))` gives the
 * class inside `Logged`, and then the one inside `Bordered`.
 */
export function decoratedMixins(reader: Reader, base: Expression): ClassNode[] {
  return new MixinSearch(reader).under(base);
}

/** The class, function, variable or method that an expression names. */
export function declarationNamedBy(reader: Reader, expression: Expression): Node | undefined {
  const { compiler, syntax } = reader;
  const name = syntax.is(expression, "PropertyAccessExpression") ? expression.name : expression;
  const declarations = syntax.is(name, "Identifier") ? compiler.declarationsAt(name) : [];
  const mayBeMixin = (node: Node): boolean =>
    syntax.is(node, "FunctionDeclaration", "VariableDeclaration", "MethodDeclaration");
  return declarations.find((node) => syntax.isClass(node)) ?? declarations.findLast(mayBeMixin);
}

export function classesInside({ syntax }: Reader, declaration: Node): ClassNode[] {
  const file = declaration.getSourceFile();
  const text = file.text.slice(declaration.pos, declaration.end);
  const offsets = offsetsOf(text, "class").map((offset) => offset + declaration.pos);
  return syntax.nodesAt(file, offsets).filter((node) => syntax.isClass(node));
}

/** What a class extends, as it is written. */
export function baseOf({ syntax }: Reader, node: ClassNode): Expression | undefined {
  return classSyntaxOf(syntax, node).base?.expression;
}

class MixinSearch {
  /** Each is followed once, which also ends a mixin that calls itself. */
  private readonly seen = new Set<Node | ClassModel>();

  constructor(private readonly reader: Reader) {}

  under(expression: Expression): ClassNode[] {
    const { syntax, classes, libraries } = this.reader;
    const node = syntax.inner(expression);
    if (syntax.is(node, "CallExpression")) {
      return [...node.arguments, node.expression].flatMap((part) => this.under(part));
    }

    const declaration = declarationNamedBy(this.reader, node);
    if (syntax.isClass(declaration)) {
      return this.passesOnDecorators(classes.at(declaration)) ? [declaration] : [];
    }
    if (!declaration || this.seen.has(declaration)) return [];
    this.seen.add(declaration);
    if (!declaration.getSourceFile().isDeclarationFile) return this.madeBy(declaration, node);
    libraries.checkMixin(declaration, locateWhole(node));
    return [];
  }

  /** `declaration` is a function or variable, and `mention` is where it is named. */
  private madeBy(declaration: Node, mention: Node): ClassNode[] {
    const { syntax, report } = this.reader;
    const { initializer } = declaration as ts.VariableDeclaration;
    const value = initializer && syntax.inner(initializer);
    if (syntax.is(value, "CallExpression", "Identifier", "PropertyAccessExpression")) {
      return this.under(value);
    }

    const classes = classesInside(this.reader, declaration);
    // A mixin may be built from others, as `return A(B(base))` or `class extends A(base)`.
    if (classes.length === 0) {
      return this.resultsOf(value ?? declaration).flatMap((result) => this.under(result));
    }
    const decorated = classes.filter((node) => this.isDecorated(node));
    if (decorated.length > 0 && classes.length > 1) {
      report({
        name: "invalid-declaration",
        location: locateWhole(mention),
        headline: `${mention.getText()} declares several classes, so which of their decorators apply is only known when the program runs.`,
        fix: "Give each class a mixin function of its own.",
      });
    }
    const bases = classes.flatMap((node) => baseOf(this.reader, node) ?? []);
    return [...bases.flatMap((base) => this.under(base)), ...decorated];
  }

  private isDecorated(node: ClassNode): boolean {
    const { syntax, values } = this.reader;
    const decorators = [node, ...node.members].flatMap((part) => syntax.decorators(part));
    return decorators.some(({ expression }) => belongsToQuillon(values.of(expression)));
  }

  /** Whether a class, or one above it, has decorators that its subclasses inherit. */
  private passesOnDecorators(model: ClassModel | undefined): boolean {
    if (!model || this.seen.has(model)) return false;
    this.seen.add(model);
    const { host, injected, hooks, listeners, providers, disposers } = model;
    const members = [...injected, ...hooks, ...listeners, ...providers, ...disposers];
    if (host || members.length > 0) return true;

    const bases = model.bases().filter((base) => base.kind === "declared");
    return bases.some((base) => this.passesOnDecorators(this.reader.classes.of(base.declaration)));
  }

  private resultsOf(node: Node): Expression[] {
    const { syntax } = this.reader;
    const { body } = node as ts.ArrowFunction;
    if (!syntax.is(body, "Block")) return body ? [body] : [];
    const returns = [...body.statements].filter((one) => syntax.is(one, "ReturnStatement"));
    return returns.flatMap(({ expression }) => expression ?? []);
  }
}

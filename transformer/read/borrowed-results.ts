// Finds out from a provider's source whether it hands back an object of one of its parameters.
// At run time that cannot be told: a getter or method gives no sign of whose object it returns.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import type { Node, Syntax } from "../compiler/syntax.js";
import { type Borrowing, callStep, elementStep } from "../model/class.js";

type Source = Omit<Borrowing, "always">;

/** `undefined` stands for anything else, such as a new object. */
type Sources = (Source | undefined)[];

/** The methods of arrays and maps that give one of their elements. */
const lookUps = ["at", "find", "findLast", "get"];
const deepestCall = 3;

export function readBorrowings(
  compiler: Compiler,
  body: ts.ConciseBody,
  parameters: readonly ts.ParameterDeclaration[],
): Borrowing[] | undefined {
  if (parameters.length === 0) return undefined;
  const flow = new Flow(compiler, body);
  for (const [parameter, { name }] of parameters.entries()) {
    flow.assign(name, () => [{ parameter, path: [] }]);
  }
  const sources = flow.results();
  const borrowed = sources.flatMap((source) => (source && source.path?.length !== 0 ? source : []));
  if (borrowed.length === 0) return undefined;
  const always = sources.every((source) => source?.path?.length);
  const distinct = new Map(borrowed.map((source) => [JSON.stringify(source), source]));
  return [...distinct.values()].map((source) => ({ ...source, always }));
}

/** Follows the values in one function's body. */
class Flow {
  private readonly syntax: Syntax;
  private readonly returned: ts.Expression[] = [];
  /** For each variable, how to find the sources of each value that it is given. */
  private readonly variables = new Map<string, (() => Sources)[]>();
  private readonly following = new Set<string>();

  constructor(
    private readonly compiler: Compiler,
    body: ts.ConciseBody,
    /** The sources of `this`. */
    private readonly receivers: Sources = [undefined],
    private readonly depth = 0,
  ) {
    this.syntax = compiler.syntax;
    if (this.syntax.is(body, "Block")) this.collect(body);
    else this.returned.push(body as ts.Expression);
  }

  results(): Sources {
    return this.returned.flatMap((expression) => this.sourcesOf(expression));
  }

  assign(target: Node, sources: () => Sources): void {
    const { syntax, variables } = this;
    if (syntax.is(target, "Identifier")) {
      variables.set(target.text, [...(variables.get(target.text) ?? []), sources]);
      return;
    }
    if (!syntax.is(target, "ObjectBindingPattern", "ArrayBindingPattern")) return;
    const isObject = syntax.is(target, "ObjectBindingPattern");
    for (const element of target.elements) {
      if (!syntax.is(element, "BindingElement") || !element.name) continue;
      const step = isObject ? (element.propertyName ?? element.name).getText() : elementStep;
      const { initializer } = element;
      this.assign(element.name, () => [
        ...after(sources(), step),
        ...(initializer ? this.sourcesOf(initializer) : []),
      ]);
    }
  }

  private collect(node: Node): void {
    const { syntax } = this;
    const isFunction = (node as Partial<ts.FunctionLikeDeclaration>).parameters !== undefined;
    if (isFunction || syntax.isClass(node)) return;
    const part = node as Node;
    if (syntax.is(part, "ReturnStatement") && part.expression) this.returned.push(part.expression);
    if (syntax.is(part, "VariableDeclaration")) {
      const { name, initializer } = part;
      const loop = part.parent.parent;
      if (initializer) this.assign(name, () => this.sourcesOf(initializer));
      else if (syntax.is(loop, "ForOfStatement")) {
        this.assign(name, () => after(this.sourcesOf(loop.expression), elementStep));
      }
    }
    if (syntax.is(part, "BinaryExpression") && /^(\?\?|\|\|)?=$/.test(operatorOf(part))) {
      this.assign(part.left, () => this.sourcesOf(part.right));
    }
    part.forEachChild((child) => this.collect(child));
  }

  private sourcesOf(expression: ts.Expression): Sources {
    const { syntax } = this;
    const node: Node = syntax.inner(expression);
    if (syntax.is(node, "Identifier")) return this.sourcesOfName(node.text);
    if (syntax.is(node, "ThisKeyword")) return this.receivers;
    if (syntax.is(node, "AwaitExpression")) return this.sourcesOf(node.expression);
    if (syntax.is(node, "PropertyAccessExpression")) return this.sourcesOfProperty(node);
    if (syntax.is(node, "ElementAccessExpression")) {
      return after(this.sourcesOf(node.expression), elementStep);
    }
    if (syntax.is(node, "ConditionalExpression")) {
      return [...this.sourcesOf(node.whenTrue), ...this.sourcesOf(node.whenFalse)];
    }
    if (syntax.is(node, "BinaryExpression")) {
      const mayGiveLeft = ["??", "||"].includes(operatorOf(node));
      return [...(mayGiveLeft ? this.sourcesOf(node.left) : []), ...this.sourcesOf(node.right)];
    }
    return syntax.is(node, "CallExpression") ? this.sourcesOfCall(node) : [undefined];
  }

  private sourcesOfName(name: string): Sources {
    if (name === "undefined" || this.following.has(name)) return [];
    const assigned = this.variables.get(name);
    if (!assigned) return [undefined];
    this.following.add(name);
    const sources = assigned.flatMap((sourcesOfValue) => sourcesOfValue());
    this.following.delete(name);
    return sources;
  }

  private sourcesOfProperty({ expression, name }: ts.PropertyAccessExpression): Sources {
    const receivers = this.sourcesOf(expression);
    const getter = this.declarationOf(name, receivers);
    return this.throughBody(getter, receivers) ?? after(receivers, name.text);
  }

  private sourcesOfCall({ expression, arguments: args }: ts.CallExpression): Sources {
    const callee = this.syntax.inner(expression);
    if (this.syntax.is(callee, "PropertyAccessExpression")) {
      const receivers = this.sourcesOf(callee.expression);
      const method = this.declarationOf(callee.name, receivers);
      const isBuiltIn = method && this.compiler.isDefaultLibrary(method.getSourceFile());
      if (isBuiltIn && lookUps.includes(callee.name.text)) return after(receivers, elementStep);
      const held = this.throughBody(method, receivers);
      if (held) return held;
      if (args.length === 0) return after(after(receivers, callee.name.text), callStep);
    } else if (args.length === 0) return after(this.sourcesOf(callee), callStep);

    const given = [...args].flatMap((argument) => this.sourcesOf(argument));
    const whole = given.flatMap((source) => (source?.path?.length === 0 ? source : []));
    return [undefined, ...whole.map(({ parameter }) => ({ parameter }))];
  }

  /** Spares the checker where the receiver has nothing to do with a parameter. */
  private declarationOf(name: ts.MemberName, receivers: Sources): Node | undefined {
    const { compiler } = this;
    const matters = receivers.some((source) => source?.path);
    if (!matters) return undefined;
    // Of any other member, only a body says anything.
    const mayBeLookUp = lookUps.includes(name.text);
    return mayBeLookUp ? compiler.declarationsAt(name).at(0) : compiler.sourceDeclarationAt(name);
  }

  /** What a method or getter returns, if its source shows that all of it is held by its object. */
  private throughBody(member: Node | undefined, receivers: Sources): Sources | undefined {
    const { syntax, compiler, depth } = this;
    if (!syntax.is(member, "MethodDeclaration", "GetAccessor") || !member.body) return undefined;
    if (depth === deepestCall) return undefined;
    const results = new Flow(compiler, member.body, receivers, depth + 1).results();
    return results.length > 0 && results.every((source) => source?.path) ? results : undefined;
  }
}

function after(sources: Sources, step: string): Sources {
  return sources.map((source) =>
    source?.path ? { ...source, path: [...source.path, step] } : source,
  );
}

function operatorOf({ operatorToken }: ts.BinaryExpression): string {
  return operatorToken.getText();
}

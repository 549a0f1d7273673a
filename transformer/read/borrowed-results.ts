// Finds out from a provider's source whether it hands back an object of one of its parameters.
// At run time that cannot be told: a getter or method gives no sign of whose object it returns.
import type ts from "typescript";
import type { Node, Syntax } from "../compiler/syntax.js";
import type { Borrowing } from "../model/class.js";

/** Where a value comes from: a parameter itself, a member of it, or a call that was given it. */
interface Source {
  readonly parameter: number;
  readonly via: "itself" | "member" | "call";
}

/** `undefined` stands for anything else, such as a new object. */
type Sources = (Source | undefined)[];

/** `parameters` has their names, in order. */
export function readBorrowings(
  syntax: Syntax,
  body: ts.ConciseBody,
  parameters: readonly (string | undefined)[],
): Borrowing[] | undefined {
  if (parameters.length === 0) return undefined;
  const sources = new Flow(syntax, body, parameters).results();
  const borrowed = sources.flatMap((source) => (source && source.via !== "itself" ? source : []));
  if (borrowed.length === 0) return undefined;
  const always = sources.every((source) => source?.via === "member");
  const positions = new Set(borrowed.map(({ parameter }) => parameter));
  return [...positions].map((parameter) => ({ parameter, always }));
}

class Flow {
  private readonly returned: ts.Expression[] = [];
  /** For each local variable, how to find the sources of each value that it is given. */
  private readonly variables = new Map<string, (() => Sources)[]>();
  private readonly following = new Set<string>();

  constructor(
    private readonly syntax: Syntax,
    body: ts.ConciseBody,
    private readonly parameters: readonly (string | undefined)[],
  ) {
    if (syntax.is(body, "Block")) this.collect(body);
    else this.returned.push(body as ts.Expression);
  }

  results(): Sources {
    return this.returned.flatMap((expression) => this.sourcesOf(expression));
  }

  private collect(node: Node): void {
    const { syntax } = this;
    const isFunction = (node as Partial<ts.FunctionLikeDeclaration>).parameters !== undefined;
    if (isFunction || syntax.isClass(node)) return;
    const part = node as Node;
    if (syntax.is(part, "ReturnStatement") && part.expression) this.returned.push(part.expression);
    if (syntax.is(part, "VariableDeclaration") && part.initializer) {
      const { name, initializer } = part;
      this.assign(name, () => this.sourcesOf(initializer));
    }
    if (syntax.is(part, "BinaryExpression") && /^(\?\?|\|\|)?=$/.test(operatorOf(part))) {
      this.assign(part.left, () => this.sourcesOf(part.right));
    }
    part.forEachChild((child) => this.collect(child));
  }

  private assign(target: Node, sources: () => Sources): void {
    const { syntax, variables } = this;
    if (syntax.is(target, "Identifier")) {
      variables.set(target.text, [...(variables.get(target.text) ?? []), sources]);
    } else if (syntax.is(target, "ObjectBindingPattern")) {
      for (const { name } of target.elements) this.assign(name, () => sources().map(memberOf));
    }
  }

  private sourcesOf(expression: ts.Expression): Sources {
    const { syntax } = this;
    const node: Node = syntax.inner(expression);
    if (syntax.is(node, "Identifier")) return this.sourcesOfName(node.text);
    if (syntax.is(node, "AwaitExpression")) return this.sourcesOf(node.expression);
    if (syntax.is(node, "PropertyAccessExpression") || syntax.is(node, "ElementAccessExpression")) {
      return this.sourcesOf(node.expression).map(memberOf);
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
    const parameter = this.parameters.indexOf(name);
    const assigned = this.variables.get(name);
    if (parameter < 0 && !assigned) return [undefined];
    this.following.add(name);
    const sources = (assigned ?? []).flatMap((sourcesOfValue) => sourcesOfValue());
    this.following.delete(name);
    return parameter < 0 ? sources : [{ parameter, via: "itself" }, ...sources];
  }

  /** `host.pool()` gives a member. `host.open(name)` and `host.pool().connect()` make something. */
  private sourcesOfCall({ expression, arguments: args }: ts.CallExpression): Sources {
    const callee = this.syntax.inner(expression);
    if (args.length === 0 && this.syntax.is(callee, "PropertyAccessExpression")) {
      const receivers = this.sourcesOf(callee.expression);
      return receivers.map((source) => (source?.via === "itself" ? memberOf(source) : undefined));
    }
    const given = [...args].flatMap((argument) => this.sourcesOf(argument));
    const calls = given.map((source): Source | undefined =>
      source?.via === "itself" ? { ...source, via: "call" } : undefined,
    );
    return [undefined, ...calls];
  }
}

function memberOf(source: Source | undefined): Source | undefined {
  return source?.via === "itself" ? { ...source, via: "member" } : source;
}

function operatorOf({ operatorToken }: ts.BinaryExpression): string {
  return operatorToken.getText();
}

// Short ways to write the plan's expressions and statements.
import type { Declaration, DeclaredKey, Key } from "../../model/keys/key.js";
import type {
  Expression,
  Field,
  GlobalName,
  HelperName,
  Parameter,
  Pattern,
  RuntimeName,
  Statement,
  Uses,
} from "./code.js";

export const thisObject: Expression = { kind: "this" };
export const nothing: Expression = { kind: "literal", value: undefined };

export function literal(value: string | number | boolean): Expression {
  return { kind: "literal", value };
}

export function isNothing(expression: Expression): boolean {
  return expression.kind === "literal" && expression.value === undefined;
}

export function named(name: string): Expression {
  return { kind: "name", name };
}

export function builtIn(name: GlobalName): Expression {
  return { kind: "global", name };
}

export function member(object: Expression, name: string): Expression {
  return { kind: "member", object, name };
}

export function fieldOf(object: Expression, field: Field): Expression {
  return { kind: "field", object, field };
}

export function call(callee: Expression, args: readonly Expression[] = []): Expression {
  return { kind: "call", callee, args };
}

export function callMethod(
  object: Expression,
  name: string,
  args: readonly Expression[] = [],
): Expression {
  return call(member(object, name), args);
}

export function construct(callee: Expression, args: readonly Expression[] = []): Expression {
  return { kind: "new", callee, args };
}

export function array(elements: readonly Expression[]): Expression {
  return { kind: "array", elements };
}

export function spread(operand: Expression): Expression {
  return { kind: "spread", operand };
}

export function awaited(operand: Expression): Expression {
  return { kind: "await", operand };
}

export function not(operand: Expression): Expression {
  return { kind: "not", operand };
}

export function binary(
  left: Expression,
  operator: Extract<Expression, { kind: "binary" }>["operator"],
  right: Expression,
): Expression {
  return { kind: "binary", operator, operands: [left, right] };
}

export function anyOf(operands: readonly Expression[]): Expression {
  return { kind: "binary", operator: "||", operands };
}

export function conditional(
  test: Expression,
  whenTrue: Expression,
  whenFalse: Expression,
): Expression {
  return { kind: "conditional", test, whenTrue, whenFalse };
}

export function assign(target: Expression, value: Expression): Expression {
  return { kind: "assign", operator: "=", target, value };
}

export function assignIfUnset(target: Expression, value: Expression): Expression {
  return { kind: "assign", operator: "??=", target, value };
}

export function arrow(
  parameters: readonly Parameter[],
  body: readonly Statement[],
  isAsync = false,
): Expression {
  return { kind: "arrow", parameters, body, isAsync };
}

/** `() => value` */
export function thunk(value: Expression): Expression {
  return arrow([], [returns(value)]);
}

export function run(value: Expression): Statement {
  return { kind: "expression", value };
}

export function set(target: Expression, value: Expression): Statement {
  return run(assign(target, value));
}

export function returns(value?: Expression): Statement {
  return { kind: "return", value };
}

export function constant(pattern: Pattern, value: Expression): Statement {
  return { kind: "const", pattern, value };
}

export function when(test: Expression, body: readonly Statement[]): Statement {
  return { kind: "if", test, body };
}

export function throwError(message: string): Statement {
  return { kind: "throw", value: construct(builtIn("Error"), [literal(message)]) };
}

/** The arguments that pass these parameters on. */
export function argumentsFor(parameters: readonly Parameter[]): Expression[] {
  return parameters.map(({ name, isRest }) => (isRest ? spread(named(name)) : named(name)));
}

/** Builds the expressions that name something outside the generated code, and records them. */
export class Outside implements Uses {
  readonly declarations = new Set<Declaration>();
  readonly runtime = new Set<RuntimeName>();
  readonly helpers = new Set<HelperName>();

  declaration(
    declaration: Declaration,
    key?: DeclaredKey,
    typeArguments?: readonly Key[],
  ): Expression {
    this.declarations.add(declaration);
    return { kind: "declaration", declaration, key, typeArguments };
  }

  fromRuntime(name: RuntimeName): Expression {
    this.runtime.add(name);
    return { kind: "runtime", name };
  }

  callRuntime(name: RuntimeName, args: readonly Expression[]): Expression {
    return call(this.fromRuntime(name), args);
  }

  callHelper(name: HelperName, args: readonly Expression[]): Expression {
    this.helpers.add(name);
    return call({ kind: "helper", name }, args);
  }
}

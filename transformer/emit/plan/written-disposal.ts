// The disposal of a subcomponent whose objects come in a fixed order (`disposal-order.ts`).
//
// Once it has made the last of them, it has them all, and no disposer can make another. So `$close`
// only has to release its fields, the last first. The component is its own entry in the list of its
// parent's children, and opening it allocates nothing else.
//
// Anything less usual is left to a lifetime, which `$toLifetime` fills from the fields:
// disposal before the last object is made, a provider that hands back a held object, and an
// ancestor's search for an object.
import { type Component, type GraphNode, isDisposable } from "../../graph/graph.js";
import { Body } from "./body.js";
import {
  anyOf,
  argumentsFor,
  array,
  assign,
  call,
  callMethod,
  construct,
  fieldOf,
  literal,
  member,
  named,
  not,
  nothing,
  returns,
  run,
  set,
  when,
} from "./build.js";
import { usesCell } from "./class-layout.js";
import type { Expression, Field, Method, Parameter, Statement } from "./code.js";
import { disposerOf } from "./disposal.js";
import { wordsFor } from "./names.js";
import { mayReturnUnowned } from "./ownership.js";
import type { TreeLayout } from "./tree-layout.js";

export const disposedField: Field = {
  name: "$disposed",
  type: { kind: "boolean" },
  startsUnset: false,
};

const siblingFields = ["$older", "$newer"].map((name): Field => ({
  name,
  type: { kind: "child" },
  startsUnset: true,
}));

/** The fields that the component needs for this, and their first values. */
export function writtenDisposalFields(body: Body): [Field, Expression][] {
  const lateLifetime = { ...body.tree.lifetimeField(body.component), startsUnset: true };
  const unset = lifetimeAbove(body) ? [lateLifetime, ...siblingFields] : [lateLifetime];
  return [
    [disposedField, literal(false)],
    ...unset.map((field): [Field, Expression] => [field, nothing]),
  ];
}

/** The lifetime of the nearest disposable ancestor. */
export function lifetimeAbove(body: Body): Expression | undefined {
  const above = body.component.parent?.chain.findLast(isDisposable);
  return above && body.lifetimeOf(above);
}

export function linkToParent(body: Body, method: "link" | "unlink"): Statement[] {
  const above = lifetimeAbove(body);
  return above ? [run(callMethod(above, method, [body.self]))] : [];
}

export function writtenDisposalMethods(tree: TreeLayout, component: Component): Method[] {
  const order = tree.fixedOrderOf(component)!;
  const newBody = (): Body => new Body(tree, component);
  const methods = [dispose(newBody()), close(newBody(), order), toLifetime(newBody(), order)];
  if (!order.every(mayReturnUnowned)) methods.push(keeper(newBody(), "$keep", keepNew));
  if (order.some(mayReturnUnowned)) methods.push(keeper(newBody(), "$keepProvided", keepProvided));
  return methods;
}

/** A method that each new value passes through, with its disposer if it has one. */
function keeper(
  body: Body,
  name: string,
  statementFor: (body: Body, args: Expression[]) => Statement,
): Method {
  const type = { kind: "type-parameter" } as const;
  const parameters: Parameter[] = [{ name: body.locals.fresh("object"), type }];
  if (body.tree.fixedOrderOf(body.component)!.some(({ disposal }) => disposal)) {
    parameters.push({ name: body.locals.fresh("disposer"), type: { kind: "disposer" } });
  }
  const args = argumentsFor(parameters);
  const statements = [statementFor(body, args), returns(args[0])];
  return { kind: "method", name, isGeneric: true, parameters, result: type, body: statements };
}

/** Once there is a lifetime, it lists the objects too. */
function keepNew(body: Body, args: Expression[]): Statement {
  const object = body.lifetimeOf(body.component);
  return run(call({ kind: "member", object, name: "own", isOptional: true }, args));
}

function keepProvided(body: Body, args: Expression[]): Statement {
  const { self, outside } = body;
  const isHeld = callMethod(self, "$holds", [args[0]]);
  const adopted = outside.callRuntime("adopt", [callMethod(self, "$toLifetime"), ...args]);
  return when(anyOf([body.lifetimeOf(body.component), isHeld]), [run(adopted)]);
}

function dispose(body: Body): Method {
  const name = body.locals.fresh("errors");
  const errors = named(name);
  return {
    kind: "method",
    name: { symbol: "dispose" },
    parameters: [],
    result: { kind: "void" },
    body: [
      { kind: "const", pattern: name, type: { kind: "unknown-array" }, value: array([]) },
      run(callMethod(body.self, "$close", [errors])),
      when(member(errors, "length"), [run(body.outside.callRuntime("rethrow", [errors]))]),
    ],
  };
}

function close(body: Body, order: readonly GraphNode[]): Method {
  const { self } = body;
  const name = body.locals.fresh("errors");
  const errors = named(name);
  const disposed = fieldOf(self, disposedField);
  const isIncomplete = order.slice(-1).map((last) => not(cacheOf(body, last)));
  const byLifetime = callMethod(callMethod(self, "$toLifetime"), "$close", [errors]);
  const releases = order.toReversed().flatMap((node) => release(body, node, errors));
  return {
    kind: "method",
    name: "$close",
    parameters: [{ name, type: { kind: "unknown-array" } }],
    result: { kind: "void" },
    body: [
      when(disposed, [returns()]),
      when(anyOf([body.lifetimeOf(body.component), ...isIncomplete]), [run(byLifetime), returns()]),
      set(disposed, literal(true)),
      ...releases,
      run(callMethod(self, "$forget")),
    ],
  };
}

/**
 * The object decides, even where its type shows no disposer. Testing it here is nearly free, since
 * this place sees one class. The runtime sees them all.
 */
function release(body: Body, node: GraphNode, errors: Expression): Statement[] {
  const { component, outside, locals } = body;
  const released = (args: Expression[]): Statement =>
    run(outside.callRuntime("release", [errors, literal(component.name), ...args]));
  if (!seemsPlain(body, node)) return [released(objectAndDisposer(body, node))];

  const name = locals.fresh(wordsFor(node));
  const object = named(name);
  const hasDisposer = anyOf([
    { kind: "symbol-member", object, symbol: "dispose" },
    { kind: "symbol-member", object, symbol: "asyncDispose" },
  ]);
  return [
    {
      kind: "const",
      pattern: name,
      type: { kind: "maybe-disposable" },
      value: cacheOf(body, node),
    },
    when(hasDisposer, [released([object])]),
  ];
}

/** Whether it is a new object whose type is an object type that shows no way to dispose it. */
function seemsPlain({ tree }: Body, node: GraphNode): boolean {
  const { key, nullable } = node.binding;
  if (node.disposal || usesCell(node) || nullable || key.kind !== "declared") return false;
  return tree.catalog.showsDisposal?.(key) === false;
}

function toLifetime(body: Body, order: readonly GraphNode[]): Method {
  const { self, component, outside, statements } = body;
  const field = body.lifetimeOf(body.component);
  statements.push(when(field, [returns(field)]));
  const args = [literal(component.name), self, literal(false)];
  const made = construct(outside.fromRuntime("ComponentLifetime"), args);
  const lifetime = body.declare("lifetime", made);
  for (const node of order) {
    statements.push(run(callMethod(lifetime, "own", objectAndDisposer(body, node))));
  }
  statements.push(returns(assign(field, lifetime)));
  const result = { kind: "lifetime" } as const;
  return { kind: "method", name: "$toLifetime", parameters: [], result, body: statements };
}

function cacheOf({ self, layout }: Body, node: GraphNode): Expression {
  return fieldOf(self, layout.cache(node, "value"));
}

/** The object is `undefined` if it was never made, and the runtime passes over that. */
function objectAndDisposer(body: Body, node: GraphNode): Expression[] {
  const stored = cacheOf(body, node);
  const inCell: Expression = { kind: "member", object: stored, name: "value", isOptional: true };
  return [usesCell(node) ? inCell : stored, ...disposerOf(body, node)];
}

// Expressions for requests.
//
// An asynchronous binding's `start` method gives a promise of a box, `[value]`, so that a value
// which merely has a `then` is not unwrapped.
//
// Asynchronous start. `asyncComponent` makes its eager bindings in `create()`, and after that they
// count as synchronous. Code that can run before then must still wait for the eager bindings under
// what it asks for: its prerequisites. With eager `Db` and `Cache(Repo)`, and a plain `Repo(Db)`,
// `Cache` awaits `after([this.$startDb()], () => this.$repo())`. A request that can also be made
// later, such as a `Provider<Promise<Repo>>`, tests `$started` first, and then does not wait.
import { outlastsStart } from "../../graph/asynchrony.js";
import type { Callee } from "../../graph/binding.js";
import { type Edge, type GraphNode, isCached, isPending } from "../../graph/graph.js";
import { getOrAdd } from "../../model/maps.js";
import { Body } from "./body.js";
import {
  argumentsFor,
  array,
  arrow,
  awaited,
  builtIn,
  callMethod,
  conditional,
  fieldOf,
  member,
  not,
  nothing,
  returns,
  run,
  thunk,
  when,
} from "./build.js";
import { canConstruct, newChild } from "./children.js";
import type { Expression, Method, Parameter, Statement } from "./code.js";
import { wordsFor } from "./names.js";
import { makeValue } from "./recipe.js";
import { promiseOf, valueType } from "./types.js";
import { actual, isOneExpression } from "./usage.js";

type Arguments = readonly Expression[];

/** A request's value, from its wrapper at `from` inwards. `args` go to a factory's target. */
export function requestValue(body: Body, edge: Edge, from = 0, args: Arguments = []): Expression {
  const wrapper = edge.wrappers.at(from);
  switch (wrapper) {
    case undefined:
      return edge.target ? targetValue(body, edge.target, args) : nothing;
    case "promise":
      // Whoever gets this promise may never await it.
      return body.outside.callRuntime("handled", [promiseFor(body, edge, from)]);
    case "provider":
      return functionFor(body, edge, from, []);
    case "factory":
      return functionFor(body, edge, from, factoryParameters(body, edge));
    case "lazy": {
      const remember = edge.wrappers[from + 1] === "promise" ? "lazyPromise" : "lazy";
      return body.outside.callRuntime(remember, [functionFor(body, edge, from, [])]);
    }
  }
}

export function factoryParameters(body: Body, edge: Edge): Parameter[] {
  return edge.passed!.map(({ name, key, optional }) => ({
    name: body.locals.fresh(name),
    type: { kind: "key", key },
    isOptional: optional,
  }));
}

function functionFor(body: Body, edge: Edge, at: number, parameters: Parameter[]): Expression {
  const args = argumentsFor(parameters);
  const isAsync = edge.wrappers[at + 1] === "promise";
  const valueOf = isAsync ? promisedValue : requestValue;
  const result = body.withoutConstants(() => valueOf(body, edge, at + 1, args));
  return arrow(parameters, [returns(result)], isAsync);
}

/** The promise for the wrapper at `at`. It comes from an async method, so a throw is a rejection. */
export function promiseFor(body: Body, edge: Edge, at: number): Expression {
  const { target } = edge;
  const isInnermost = at === edge.wrappers.length - 1;
  const isShared = target && isPending(target) && isInnermost;
  const method = getOrAdd(body.layout.promiseMethods, isShared ? target : {}, (): Method => {
    const words = target ? wordsFor(target) : edge.request.name;
    const name = body.layout.freshMethod(`${words} promise`);
    const value = promisedValue(new Body(body.tree, body.component), edge, at);
    const result = target && isInnermost ? promiseOf(valueType(target)) : undefined;
    return { kind: "method", name, isAsync: true, parameters: [], result, body: [returns(value)] };
  });
  return callMethod(body.self, method.name as string);
}

/** What an async function returns for the promise wrapper at `at`. */
export function promisedValue(
  body: Body,
  edge: Edge,
  at: number,
  args: Arguments = [],
): Expression {
  const isInnermost = at === edge.wrappers.length - 1;
  const box = isInnermost ? boxFor(body, edge, args) : undefined;
  if (!box) return requestValue(body, edge, at + 1, args);
  return { kind: "element", array: awaited(box), index: 0 };
}

/** The target's box or a promise of it, if there may be anything to wait for. */
export function boxFor(body: Body, edge: Edge, args: Arguments = []): Expression | undefined {
  const { target } = edge;
  if (!target) return undefined;
  if (isPending(target)) return start(body, target, args);
  const prerequisites = body.tree.prerequisitesOf(edge);
  if (prerequisites.length === 0) return undefined;

  // This may appear twice, so it is never written in place.
  const value = (): Expression => reach(body, actual(target), args);
  const starts = prerequisites.map((node) => start(body, node));
  const waiting = target.eager
    ? starts[0]
    : body.outside.callRuntime("after", [array(starts), thunk(value())]);
  return outlastsStart(edge) ? conditional(hasStarted(body), array([value()]), waiting) : waiting;
}

/** A statement that waits for all that these requests need, if that is nothing once the root has started. */
export function waitWhileStarting(body: Body, edges: readonly Edge[]): Statement | undefined {
  const alwaysWaits = (edge: Edge): boolean =>
    (edge.target !== undefined && isPending(edge.target)) || !outlastsStart(edge);
  if (edges.some(alwaysWaits)) return undefined;
  const prerequisites = new Set(edges.flatMap((edge) => body.tree.prerequisitesOf(edge)));
  if (prerequisites.size === 0) return undefined;
  const starts = [...prerequisites].map((node) => start(body, node));
  return when(not(hasStarted(body)), [run(awaitAll(array(starts)))]);
}

export function awaitAll(promises: Expression): Expression {
  return awaited(callMethod(builtIn("Promise"), "all", [promises]));
}

/** The value of a node that need not be awaited. An unscoped one that is used once is written in place. */
export function targetValue(body: Body, target: GraphNode, args: Arguments = []): Expression {
  const node = actual(target);
  const known = body.constants.get(node) ?? withoutMethod(body, node, args);
  if (known) return known;
  if (node.binding.kind === "subcomponent") return callGetter(body, node, args);
  const fitsInPlace = !isCached(node) && isOneExpression(node) && body.tree.usage.isUsedOnce(node);
  const inPlace = fitsInPlace ? body.writeInPlace(() => makeValue(body, node, args)) : undefined;
  return inPlace ?? callGetter(body, node, args);
}

/** The value of a node, with none of the code that makes it. */
function reach(body: Body, node: GraphNode, args: Arguments): Expression {
  return withoutMethod(body, node, args) ?? callGetter(body, node, args);
}

/** The expression for a node that needs no method. */
function withoutMethod(body: Body, node: GraphNode, args: Arguments): Expression | undefined {
  const { binding, owner } = node;
  if (binding.kind === "self") return body.instanceOf(owner);
  if (binding.kind === "subcomponent") {
    return canConstruct(body, binding.child) ? newChild(body, binding, args) : undefined;
  }
  const source = binding.kind === "module" ? binding.module : binding;
  const input = "input" in source && binding.kind !== "dependency" ? source.input : undefined;
  return input && fieldOf(body.instanceOf(owner), body.tree.of(owner).input(input));
}

function callGetter(body: Body, node: GraphNode, args: Arguments): Expression {
  body.tree.called.add(node);
  return callMethod(
    body.instanceOf(node.owner),
    body.tree.of(node.owner).method(node, "get"),
    args,
  );
}

export function start(body: Body, target: GraphNode, args: Arguments = []): Expression {
  const node = actual(target);
  body.tree.called.add(node);
  const name = body.tree.of(node.owner).method(node, "start");
  return callMethod(body.instanceOf(node.owner), name, args);
}

function hasStarted(body: Body): Expression {
  return fieldOf(body.instanceOf(body.tree.graph.root), body.tree.startedField());
}

/** What to call to run a provider or a disposer. */
export function calleeValue(body: Body, callee: Callee, receiver?: GraphNode): Expression {
  switch (callee.kind) {
    case "function":
      return body.outside.declaration(callee.declaration, undefined, callee.args);
    case "static-method":
      return member(
        body.outside.declaration(callee.module.instance.model.declaration),
        callee.name,
      );
    case "instance-method":
      return member(targetValue(body, receiver!), callee.name);
  }
}

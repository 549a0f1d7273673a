// The methods behind one binding that is not written in place.
import { type GraphNode, isCached } from "../../graph/graph.js";
import { Body } from "./body.js";
import {
  argumentsFor,
  array,
  arrow,
  callMethod,
  fieldOf,
  literal,
  named,
  nothing,
  returns,
  run,
  set,
  when,
} from "./build.js";
import { cachedValue, fillOnce, readStored, storedValue } from "./caching.js";
import { bindingText, type MethodRole } from "./class-layout.js";
import type { Expression, Method, Parameter, Statement } from "./code.js";
import { checkAlive, waitingLifetime } from "./disposal.js";
import { injectByClass } from "./entry-methods.js";
import { makeValue, parametersOf, withElementsAwaited } from "./recipe.js";
import type { TreeLayout } from "./tree-layout.js";
import { runType, valueType } from "./types.js";

export function bindingMethods(tree: TreeLayout, node: GraphNode): Method[] {
  const newBody = (): Body => new Body(tree, node.owner);
  if (node.binding.kind === "injector") return [injector(newBody(), node)];
  if (!node.awaited) {
    return [isCached(node) ? cachedGetter(newBody(), node) : unscopedGetter(newBody(), node)];
  }
  if (!isCached(node)) return unscopedRun(newBody(), node);
  const methods = [startSharedRun(newBody(), node), sharedRun(newBody(), node)];
  return node.eager ? [eagerGetter(newBody(), node), ...methods] : methods;
}

function method(
  body: Body,
  node: GraphNode,
  role: MethodRole,
  parameters: readonly Parameter[],
  statements: readonly Statement[],
): Method {
  return {
    kind: "method",
    name: body.layout.method(node, role),
    parameters,
    result: role === "get" ? valueType(node) : runType(node),
    body: statements,
  };
}

/** Does what an inject entry point does, for a function that is itself injected. */
function injector(body: Body, node: GraphNode): Method {
  const parameters = parametersOf(body, node);
  const injected = { label: node.binding.label, targets: node.targets };
  const { isAsync, statements } = injectByClass(body, injected, named(parameters[0].name));
  return { ...method(body, node, "get", parameters, statements), isAsync, result: undefined };
}

function cachedGetter(body: Body, node: GraphNode): Method {
  return method(body, node, "get", [], cachedValue(body, node));
}

function unscopedGetter(body: Body, node: GraphNode): Method {
  const parameters = parametersOf(body, node);
  const value = makeValue(body, node, argumentsFor(parameters));
  if (node.binding.kind !== "members") body.statements.push(returns(value));
  return method(body, node, "get", parameters, body.statements);
}

/** Each request gets a run of its own, which disposal may have to wait for. */
function unscopedRun(body: Body, node: GraphNode): Method[] {
  const parameters = parametersOf(body, node);
  const args = argumentsFor(parameters);
  const value = withElementsAwaited(node, makeValue(body, node, args));
  const statements = [...body.statements, returns(array([value]))];
  const lifetime = waitingLifetime(body);
  if (!lifetime) return [{ ...method(body, node, "start", parameters, statements), isAsync: true }];

  const making = callMethod(body.self, body.layout.method(node, "make"), args);
  return [
    method(body, node, "start", parameters, [
      returns(body.outside.callRuntime("track", [lifetime, making])),
    ]),
    { ...method(body, node, "make", parameters, statements), isAsync: true },
  ];
}

/**
 * Concurrent requests share one promise, which is forgotten if it rejects. Only async functions
 * call this method, so what it throws is a rejection.
 */
function startSharedRun(body: Body, node: GraphNode): Method {
  const field = body.layout.cache(node, "run");
  const make = (inner: Body): Expression => {
    const making = inner.declare("run", callMethod(inner.self, inner.layout.method(node, "make")));
    const forget = arrow([], [set(fieldOf(inner.self, field), nothing)]);
    inner.statements.push(run(callMethod(making, "catch", [forget])));
    const lifetime = waitingLifetime(inner);
    return lifetime ? inner.outside.callRuntime("track", [lifetime, making]) : making;
  };
  const statements = fillOnce(body, node, { field, isGuarded: true, make, read: (run) => run });
  return method(body, node, "start", [], statements);
}

function sharedRun(body: Body, node: GraphNode): Method {
  const place = fieldOf(body.self, body.layout.cache(node, "value"));
  body.statements.push(...checkAlive(body, node));
  const value = storedValue(body, node);
  body.statements.push(set(place, value), returns(array([readStored(node, place)])));
  return { ...method(body, node, "make", [], body.statements), isAsync: true };
}

/** Gives a binding that `create()` has awaited. */
function eagerGetter(body: Body, node: GraphNode): Method {
  const place = fieldOf(body.self, body.layout.cache(node, "value"));
  const refusal = body.outside.callRuntime("notReady", [literal(bindingText(node.binding))]);
  const statements = [
    when(place, [returns(readStored(node, place))]),
    ...checkAlive(body, node),
    returns(refusal),
  ];
  return method(body, node, "get", [], statements);
}

// The members that implement a component's interface.
import { type Edge, type EntryPointNode, type InjectTarget, isCached } from "../../graph/graph.js";
import { Body } from "./body.js";
import {
  argumentsFor,
  arrow,
  awaited,
  binary,
  call,
  fieldOf,
  member,
  named,
  returns,
  run,
  throwError,
  when,
} from "./build.js";
import { cachedValue } from "./caching.js";
import type { Expression, Method, Parameter, Statement } from "./code.js";
import {
  boxFor,
  factoryParameters,
  promisedValue,
  promiseFor,
  requestValue,
  targetValue,
} from "./requests.js";
import type { TreeLayout } from "./tree-layout.js";
import type { Type } from "./types.js";
import { isGiven } from "./usage.js";

type Implementation = Omit<Method, "name" | "result">;

export function entryMethod(tree: TreeLayout, entry: EntryPointNode): Method {
  const { name } = entry.point;
  const result: Type = {
    kind: "written",
    origin: { kind: "member", owner: entry.owner.model.key, name },
  };
  return { ...implement(new Body(tree, entry.owner), entry), name, result };
}

function implement(body: Body, entry: EntryPointNode): Implementation {
  const [edge] = entry.edges;
  switch (entry.kind) {
    case "forwarded":
      return forward(body, entry);
    case "inject":
      return inject(body, entry);
    case "factory":
      return requestMethod(body, edge, 1, factoryParameters(body, edge));
    case "request":
      if (entry.point.kind === "method") return requestMethod(body, edge, 0, []);
      return { kind: "getter", parameters: [], body: requestGetter(body, edge) };
  }
}

/** `from` skips the wrapper that the method itself stands for. */
function requestMethod(
  body: Body,
  edge: Edge,
  from: number,
  parameters: Parameter[],
): Implementation {
  const args = argumentsFor(parameters);
  if (edge.wrappers[from] === "promise") {
    const statements = [returns(promisedValue(body, edge, from, args))];
    return { kind: "method", isAsync: true, parameters, body: statements };
  }
  return { kind: "method", parameters, body: returnRequest(body, edge, from, args) };
}

function requestGetter(body: Body, edge: Edge): Statement[] {
  if (edge.wrappers[0] === "promise") return [returns(promiseFor(body, edge, 0))];
  return returnRequest(body, edge, 0, []);
}

/** A scoped binding that only this entry point asks for is cached right here. */
function returnRequest(body: Body, edge: Edge, from: number, args: Expression[]): Statement[] {
  const { target, wrappers } = edge;
  const isCachedHere =
    wrappers.length === 0 &&
    target?.owner === body.component &&
    isCached(target) &&
    !isGiven(target) &&
    !target.awaited &&
    // A module is also reached as the receiver of its methods.
    target.binding.kind !== "module" &&
    body.tree.usage.isUsedOnce(target);
  return isCachedHere ? cachedValue(body, target) : [returns(requestValue(body, edge, from, args))];
}

function parameterType({ owner, point }: EntryPointNode, index?: number): Type {
  return {
    kind: "written",
    origin: { kind: "member-parameter", owner: owner.model.key, name: point.name, index },
  };
}

function forward(body: Body, entry: EntryPointNode): Implementation {
  const { point, owner } = entry;
  const dependency = fieldOf(body.self, body.layout.input(owner.model.inputs[point.forwardedTo!]));
  const source = member(dependency, point.name);
  if (point.kind === "property") return { kind: "getter", parameters: [], body: [returns(source)] };

  const parameters = [
    { name: body.locals.fresh("args"), isRest: true, type: parameterType(entry) },
  ];
  const statements = [returns(call(source, argumentsFor(parameters)))];
  if (!point.optional) return { kind: "method", parameters, body: statements };
  // An optional method is there just when the dependency has it.
  const method = binary(source, "&&", arrow(parameters, statements));
  return { kind: "getter", parameters: [], body: [returns(method)] };
}

function inject(body: Body, entry: EntryPointNode): Implementation {
  const parameter = { name: body.locals.fresh("target"), type: parameterType(entry, 0) };
  const { isAsync, statements } = injectByClass(body, entry, named(parameter.name));
  return { kind: "method", isAsync, parameters: [parameter], body: statements };
}

/** Tests the object against each class, most derived first, and injects it as the first that fits. */
export function injectByClass(
  body: Body,
  { label, targets }: Pick<EntryPointNode, "label" | "targets">,
  object: Expression,
): { isAsync: boolean; statements: Statement[] } {
  const isAsync = targets.every(givesPromise);
  const injectAs = (target: InjectTarget, isLast: boolean): Statement[] => {
    const statements = injection(body, target, object);
    if (givesPromise(target) && !isAsync) return [returns(call(arrow([], statements, true)))];
    return target.returnsTarget || isLast ? statements : [...statements, returns()];
  };

  const tested = targets.filter(({ isDefault }) => !isDefault);
  const statements = tested.map((target) => {
    const candidate = body.outside.declaration(target.instance.model.declaration);
    return when(binary(object, "instanceof", candidate), injectAs(target, false));
  });
  const fallback = targets.find(({ isDefault }) => isDefault);
  if (fallback) {
    statements.push(...injectAs(fallback, true));
  } else {
    const classes = tested.map(({ instance }) => instance.model.declaration.name).join(", ");
    statements.push(throwError(`${label} was given an object that is none of: ${classes}`));
  }
  return { isAsync, statements };
}

function givesPromise({ edge }: InjectTarget): boolean {
  return edge.wrappers.length > 0;
}

function injection(body: Body, target: InjectTarget, object: Expression): Statement[] {
  const { edge, returnsTarget } = target;
  const box = givesPromise(target) ? boxFor(body, edge, [object]) : undefined;
  const injected = run(box ? awaited(box) : targetValue(body, edge.target!, [object]));
  return returnsTarget ? [injected, returns(object)] : [injected];
}

// The code that makes one binding's value, with no thought of caching it.
import type { Injected } from "../../graph/binding.js";
import type { Edge, GraphNode } from "../../graph/graph.js";
import type { ClassInstance } from "../../model/catalog.js";
import type { InjectedMember, MapKey } from "../../model/class.js";
import type { InterfaceMember } from "../../model/component.js";
import type { CollectionForm } from "../../model/keys/forms.js";
import type { Body } from "./body.js";
import {
  array,
  awaited,
  binary,
  builtIn,
  call,
  callMethod,
  constant,
  construct,
  fieldOf,
  isNothing,
  literal,
  member,
  named,
  nothing,
  run,
  set,
  spread,
  when,
  withoutTrailingUndefined,
} from "./build.js";
import type { Expression, Parameter } from "./code.js";
import { lent } from "./disposal.js";
import { awaitAll, boxFor, calleeValue, requestValue, waitWhileStarting } from "./requests.js";

/** The parameters of a node's method: a factory's arguments, or the object to inject. */
export function parametersOf(body: Body, node: GraphNode): Parameter[] {
  const { binding, edges, reachedBy } = node;
  if (binding.kind === "members") {
    return [
      { name: body.locals.fresh("target"), type: { kind: "key", key: binding.instance.key } },
    ];
  }
  if (binding.kind !== "factory") return [];
  const injectedCount = edges.filter((edge) => !edge.member).length;
  const owner = binding.instance.key;
  return Array.from({ length: binding.passed }, (_, position) => ({
    name: body.locals.fresh(reachedBy.passed?.[position]?.name ?? "argument"),
    type: {
      kind: "written",
      origin: { kind: "constructor-parameter", owner, index: injectedCount + position },
    },
  }));
}

/**
 * Gives the expression for a new value of the node, after adding to `body` the statements that must
 * come first. `passed` has an argument for each of `parametersOf`.
 */
export function makeValue(body: Body, node: GraphNode, passed: readonly Expression[]): Expression {
  const { binding, edges, owner } = node;
  const settled = (value: Expression): Expression =>
    binding.asynchronous ? awaited(value) : value;
  switch (binding.kind) {
    case "provider": {
      const args = withoutTrailingUndefined(requestValues(body, node, edges));
      return settled(call(calleeValue(body, binding.callee, node.receiver), args));
    }
    case "class":
    case "factory": {
      const constructorEdges = edges.filter((edge) => !edge.member);
      const args = [...requestValues(body, node, constructorEdges), ...passed];
      const made = construct(classValue(body, binding.instance), withoutTrailingUndefined(args));
      if (binding.members.length === 0) return made;
      const target = body.declare(binding.instance.model.declaration.name, made);
      return injectMembers(body, node, binding, target);
    }
    case "members":
      return injectMembers(body, node, binding, passed[0]);
    case "module":
      return construct(classValue(body, binding.module.instance));
    case "input":
    case "dependency": {
      const input = fieldOf(body.instanceOf(owner), body.tree.of(owner).input(binding.input));
      const value = binding.kind === "input" ? input : readMember(input, binding.member);
      return lent(body, owner, settled(value));
    }
    case "collection":
      return collection(body, node, binding.form);
    case "alias":
      return requestValues(body, node, edges)[0];
    case "listed":
    case "self":
    case "subcomponent":
      throw new Error(`${binding.label} is never made by a method`);
  }
}

function classValue(body: Body, { model, key }: ClassInstance): Expression {
  return body.outside.declaration(model.declaration, key);
}

function readMember(object: Expression, { name, kind, optional }: InterfaceMember): Expression {
  const callee = member(object, name);
  if (kind === "property") return callee;
  return { kind: optional ? "optional-call" : "call", callee, args: [] };
}

/** The values of some of a node's requests. They start left to right, and are awaited together. */
function requestValues(body: Body, node: GraphNode, edges: readonly Edge[]): Expression[] {
  const plainValues = (): Expression[] => edges.map((edge) => requestValue(body, edge));
  if (!node.awaited) return plainValues();

  const mayWait = (edge: Edge): boolean => edge.wrappers.length === 0;
  const wait = waitWhileStarting(body, edges.filter(mayWait));
  if (wait) {
    body.statements.push(wait);
    return plainValues();
  }
  const boxes = edges.map((edge) => (mayWait(edge) ? boxFor(body, edge) : undefined));
  if (!boxes.some(Boolean)) return plainValues();
  if (edges.length > 1) return awaitTogether(body, edges, boxes);
  const name = body.locals.fresh(edges[0].request.name);
  body.statements.push(constant([name], awaited(boxes[0]!)));
  return [named(name)];
}

function awaitTogether(
  body: Body,
  edges: readonly Edge[],
  boxes: readonly (Expression | undefined)[],
): Expression[] {
  const runs: Expression[] = [];
  const patterns: string[][] = [];
  const values = edges.map((edge, index) => {
    const box = boxes[index];
    if (!box) {
      const value = requestValue(body, edge);
      return isNothing(value) ? value : body.declare(edge.request.name, value);
    }
    // A later request may throw before anything awaits this one.
    runs.push(body.declare(`${edge.request.name} run`, body.outside.callRuntime("handled", [box])));
    const name = body.locals.fresh(edge.request.name);
    patterns.push([name]);
    return named(name);
  });
  body.statements.push(constant(patterns, awaitAll(array(runs))));
  return values;
}

function injectMembers(
  body: Body,
  node: GraphNode,
  { instance, members }: Injected,
  target: Expression,
): Expression {
  for (const injected of members) {
    const { name, location } = injected;
    const edges = node.edges.filter((edge) => edge.member?.name === name);
    const values = requestValues(body, node, edges);
    const place: Expression = {
      kind: "member",
      object: target,
      name,
      injected: { into: instance.key, location },
    };
    if (injected.kind === "method") callInjected(body, injected, place, values);
    else setInjected(body, edges[0], place, values[0]);
  }
  return target;
}

function callInjected(
  body: Body,
  { asynchronous }: InjectedMember,
  method: Expression,
  args: readonly Expression[],
): void {
  const result = call(method, withoutTrailingUndefined(args));
  body.statements.push(run(asynchronous ? awaited(result) : result));
}

/** A field that gets `undefined` is left alone, so that its default applies. */
function setInjected(body: Body, edge: Edge, field: Expression, value: Expression): void {
  if (isNothing(value)) return;
  const mayBeUndefined = edge.target?.binding.nullable && edge.wrappers.length === 0;
  if (!mayBeUndefined) {
    body.statements.push(set(field, value));
    return;
  }
  const local = body.declare(edge.request.name, value);
  body.statements.push(when(binary(local, "!==", nothing), [set(field, local)]));
}

function collection(body: Body, node: GraphNode, form: CollectionForm): Expression {
  const values = requestValues(body, node, node.edges);
  const items = array(values.map((value, index) => item(body, node.edges[index], value)));
  switch (form) {
    case "array":
      return items;
    case "set":
      return construct(builtIn("Set"), [items]);
    case "map":
      return construct(builtIn("Map"), [items]);
  }
}

function item(body: Body, edge: Edge, value: Expression): Expression {
  const contribution = edge.contribution!;
  switch (contribution.kind) {
    case "element":
      return value;
    case "elements":
      // Below ES2015 a spread takes only arrays.
      return spread(callMethod(builtIn("Array"), "from", [value]));
    case "entry":
      return array([mapKeyValue(body, contribution.mapKey), value]);
  }
}

function mapKeyValue(body: Body, mapKey: MapKey): Expression {
  return mapKey.kind === "class" ? body.outside.declaration(mapKey.value) : literal(mapKey.value);
}

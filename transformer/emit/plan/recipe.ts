// The code that makes one binding's value, with no thought of caching it.
import type { Argument, Edge, GraphNode } from "../../graph/graph.js";
import type { ClassInstance } from "../../model/catalog.js";
import type { MapKey } from "../../model/class.js";
import type { InterfaceMember } from "../../model/component.js";
import type { CollectionForm } from "../../model/keys/forms.js";
import { argumentValues, requestValues } from "./arguments.js";
import type { Body } from "./body.js";
import {
  array,
  awaited,
  binary,
  builtIn,
  call,
  callMethod,
  construct,
  fieldOf,
  isNothing,
  member,
  nothing,
  run,
  set,
  spread,
  when,
} from "./build.js";
import { inputParameters, newChild } from "./children.js";
import type { Expression, Parameter } from "./code.js";
import { lent } from "./disposal.js";
import { awaitAll, calleeValue } from "./requests.js";
import { passedType } from "./types.js";

/** The parameters of a node's method: a factory's arguments, or the object to inject. */
export function parametersOf(body: Body, { binding, reachedBy }: GraphNode): Parameter[] {
  if (binding.kind === "members" || binding.kind === "injector") {
    const key =
      binding.kind === "members" ? binding.instance.key : binding.signature.parameters[0].key;
    return [{ name: body.locals.fresh("target"), type: { kind: "key", key } }];
  }
  if (binding.kind === "subcomponent") return inputParameters(body, binding.child);
  if (!("positions" in binding)) return [];
  return binding.positions.map((position, index) => ({
    name: body.locals.fresh(reachedBy.passed?.[index]?.name ?? "argument"),
    type: passedType(binding, position),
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
    case "provider":
    case "function-factory": {
      const args = argumentValues(body, node, node.arguments, passed);
      return settled(call(calleeValue(body, binding.callee, node.receiver), args));
    }
    case "class":
    case "factory": {
      const args = argumentValues(body, node, node.arguments, passed);
      const made = construct(classValue(body, binding.instance), args);
      if (node.injections.length === 0) return made;
      const target = body.declare(binding.instance.model.declaration.name, made);
      return injectMembers(body, node, binding.instance, target);
    }
    case "members":
      return injectMembers(body, node, binding.instance, passed[0]);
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
    case "bind":
      return requestValues(body, node, edges)[0];
    case "subcomponent":
      return newChild(body, binding, passed);
    case "injector":
    case "listed":
    case "self":
      throw new Error(`${binding.label} is not made from its requests`);
  }
}

/** The value for the node's users: `made`, with any promises among its elements awaited. */
export function withElementsAwaited({ binding }: GraphNode, made: Expression): Expression {
  return binding.awaitsElements ? awaitAll(made) : made;
}

function classValue(body: Body, { model, key }: ClassInstance): Expression {
  return body.outside.declaration(model.declaration, key);
}

function readMember(object: Expression, { name, kind, optional }: InterfaceMember): Expression {
  const callee = member(object, name);
  if (kind === "property") return callee;
  return { kind: optional ? "optional-call" : "call", callee, args: [] };
}

function injectMembers(
  body: Body,
  node: GraphNode,
  instance: ClassInstance,
  target: Expression,
): Expression {
  for (const injection of node.injections) {
    const { name, kind, location, asynchronous } = injection.member;
    const values = argumentValues(body, node, injection.arguments);
    const injected = { into: instance.key, location };
    const place: Expression = { kind: "member", object: target, name, injected };
    if (kind === "method") {
      const result = call(place, values);
      body.statements.push(run(asynchronous ? awaited(result) : result));
    } else {
      setInjected(body, injection.arguments[0], place, values[0] ?? nothing);
    }
  }
  return target;
}

/** A field that gets `undefined` is left alone, so that its default applies. */
function setInjected(body: Body, argument: Argument, field: Expression, value: Expression): void {
  if (isNothing(value)) return;
  const edge = argument.kind === "request" ? argument.edge : undefined;
  if (!edge?.target?.binding.nullable || edge.wrappers.length > 0) {
    body.statements.push(set(field, value));
    return;
  }
  const local = body.declare(edge.request.name, value);
  body.statements.push(when(binary(local, "!==", nothing), [set(field, local)]));
}

function collection(body: Body, node: GraphNode, form: CollectionForm): Expression {
  const values = requestValues(body, node, node.edges);
  const parts = values.map((value, index) => item(body, node.edges[index], value));
  // What is spread is a new array already.
  const [first] = parts;
  const items = parts.length === 1 && first.kind === "spread" ? first.operand : array(parts);
  switch (form) {
    case "array":
      return items;
    case "set":
      return construct({ kind: "global", name: "Set", key: node.binding.key }, [items]);
    case "map":
      return construct({ kind: "global", name: "Map", key: node.binding.key }, [items]);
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
  if (mapKey.kind === "class") return body.outside.declaration(mapKey.value);
  return { kind: "literal", value: mapKey.value, key: mapKey.type };
}

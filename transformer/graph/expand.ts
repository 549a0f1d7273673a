// What each kind of binding asks for.
import { type ClassInstance, substituteSignature } from "../model/catalog.js";
import type { InjectedMember, Request } from "../model/class.js";
import { keyFault } from "../model/keys/forms.js";
import type { BindingOf } from "./binding.js";
import { addElements } from "./collections.js";
import { findDisposer } from "./disposers.js";
import { type Argument, type Edge, type GraphNode, isDisposable } from "./graph.js";
import { addInjectTargets } from "./inject-targets.js";
import type { Resolver } from "./resolver.js";

/** Adds a node's requests, and resolves them. */
export function expand(resolver: Resolver, node: GraphNode): void {
  addRequests(resolver, node);
  if (!node.binding.scope || !isDisposable(node.owner)) return;
  const disposer = findDisposer(resolver, node);
  if (disposer) {
    node.disposal = { disposer, receiver: resolver.receiver(disposer.callee, node.reachedBy) };
  }
}

function addRequests(resolver: Resolver, node: GraphNode): void {
  const { binding, reachedBy } = node;
  switch (binding.kind) {
    case "provider":
      node.receiver = resolver.receiver(binding.callee, reachedBy);
      return addArguments(resolver, node, binding.signature.parameters);
    case "function-factory":
      return addArguments(resolver, node, binding.signature.parameters, binding.positions);
    case "class":
    case "factory": {
      const parameters = constructorOf(resolver, binding.instance, reachedBy) ?? [];
      addArguments(resolver, node, parameters, binding.kind === "factory" ? binding.positions : []);
      return addInjections(resolver, node, binding.members);
    }
    case "members":
      return addInjections(resolver, node, binding.members);
    case "injector":
      return addInjectTargets(resolver, node, [binding.signature]);
    case "alias":
    case "bind":
      return addTarget(resolver, node, binding);
    case "collection":
      return addElements(resolver, node);
    // These need nothing. A listed class is never a node: requests go on to its `class` binding.
    case "input":
    case "dependency":
    case "self":
    case "module":
    case "subcomponent":
    case "listed":
      return;
  }
}

/** The parameters of a class's one constructor. Reports a class that has no such thing. */
export function constructorOf(
  { catalog, problems }: Resolver,
  { model, key }: ClassInstance,
  edge: Edge,
): readonly Request[] | undefined {
  const overloads = model.constructors();
  const only =
    overloads.length === 1 ? substituteSignature(catalog.keys, overloads[0], key) : undefined;
  if (only && !only.rest) return only.parameters;
  const { name, location } = model.declaration;
  problems.add({
    name: "invalid-declaration",
    location,
    edge,
    identity: `${location.file} ${name}`,
    headline: `The constructor of ${name} has ${only ? "a rest parameter" : "several overloads"}, so it does not say what to inject.`,
    fix: `Give ${name} one constructor with plain parameters, or make it in a @Provides method.`,
  });
  return undefined;
}

/** `passedPositions` are the parameters that a factory's caller fills. */
function addArguments(
  resolver: Resolver,
  node: GraphNode,
  parameters: readonly Request[],
  passedPositions: readonly number[] = [],
): void {
  for (const [position, parameter] of parameters.entries()) {
    const index = passedPositions.indexOf(position);
    const argument: Argument =
      index < 0 ? argumentFor(resolver, node, parameter) : { kind: "passed", index };
    node.arguments.push(argument);
  }
}

function addInjections(
  resolver: Resolver,
  node: GraphNode,
  members: readonly InjectedMember[],
): void {
  for (const member of members) {
    const args = member.requests.map((request) => argumentFor(resolver, node, request, { member }));
    node.injections.push({ member, arguments: args });
  }
}

/** A required object parameter whose type has no binding is filled property by property. */
function argumentFor(
  resolver: Resolver,
  node: GraphNode,
  parameter: Request,
  extra?: Pick<Edge, "member">,
): Argument {
  const properties = parameter.optional ? undefined : parameter.properties?.();
  if (!properties) return { kind: "request", edge: resolver.request(node, parameter, extra) };

  const edge = resolver.edge(node, parameter, extra);
  if (!keyFault(edge.key) && resolver.resolve(edge)) return { kind: "request", edge };
  node.edges.pop();
  return {
    kind: "object",
    properties: properties.map((property) => resolver.request(node, property, extra)),
  };
}

/** An alias or a bind is a node only if it keeps an object, or if its target needs a request of its own. */
function addTarget(
  resolver: Resolver,
  node: GraphNode,
  binding: BindingOf<"alias" | "bind">,
): void {
  const key = targetKeyOf(binding);
  const request = { key, optional: false, name: "implementation", location: binding.location };
  if (binding.kind === "bind" && binding.target.kind === "key") {
    resolver.request(node, request);
  } else {
    const edge = resolver.edge(node, request);
    resolver.bind(edge, resolver.next(edge, binding)!);
  }
}

function targetKeyOf(binding: BindingOf<"alias" | "bind">): Request["key"] {
  if (binding.kind === "alias") return binding.target;
  return binding.target.kind === "key" ? binding.target.key : binding.target.provider.key;
}

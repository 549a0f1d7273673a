import { instanceOf } from "../model/catalog.js";
import type { Signature } from "../model/class.js";
import type { EntryPoint } from "../model/component.js";
import { isPrimitive, type Key } from "../model/keys/key.js";
import { resolveFactory } from "./factories.js";
import type { Component, EntryPointNode } from "./graph.js";
import { addInjectTargets } from "./inject-targets.js";
import type { Resolver } from "./resolver.js";
import { attachedBy } from "./tree.js";
import { withoutPromise } from "./wrappers.js";

/** Decides what each member of a component's interface means, and starts its requests. */
export function addEntryPoints(resolver: Resolver, owner: Component): void {
  for (const point of owner.model.entryPoints) addEntryPoint(resolver, owner, point);
}

/** The first shape that fits decides. */
function addEntryPoint(resolver: Resolver, owner: Component, point: EntryPoint): void {
  const { name, location, optional } = point;
  const add = (kind: EntryPointNode["kind"]): EntryPointNode => {
    const label = `${owner.name}.${name}${point.kind === "method" ? "()" : ""}`;
    const node = { point, owner, kind, label, edges: [], targets: [] };
    owner.entries.push(node);
    return node;
  };
  const addRequest = (key: Key): void => {
    resolver.request(add("request"), { key, optional, name, location });
  };

  if (point.forwardedTo !== undefined) {
    add("forwarded");
    resolver.used.add(owner.model.inputs[point.forwardedTo]);
    return;
  }
  if (point.kind === "property") return addRequest(point.type);

  const { overloads } = point;
  const [signature] = overloads;
  if (attachedBy(resolver.catalog, owner, point)) {
    addFactory(resolver, add("factory"), signature);
  } else if (overloads.length > 0 && overloads.every(isInjectShaped)) {
    addInjectTargets(resolver, add("inject"), overloads);
  } else if (overloads.length !== 1) {
    resolver.problems.invalid(
      location,
      `${owner.name}.${name} has overloads, which only an inject method may have.`,
      "Give each overload a name of its own.",
    );
  } else if (signature.parameters.length === 0) {
    addRequest(signature.result);
  } else {
    addFactory(resolver, add("factory"), signature);
  }
}

function addFactory(resolver: Resolver, node: EntryPointNode, signature: Signature): void {
  const { name, location } = node.point;
  const { result } = signature;
  const edge = resolver.edge(node, { key: result, optional: false, name, location });
  edge.wrappers = [];
  if (resolveFactory(resolver, edge, signature)) return;

  edge.optional = false;
  const returnsClass =
    instanceOf(resolver.catalog, edge.key) && withoutPromise(result) === edge.key;
  if (returnsClass) return resolver.leaveUnmet(edge);
  resolver.problems.add({
    name: "invalid-factory",
    location,
    edge,
    path: [],
    headline: `${node.label} takes parameters, so it is a factory, and ${resolver.catalog.source.typeText(result, location)} is not an injectable class, a subcomponent or the result of a function in provides.`,
    fix: "Return an @Inject class whose constructor ends with these parameters, add a function that takes them to provides, or remove the parameters.",
    echoesCompiler:
      result.unreadablePart?.kind === "unreadable" && result.unreadablePart.unresolved,
  });
}

function isInjectShaped({ parameters, rest, result }: Signature): boolean {
  if (parameters.length !== 1 || rest) return false;
  const given = withoutPromise(result);
  return isPrimitive(given, "void") || given === parameters[0].key;
}

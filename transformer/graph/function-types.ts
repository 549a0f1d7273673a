// What a function type means where it has no binding of its own.
import type { Signature } from "../model/class.js";
import { isVoid, keyFault } from "../model/keys/forms.js";
import type { Key } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import { attachedChild, resolveFactory } from "./factories.js";
import type { Component, Edge } from "./graph.js";
import { hasInjectedMembers } from "./inject-targets.js";
import type { Resolver } from "./resolver.js";
import { asProviderOf, plainResultOf, type Wanted } from "./wrappers.js";

/** Resolves a factory, an injector, or a plain `() => T`. Returns false if the key is none of them. */
export function resolveFunctionType(resolver: Resolver, edge: Edge): boolean {
  const signature = resolver.catalog.signatureOf(edge.key);
  if (!signature) return resolveProviderOfChild(resolver, edge);
  if (resolveFactory(resolver, edge, signature)) return true;
  // An optional callback keeps its default.
  if (edge.optional) return false;
  return resolveInjector(resolver, edge, signature) || resolveAsProvider(resolver, edge);
}

/** `Provider<Child>` and `Provider<Promise<Child>>` are functions from no inputs to the subcomponent. */
function resolveProviderOfChild(resolver: Resolver, edge: Edge): boolean {
  const { key, wrappers, from } = edge;
  const givesPromise = wrappers.at(-1) === "promise";
  const outer = givesPromise ? wrappers.slice(0, -1) : wrappers;
  if (outer.at(-1) !== "provider" || !attachedChild(resolver, from.owner, key)) return false;
  edge.wrappers = outer.slice(0, -1);
  resolveFactory(resolver, edge, { parameters: [], rest: false, result: key });
  if (givesPromise) edge.wrappers = [...edge.wrappers, "promise"];
  return true;
}

/** `(target: T) => void`, where `T` has `@Inject` members. */
function resolveInjector(resolver: Resolver, edge: Edge, signature: Signature): boolean {
  const { parameters, rest, result } = signature;
  if (parameters.length !== 1 || rest || parameters[0].optional) return false;
  if (result.kind === "union" || !isVoid(result)) return false;
  if (!hasInjectedMembers(resolver, edge.from.owner, parameters[0].key)) return false;
  edge.wrappers = [...edge.wrappers, "factory"];
  edge.passed = parameters;
  return resolver.bind(edge, resolver.implicit.injector(edge.key, signature));
}

/** `() => T` acts as `Provider<T>`. */
function resolveAsProvider(resolver: Resolver, edge: Edge): boolean {
  const { catalog } = resolver;
  const result = plainResultOf(catalog, edge);
  if (!result) return false;
  const inner = asProviderOf(catalog.keys, edge, result);
  // What `() => number` lacks is a binding of the function, since a number can have none.
  if (keyFault(inner.key)) return false;

  const { key, wrappers, optional, acceptsUndefined, wrappersWhenAbsent } = edge;
  const outer: Wanted = { key, wrappers, optional, acceptsUndefined, wrappersWhenAbsent };
  Object.assign(edge, inner);
  if (resolver.resolve(edge)) return true;
  const makesChild = catalog.componentNamed(inner.key)?.kind === "subcomponent";
  const blamesFunction = makesChild || isLikelyMeantWhole(key, edge.from.owner);
  if (blamesFunction && !edge.optional) Object.assign(edge, outer);
  return false;
}

/** A function type that has a name, or that a binding spells out too, was probably meant to be bound itself. */
function isLikelyMeantWhole(key: Key, asker: Component): boolean {
  if (key.kind !== "declared") return false;
  if (!key.declaration.anonymous) return true;
  const isLookalike = (other: Key): boolean =>
    other.kind === "declared" &&
    other.declaration.anonymous === true &&
    keyText(other) === keyText(key);
  return asker.chain.some(({ table }) => table.all.some((other) => isLookalike(other.key)));
}

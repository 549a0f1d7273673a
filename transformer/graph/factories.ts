import { instanceOf } from "../model/catalog.js";
import type { Request, Signature } from "../model/class.js";
import { isKnown, type Key } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import type { Component, Edge } from "./graph.js";
import type { Resolver } from "./resolver.js";

/** Resolves a function type that has no binding of its own. Returns false if it is no factory. */
export function resolveFunction(resolver: Resolver, edge: Edge, key: Key): boolean {
  const signature = resolver.catalog.signatureOf(key);
  if (signature) return resolveFactory(resolver, edge, signature);
  // `Provider<Child>` is a function from no inputs to the subcomponent.
  const child =
    edge.wrappers.at(-1) === "provider" ? attachedChild(resolver, edge.from.owner, key) : undefined;
  if (!child) return false;
  edge.wrappers = edge.wrappers.slice(0, -1);
  return resolveFactory(resolver, edge, { parameters: [], rest: false, result: key });
}

export function resolveFactory(resolver: Resolver, edge: Edge, signature: Signature): boolean {
  const { catalog, implicit, problems } = resolver;
  const { parameters, result } = signature;
  const made = isKnown(result, "Promise") ? result.args[0] : result;
  const become = (wrapper: "factory" | "provider"): void => {
    edge.wrappers = [...edge.wrappers, wrapper, ...(made === result ? [] : (["promise"] as const))];
    edge.passed = parameters;
    edge.key = made;
  };
  const reject = (headline: string, fix: string): true => {
    problems.add({ name: "invalid-factory", location: edge.request.location, edge, headline, fix });
    return true;
  };
  const name = keyText(made);

  const child = attachedChild(resolver, edge.from.owner, made);
  if (child) {
    const { inputs } = child.model;
    const misfit =
      findMisfit(resolver, signature, inputs, "input") ??
      (inputs.slice(parameters.length).every(({ optional }) => optional)
        ? undefined
        : "it has too few parameters");
    if (misfit) {
      return reject(
        `This function cannot make ${name}: ${misfit}.`,
        `Take the inputs of ${name}, in order: (${listText(inputs)}).`,
      );
    }
    become("factory");
    return resolver.bind(edge, implicit.subcomponent(child));
  }

  const instance =
    made.unreadablePart || made.hasTypeParameters ? undefined : instanceOf(catalog, made);
  const explicit = resolver.explicit(edge, made);
  const injectable = instance?.model.injectable
    ? implicit.class(instance, instance.model.scope)
    : undefined;
  // A provider of the class takes no parameters, and may itself use the factory. An override is never passed over.
  const isPassedOver =
    injectable &&
    parameters.length > 0 &&
    explicit?.kind !== "listed" &&
    !explicit?.override?.entry;
  const chosen =
    explicit && !isPassedOver && (instance || explicit.kind === "alias") ? explicit : injectable;
  if (!chosen) return false;
  if (parameters.length === 0) {
    become("provider");
    return resolver.bind(edge, chosen);
  }

  const binding = resolver.follow(edge, chosen);
  if (binding.scope) {
    return reject(
      `${name} has the scope ${binding.scope.name}, so there is one of it, and a factory cannot pass it parameters.`,
      `Remove the scope from ${name}, so that each call makes a new one. To share one among several objects, make these parameters the inputs of a subcomponent.`,
    );
  }
  if (binding.kind !== "class") {
    return reject(
      `${name} comes from ${binding.label}, to which a factory cannot pass parameters.`,
      `Give the function type an alias, and add a @Provides method that returns that alias: a function that makes the ${name}.`,
    );
  }
  const all = resolver.constructorOf(binding.instance, edge);
  if (!all) return true;
  const misfit = findMisfit(
    resolver,
    signature,
    all.slice(-parameters.length),
    "constructor parameter",
  );
  if (misfit) {
    return reject(
      `This function cannot make ${name}: ${misfit}.`,
      `A factory's parameters fill the last parameters of the constructor, in order. ${binding.label} takes (${listText(all)}).`,
    );
  }
  become("factory");
  return resolver.bind(edge, implicit.factory(binding.instance, parameters.length));
}

/** The nearest attachment of a subcomponent. */
function attachedChild(
  { catalog }: Resolver,
  component: Component,
  key: Key,
): Component | undefined {
  const model = catalog.componentNamed(key);
  return (
    model &&
    component.chain.flatMap(({ children }) => children).findLast((child) => child.model === model)
  );
}

function findMisfit(
  { catalog }: Resolver,
  { parameters, rest }: Signature,
  slots: readonly Request[],
  slotKind: string,
): string | undefined {
  const { keys } = catalog;
  if (rest) return "it has a rest parameter";
  if (parameters.length > slots.length) return "it has too many parameters";
  for (const [index, parameter] of parameters.entries()) {
    const slot = slots[index];
    const [given, wanted] = [keys.defined(parameter.key), keys.defined(slot.key)];
    const mayLack =
      (parameter.optional || given.optional) &&
      !(slot.optional || wanted.optional) &&
      wanted.key !== keys.primitive("unknown") &&
      wanted.key !== keys.primitive("any");
    // The compiler lets a string pass for a class with no members.
    const isNoInstance =
      given.key.kind === "primitive" &&
      given.key.name !== "any" &&
      instanceOf(catalog, wanted.key) !== undefined;
    if (mayLack || isNoInstance || catalog.isAssignable(given.key, wanted.key) === false) {
      return `its parameter ${listText([parameter])} does not fit the ${slotKind} ${listText([slot])}`;
    }
  }
  return undefined;
}

function listText(requests: readonly Request[]): string {
  return requests.map(({ name, key }) => `${name}: ${keyText(key)}`).join(", ");
}

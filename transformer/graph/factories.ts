import { instanceOf } from "../model/catalog.js";
import type { Request, Signature } from "../model/class.js";
import { isKnown, type Key } from "../model/keys/key.js";
import type { Binding, BindingOf, ExplicitBinding } from "./binding.js";
import { constructorOf } from "./expand.js";
import { matchInputs, matchParameters } from "./factory-parameters.js";
import type { Component, Edge } from "./graph.js";
import type { Resolver } from "./resolver.js";
import { parametersText } from "./wording.js";

/** Resolves a function that makes a subcomponent, a class, or the result of a function in `provides`. Returns false if it makes none. */
export function resolveFactory(resolver: Resolver, edge: Edge, signature: Signature): boolean {
  return new Factory(resolver, edge, signature).resolve();
}

/** The nearest attachment of a subcomponent. */
export function attachedChild(
  { catalog }: Resolver,
  component: Component,
  key: Key,
): Component | undefined {
  const model = catalog.componentNamed(key);
  if (!model) return undefined;
  const attached = component.chain.flatMap(({ children }) => children);
  return attached.findLast((child) => child.model === model);
}

class Factory {
  /** The result, without its promise and its `undefined`. */
  private readonly product: Key;
  private readonly givesPromise: boolean;
  private readonly mayGiveUndefined: boolean;

  constructor(
    private readonly resolver: Resolver,
    private readonly edge: Edge,
    private readonly signature: Signature,
  ) {
    const { result } = signature;
    this.givesPromise = isKnown(result, "Promise");
    const awaited = isKnown(result, "Promise") ? result.args[0] : result;
    const { key, optional } = resolver.catalog.keys.defined(awaited);
    this.product = key;
    this.mayGiveUndefined = optional;
  }

  resolve(): boolean {
    const { resolver, edge, product, signature } = this;
    const takesParameters = signature.parameters.length > 0;
    // `(id: string) => User | undefined` is a look-up, unless a function of just that result is there.
    if (this.mayGiveUndefined && !takesParameters) return false;
    const child = !this.mayGiveUndefined && attachedChild(resolver, edge.from.owner, product);
    if (child) return this.resolveChild(child);

    const explicit = resolver.explicit(edge, product);
    if (!takesParameters) return this.resolveProvider(explicit);
    const called = explicit && this.functionBehind(explicit);
    if (this.mayGiveUndefined && !called?.nullable) return false;
    const chosen = this.choose(explicit, called);
    return chosen !== undefined && this.resolveWithParameters(chosen);
  }

  private resolveChild(child: Component): true {
    const { resolver, signature } = this;
    const { inputs } = child.model;
    const misfit = matchInputs(resolver.catalog, signature, inputs);
    if (misfit) {
      const name = this.productText();
      return this.reject(
        `This function cannot make ${name}: ${misfit}.`,
        `Take the inputs of ${name}, in order: (${parametersText(this.resolver.catalog, inputs)}).`,
      );
    }
    return this.bind("factory", resolver.implicit.subcomponent(child));
  }

  /** With no parameters, a factory of a class is a provider, even where the request is optional. */
  private resolveProvider(explicit: ExplicitBinding | undefined): boolean {
    const isClass = this.isClass() || explicit?.kind === "alias";
    const chosen = isClass ? (explicit ?? this.injectable()) : undefined;
    return chosen !== undefined && this.bind("provider", chosen);
  }

  /** The binding that is to take the parameters, if the product is something that a factory makes. */
  private choose(
    explicit: ExplicitBinding | undefined,
    called: BindingOf<"provider"> | undefined,
  ): Binding | undefined {
    const injectable = this.injectable();
    if (!explicit) return injectable;
    if (explicit.kind === "listed" || explicit.kind === "alias" || explicit.kind === "bind") {
      const isOverruled = explicit.kind === "alias" && injectable && !explicit.override?.entry;
      return isOverruled ? injectable : explicit;
    }
    if (called && (!injectable || this.fits(called))) return explicit;
    // A provider of the class may itself use the factory, so it is passed over. An override never is.
    if (injectable && !explicit.override?.entry) return injectable;
    return this.isClass() ? explicit : undefined;
  }

  private resolveWithParameters(chosen: Binding): boolean {
    const { resolver, edge } = this;
    const binding = resolver.follow(edge, chosen);
    if (binding.scope) {
      const name = this.productText();
      return this.reject(
        `${name} has the scope ${binding.scope.name}, so there is one of it, and a factory cannot pass it parameters.`,
        `Remove the scope from ${name}, so that each call makes a new one. To share one among several objects, make these parameters the inputs of a subcomponent.`,
      );
    }
    if (binding.kind === "class") {
      const slots = constructorOf(resolver, binding.instance, edge);
      if (!slots) return true;
      const positions = this.positionsIn(slots, "constructor", binding.label);
      return (
        !positions || this.bind("factory", resolver.implicit.factory(binding.instance, positions))
      );
    }
    if (isFunction(binding)) {
      const positions = this.positionsIn(binding.signature.parameters, "function", binding.label);
      return (
        !positions || this.bind("factory", resolver.implicit.functionFactory(binding, positions))
      );
    }
    const name = this.productText();
    return this.reject(
      `${name} comes from ${binding.label}, to which a factory cannot pass parameters.`,
      `Give the function type an alias, and add a @Provides method that returns that alias: a function that makes the ${name}.`,
    );
  }

  /** The slot that each parameter fills. Reports parameters that do not fit. */
  private positionsIn(
    slots: readonly Request[],
    callee: "constructor" | "function",
    label: string,
  ): readonly number[] | undefined {
    const match = matchParameters(this.resolver.catalog, this.signature, slots, callee);
    const headline = (reason: string): string =>
      `This function cannot make ${this.productText()}: ${reason}.`;
    switch (match.kind) {
      case "fit":
        return match.positions;
      case "misfit":
        this.reject(
          headline(match.reason),
          `A factory's parameters fill the last parameters of the ${callee}, in order, or else those of the same names. ${label} takes (${parametersText(this.resolver.catalog, slots)}).`,
        );
        return undefined;
      case "ambiguous":
        this.reject(
          headline(match.reason),
          `Make the names and the order agree: end the parameters of ${label} with (${parametersText(this.resolver.catalog, this.signature.parameters)}), or reorder those of this function. ${label} takes (${parametersText(this.resolver.catalog, slots)}).`,
        );
        return undefined;
    }
  }

  /** The function in `provides` that a binding is, or that it leads to. */
  private functionBehind(explicit: ExplicitBinding): BindingOf<"provider"> | undefined {
    const { resolver, edge } = this;
    const binding = explicit.kind === "bind" ? resolver.next(edge, explicit) : explicit;
    return binding && isFunction(binding) ? binding : undefined;
  }

  private fits({ signature }: BindingOf<"provider">): boolean {
    const { catalog } = this.resolver;
    return (
      matchParameters(catalog, this.signature, signature.parameters, "function").kind !== "misfit"
    );
  }

  private productText(): string {
    return this.resolver.catalog.source.typeText(this.product, this.edge.request.location);
  }

  private isClass(): boolean {
    const { product } = this;
    if (product.unreadablePart || product.hasTypeParameters) return false;
    return instanceOf(this.resolver.catalog, product) !== undefined;
  }

  private injectable(): Binding | undefined {
    return this.isClass() ? this.resolver.injectable(this.product) : undefined;
  }

  /** Turns the edge from a request for the function into one for its product. */
  private bind(wrapper: "factory" | "provider", binding: Binding): true {
    const { edge } = this;
    edge.wrappers = [...edge.wrappers, wrapper];
    if (this.givesPromise) edge.wrappers = [...edge.wrappers, "promise"];
    edge.passed = this.signature.parameters;
    edge.key = this.product;
    edge.acceptsUndefined = this.mayGiveUndefined;
    return this.resolver.bind(edge, binding);
  }

  private reject(headline: string, fix: string): true {
    const { resolver, edge } = this;
    const { location } = edge.request;
    resolver.problems.add({ name: "invalid-factory", location, edge, headline, fix });
    return true;
  }
}

function isFunction(binding: Binding): binding is BindingOf<"provider"> {
  return binding.kind === "provider" && binding.callee.kind === "function";
}

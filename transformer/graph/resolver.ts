import {
  type Catalog,
  type ClassInstance,
  instanceOf,
  substituteSignature,
} from "../model/catalog.js";
import type { Request } from "../model/class.js";
import type { Key } from "../model/keys/key.js";
import { keyFault, unwrap } from "../model/keys/forms.js";
import { keyText } from "../model/keys/text.js";
import { limits } from "../model/limits.js";
import {
  type Binding,
  type ExplicitBinding,
  type Callee,
  conflictsWhenUnused,
  owningScope,
} from "./binding.js";
import { addElements, resolveCollection } from "./collections.js";
import { findDisposer } from "./disposers.js";
import { resolveFunction } from "./factories.js";
import {
  type Component,
  descendantsOf,
  type Edge,
  type Entry,
  type GraphNode,
  isDisposable,
} from "./graph.js";
import { ImplicitBindings } from "./implicit.js";
import { labelOf, type Problems } from "./problems.js";
import { duplicateBinding } from "./rules/duplicate-binding.js";
import { invalidKey } from "./rules/invalid-key.js";
import { visibleBindings } from "./table.js";
import { tooManyBindings } from "./tree.js";

/** A request that found no binding, or, with `scoped`, one whose scope no component above it has. */
export interface Unmet {
  readonly edge: Edge;
  readonly scoped?: Binding;
}

/** Resolves requests breadth first, so that each binding is first reached by a shortest path. */
export class Resolver {
  readonly nodes: GraphNode[] = [];
  readonly unmet: Unmet[] = [];
  readonly used = new Set<object>();
  readonly implicit: ImplicitBindings;
  private counted = 0;

  constructor(
    readonly catalog: Catalog,
    readonly problems: Problems,
    readonly components: readonly Component[],
  ) {
    this.implicit = new ImplicitBindings(catalog, problems);
  }

  /** Resolves the requests of every node, and of those that they lead to. */
  run(): void {
    for (const node of this.nodes) this.expand(node);
  }

  /** Adds an edge that is not resolved yet. */
  edge(
    from: GraphNode | Entry,
    request: Request,
    extra?: Pick<Edge, "member" | "contribution">,
  ): Edge {
    const { key, wrappers, undefinedAt } = unwrap(this.catalog.keys, request.key);
    const edge = {
      from,
      request,
      key,
      wrappers,
      optional: request.optional || undefinedAt >= 0,
      ...extra,
    };
    from.edges.push(edge);
    return edge;
  }

  request(from: GraphNode | Entry, request: Request, extra?: Pick<Edge, "member">): void {
    const edge = this.edge(from, request, extra);
    const { key } = edge;
    const { location } = request;
    if (key.depth > limits.typeArgumentDepth) {
      this.problems.exceed({
        location,
        edge,
        headline: `Type arguments are nested more than ${limits.typeArgumentDepth} deep in ${keyText(key)}.`,
        fix: "Look in the path for a generic class that asks for a larger type of its own kind, as Tree<T> does for Tree<T[]>. Ask for a type that does not grow, or end the growth with a @Provides method for one of them.",
      });
    }
    const fault = keyFault(key);
    if (!fault) {
      if (!this.resolve(edge, key)) this.leaveUnmet(edge);
    } else if (edge.optional && fault === "bare") this.leaveAbsent(edge);
    else if (!this.problems.invalidKeys.has(key)) {
      this.problems.add({
        ...invalidKey(key, location, `${labelOf(from)} asks for`, request.name)!,
        edge,
      });
    }
  }

  /** Returns false if nothing binds the key. */
  resolve(edge: Edge, key: Key): boolean {
    const mutable = this.catalog.mutableForm(key);
    const explicit = this.explicit(edge, key) ?? (mutable && this.explicit(edge, mutable));
    if (explicit) return this.bind(edge, explicit);
    const instance = instanceOf(this.catalog, key);
    this.problems.incomplete ||= instance?.model.faulty ?? false;
    if (instance?.model.injectable) {
      return this.bind(edge, this.implicit.class(instance, instance.model.scope));
    }
    return resolveCollection(this, edge, key) || resolveFunction(this, edge, key);
  }

  explicit(edge: Edge, key: Key): ExplicitBinding | undefined {
    const found = visibleBindings(edge.from.owner, key);
    if (found.length > 1) this.problems.add(duplicateBinding(found, edge));
    return found[0];
  }

  /** Follows a listed class's other types to the binding that does the work. */
  follow(edge: Edge, start: Binding, throughScopes = false): Binding {
    const seen: Binding[] = [];
    for (let binding = start; ;) {
      if ("origin" in binding) {
        this.used.add(binding.origin).add(binding.override?.entry ?? binding.origin);
      }
      if (binding.kind === "listed") {
        return this.implicit.class(instanceOf(this.catalog, binding.key)!, binding.scope);
      }
      if (
        binding.kind !== "alias" ||
        (binding.scope && !throughScopes && seen.length === 0) ||
        seen.includes(binding)
      ) {
        return binding;
      }
      seen.push(binding);
      const targets = visibleBindings(edge.from.owner, binding.target);
      binding =
        targets.find(conflictsWhenUnused) ??
        targets[0] ??
        this.implicit.class(instanceOf(this.catalog, binding.target)!, binding.targetScope);
    }
  }

  bind(edge: Edge, chosen: Binding, throughScopes = false): true {
    const binding = this.follow(edge, chosen, throughScopes);
    const owner = ownerOf(binding, edge.from.owner);
    edge.binding = chosen;
    if (owner) edge.target = this.node(binding, owner, edge);
    else this.leaveUnmet(edge, binding);
    if (binding.nullable && !edge.optional) {
      this.problems.add({
        name: "nullable-binding",
        location: edge.request.location,
        edge,
        subject: binding,
        headline: `${labelOf(edge.from)} needs ${keyText(edge.key)}, and ${binding.label} may give undefined.`,
        notes: [{ text: `It is bound by ${binding.label}`, location: binding.location }],
        fix: `Write ${keyText(edge.key)} | undefined here and handle the undefined, or remove undefined from the type of ${binding.label}.`,
      });
    }
    return true;
  }

  /** The instance of a module, where a method needs one. */
  receiver(callee: Callee, reachedBy: Edge): GraphNode | undefined {
    if (callee.kind === "function") return undefined;
    const { module } = callee;
    if (module.input) this.used.add(module.input);
    if (callee.kind === "static-method") return undefined;
    return this.node(this.implicit.module(module), module.home, reachedBy);
  }

  leaveUnmet(edge: Edge, scoped?: Binding): void {
    const isBelow = (): boolean =>
      descendantsOf(edge.from.owner).some(({ scope }) => scope === scoped?.scope);
    if (edge.optional && (!scoped || isBelow())) this.leaveAbsent(edge);
    this.unmet.push({ edge, scoped });
  }

  /** `Provider<T | undefined>` is still a provider; `Provider<T> | undefined` is not. */
  private leaveAbsent(edge: Edge): void {
    const { request } = edge;
    edge.wrappers = request.optional
      ? []
      : edge.wrappers.slice(0, unwrap(this.catalog.keys, request.key).undefinedAt);
  }

  private node(binding: Binding, owner: Component, reachedBy: Edge): GraphNode {
    const existing = owner.nodes.get(binding);
    if (existing) return existing;
    if (binding.kind !== "module" && ++this.counted > limits.bindings) {
      this.problems.exceed({
        location: owner.chain[0].attachedAt,
        ...tooManyBindings(owner.chain[0]),
      });
    }
    const node = { binding, owner, reachedBy, edges: [], awaited: false, eager: false };
    owner.nodes.set(binding, node);
    this.nodes.push(node);
    return node;
  }

  private expand(node: GraphNode): void {
    const { binding } = node;
    if (binding.kind === "provider") {
      node.receiver = this.receiver(binding.callee, node.reachedBy);
      for (const request of binding.signature.parameters) this.request(node, request);
    } else if (binding.kind === "alias") {
      this.bind(
        this.edge(node, {
          key: binding.target,
          optional: false,
          name: "implementation",
          location: binding.location,
        }),
        binding,
        true,
      );
    } else if (binding.kind === "collection") addElements(this, node);
    else if ("instance" in binding) {
      const parameters =
        binding.kind === "members"
          ? []
          : (this.constructorOf(binding.instance, node.reachedBy) ?? []);
      for (const request of parameters.slice(
        0,
        parameters.length - (binding.kind === "factory" ? binding.passed : 0),
      )) {
        this.request(node, request);
      }
      for (const member of binding.members) {
        for (const request of member.requests) this.request(node, request, { member });
      }
    }
    const disposer =
      binding.scope && isDisposable(node.owner) ? findDisposer(this, node) : undefined;
    if (disposer) {
      node.disposal = {
        disposer,
        receiver: this.receiver(disposer.callee, node.reachedBy),
      };
    }
  }

  constructorOf({ model, key }: ClassInstance, edge: Edge): readonly Request[] | undefined {
    const [only, overload] = model
      .constructors()
      .map((signature) => substituteSignature(this.catalog.keys, signature, key));
    if (only && !overload && !only.rest) return only.parameters;
    const { name, location } = model.declaration;
    this.problems.add({
      name: "invalid-declaration",
      location,
      edge,
      identity: `${location.file} ${name}`,
      headline: `The constructor of ${name} has ${only?.rest && !overload ? "a rest parameter" : "several overloads"}, so it does not say what to inject.`,
      fix: `Give ${name} one constructor with plain parameters, or make it in a @Provides method.`,
    });
    return undefined;
  }
}

function ownerOf(binding: Binding, asker: Component): Component | undefined {
  const scope = owningScope(binding);
  switch (binding.kind) {
    case "input":
    case "dependency":
    case "self":
      return binding.home;
    case "subcomponent":
      return binding.child.parent;
    case "provider":
      if (scope && !binding.override) return binding.home;
  }
  return scope ? asker.chain.findLast((component) => component.scope === scope) : asker;
}

/**
 * Resolution gives each request a target: a node, which is a binding in the component that makes it.
 *
 * A scoped binding is made by the component with its scope, and an unscoped one by whoever asks. A
 * node's own requests are resolved where it is made. Say that a child asks for Page, which needs
 * the singleton Db, which needs Log:
 *
 *     Child.page() -> Page in Child -> Db in Root -> Log in Root
 *
 * If the child also asks for Log, that is a second node, Log in Child, since the child might bind
 * what Log needs. sharing.ts later merges such nodes where they turn out to be the same.
 *
 * Nodes are expanded in the order in which they are found, so the first request to reach a node is
 * on a shortest path from an entry point. Errors show that path. Nothing recurses over the graph.
 */
import { type Catalog, instanceOf } from "../model/catalog.js";
import type { Request } from "../model/class.js";
import { keyFault } from "../model/keys/forms.js";
import type { Key } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import { limits } from "../model/limits.js";
import {
  type Binding,
  type Callee,
  type ExplicitBinding,
  isExplicit,
  owningScope,
} from "./binding.js";
import type { CollectionMembers } from "./collection-members.js";
import { resolveCollection } from "./collections.js";
import { expand } from "./expand.js";
import { resolveFunctionType } from "./function-types.js";
import {
  type Component,
  descendantsOf,
  type Edge,
  type EntryPointNode,
  type GraphNode,
} from "./graph.js";
import { ImplicitBindings } from "./implicit.js";
import { isKey, lookUp } from "./makers.js";
import type { Problems } from "./problems.js";
import { duplicateBinding } from "./rules/duplicate-binding.js";
import { invalidRequest } from "./rules/invalid-key.js";
import { nullableBinding } from "./rules/nullable-binding.js";
import { visibleBindings } from "./table.js";
import { tooManyBindings } from "./tree.js";
import { isCertainlyUnbound } from "./vague-keys.js";
import { wantedBy } from "./wrappers.js";

/** A request that found no binding, or, with `scoped`, one whose scope no component above it has. */
export interface Unmet {
  readonly edge: Edge;
  readonly scoped?: Binding;
}

export class Resolver {
  readonly nodes: GraphNode[] = [];
  readonly unmet: Unmet[] = [];
  readonly used = new Set<object>();
  /** Every key for which a single binding was looked for. */
  readonly lookedUp = new Set<Key>();
  /** The collections that each component has been asked for. */
  readonly collections = new Map<Component, Map<Key, CollectionMembers | undefined>>();
  readonly implicit: ImplicitBindings;
  private bindingCount = 0;

  constructor(
    readonly catalog: Catalog,
    readonly problems: Problems,
    readonly components: readonly Component[],
  ) {
    this.implicit = new ImplicitBindings(catalog, problems);
  }

  /** Resolves the requests of every node. The list grows as they lead to new ones. */
  run(): void {
    for (const node of this.nodes) expand(this, node);
  }

  /** Adds an edge that is not resolved yet. */
  edge(
    from: GraphNode | EntryPointNode,
    request: Request,
    extra?: Pick<Edge, "member" | "contribution">,
  ): Edge {
    const wanted = wantedBy(this.catalog.keys, request);
    const { key, wrappers, optional, acceptsUndefined, wrappersWhenAbsent } = wanted;
    const edge: Edge = {
      from,
      request,
      key,
      wrappers,
      optional,
      acceptsUndefined,
      wrappersWhenAbsent,
      member: extra?.member,
      contribution: extra?.contribution,
      binding: undefined,
      target: undefined,
    };
    from.edges.push(edge);
    return edge;
  }

  /** Adds an edge and resolves it. */
  request(from: GraphNode | EntryPointNode, request: Request, extra?: Pick<Edge, "member">): Edge {
    const edge = this.edge(from, request, extra);
    const { key } = edge;
    if (!keyFault(key)) {
      if (!this.resolve(edge)) this.leaveUnmet(edge);
    } else if (edge.optional && isCertainlyUnbound(this.catalog, from.owner, key)) {
      leaveAbsent(edge);
    } else if (!this.problems.explainedKeys.has(key)) {
      this.problems.add(invalidRequest(this.catalog, edge));
    }
    return edge;
  }

  /** Tries an explicit binding, `@Inject`, a collection and a function type, in turn. Returns false if none fits. */
  resolve(edge: Edge): boolean {
    const { key } = edge;
    this.checkDepth(edge);
    const binding = this.bindingOf(edge, key);
    if (binding) return this.bind(edge, binding);
    return resolveCollection(this, edge) || resolveFunctionType(this, edge);
  }

  explicit(edge: Edge, key: Key): ExplicitBinding | undefined {
    this.lookedUp.add(key);
    const found = visibleBindings(edge.from.owner, key);
    if (found.length > 1) this.problems.add(duplicateBinding(this.catalog, found, edge));
    return found[0];
  }

  /** The binding of a class with `@Inject`. */
  injectable(key: Key): Binding | undefined {
    const instance = instanceOf(this.catalog, key);
    if (instance?.model.faulty) this.problems.incomplete = true;
    if (!instance?.model.injectable) return undefined;
    return this.implicit.class(instance, instance.model.scope);
  }

  /**
   * Follows listed classes, aliases and binds to the binding that does the work. It stops early at
   * one that has a scope, since that one keeps the object.
   */
  follow(edge: Edge, start: Binding): Binding {
    const seen = new Set<Binding>();
    let binding = start;
    // In a ring of binds, each becomes a node, and the rule on cycles reports them.
    while (!seen.has(binding)) {
      seen.add(binding);
      this.markUsed(binding);
      const keepsObject = binding.scope !== undefined && binding.kind !== "listed";
      const next = keepsObject ? undefined : this.next(edge, binding);
      binding = next ?? binding;
    }
    return binding;
  }

  /** The binding that this one leads to, if it is known without a request of its own. */
  next(edge: Edge, binding: Binding): Binding | undefined {
    if (!isExplicit(binding)) return undefined;
    switch (binding.kind) {
      case "listed":
        return this.implicit.class(instanceOf(this.catalog, binding.key)!, binding.scope);
      case "alias": {
        const maker = lookUp(edge.from.owner, binding.target);
        if (!isKey(maker)) return maker;
        return this.implicit.class(instanceOf(this.catalog, maker)!, binding.targetScope);
      }
      case "bind": {
        const { target } = binding;
        return target.kind === "function" ? target.provider : this.bindingOf(edge, target.key);
      }
      case "provider":
      case "input":
      case "dependency":
      case "self":
        return undefined;
    }
  }

  /** Points the edge at the node for `chosen`. */
  bind(edge: Edge, chosen: Binding): true {
    const binding = isExplicit(chosen) ? this.follow(edge, chosen) : chosen;
    const owner = ownerOf(binding, edge.from.owner);
    edge.binding = chosen;
    if (owner) edge.target = this.node(binding, owner, edge);
    else this.leaveUnmet(edge, binding);
    if (binding.nullable && !edge.acceptsUndefined) {
      this.problems.add(nullableBinding(edge, binding));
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

  /** Records a request with no target. The rules decide later whether that is an error, and which. */
  leaveUnmet(edge: Edge, scoped?: Binding): void {
    const hasItsScope = ({ scope }: Component): boolean => scope === scoped?.scope;
    if (edge.optional && (!scoped || descendantsOf(edge.from.owner).some(hasItsScope))) {
      leaveAbsent(edge);
    }
    this.unmet.push({ edge, scoped });
  }

  markUsed(thing: Binding | Pick<ExplicitBinding, "origin" | "override">): void {
    if (!("origin" in thing)) return;
    this.used.add(thing.origin);
    if (thing.override?.entry) this.used.add(thing.override.entry);
  }

  private bindingOf(edge: Edge, key: Key): Binding | undefined {
    const exact = this.explicit(edge, key);
    if (exact) return exact;
    const mutable = this.catalog.mutableForm(key);
    return mutable ? this.explicit(edge, mutable) : this.injectable(key);
  }

  private checkDepth(edge: Edge): void {
    if (edge.key.depth <= limits.typeArgumentDepth) return;
    this.problems.exceed({
      location: edge.request.location,
      edge,
      headline: `Type arguments are nested more than ${limits.typeArgumentDepth} deep in ${keyText(edge.key)}.`,
      fix: "Look in the path for a generic class that asks for a larger type of its own kind, as Tree<T> does for Tree<T[]>. Ask for a type that does not grow, or end the growth with a @Provides method for one of them.",
    });
  }

  private node(binding: Binding, owner: Component, reachedBy: Edge): GraphNode {
    const existing = owner.nodes.get(binding);
    if (existing) return existing;
    if (binding.kind !== "module") this.bindingCount++;
    if (this.bindingCount > limits.bindings) {
      const [root] = owner.chain;
      this.problems.exceed({ location: root.attachedAt, ...tooManyBindings(root) });
    }
    const node: GraphNode = {
      binding,
      owner,
      reachedBy,
      edges: [],
      arguments: [],
      injections: [],
      targets: [],
      awaited: false,
      eager: false,
    };
    owner.nodes.set(binding, node);
    this.nodes.push(node);
    return node;
  }
}

function leaveAbsent(edge: Edge): void {
  edge.wrappers = edge.wrappers.slice(0, edge.wrappersWhenAbsent);
}

/** The component that makes a binding. There is none if no component in reach has its scope. */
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
      // An override may have a scope other than that of the component where it stands.
      return scope && !binding.override ? binding.home : keeperOf(scope, asker);
    case "listed":
    case "alias":
    case "bind":
    case "class":
    case "factory":
    case "function-factory":
    case "injector":
    case "members":
    case "collection":
    case "module":
      return keeperOf(scope, asker);
  }
}

function keeperOf(scope: Binding["scope"], asker: Component): Component | undefined {
  return scope ? asker.chain.findLast((component) => component.scope === scope) : asker;
}

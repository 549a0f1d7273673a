// What the classes of one tree need to know of each other.
import { outlastsStart, prerequisitesOf, startupNodes } from "../../graph/asynchrony.js";
import {
  type Component,
  type Edge,
  type Graph,
  type GraphNode,
  isNode,
  isPending,
} from "../../graph/graph.js";
import type { Catalog } from "../../model/catalog.js";
import { getOrAdd } from "../../model/maps.js";
import { ClassLayout } from "./class-layout.js";
import type { Field } from "./code.js";
import { fixedOrders } from "./disposal-order.js";
import type { FileNames } from "./names.js";
import { mayReturnUnowned } from "./ownership.js";
import { Usage } from "./usage.js";

/**
 * `stable` has no slots, and no rows in the root, so that a small change in the graph changes few
 * lines. A subcomponent is made often, and keeps its rows.
 */
export type Layout = "fast" | "stable";

export class TreeLayout {
  readonly usage: Usage;
  /** The nodes whose methods some code calls. The rest are written in place. */
  readonly called = new Set<GraphNode>();
  /** Whether some request waits only while the root is starting, so the root must say when that is over. */
  readonly needsStartedFlag: boolean;

  private readonly startup: ReadonlySet<Edge["from"]>;
  private readonly prerequisites = new Map<GraphNode, readonly GraphNode[]>();
  private readonly classes = new Map<Component, ClassLayout>();
  private readonly askedWhatTheyHold = new Set<Component>();
  private readonly fixedOrders: ReadonlyMap<Component, readonly GraphNode[]>;

  constructor(
    readonly graph: Graph,
    readonly catalog: Catalog,
    readonly file: FileNames,
    layout: Layout,
  ) {
    this.usage = new Usage(graph, layout === "fast");
    this.fixedOrders = fixedOrders(graph, catalog, this.usage.neededFirst);
    this.startup = startupNodes(graph.nodes);
    this.needsStartedFlag = [...this.startup].some(({ edges }) =>
      edges.some((edge) => this.waitsOnlyDuringStart(edge)),
    );
    for (const component of graph.components) {
      this.classes.set(component, new ClassLayout(component, file, layout === "fast", this.usage));
    }
    for (const { owner } of graph.nodes.filter(mayReturnUnowned)) {
      for (const component of owner.chain) this.askedWhatTheyHold.add(component);
    }
  }

  of(component: Component): ClassLayout {
    return this.classes.get(component)!;
  }

  parentField(child: Component): Field {
    return this.of(child).special("parent", this.of(child.parent!).type);
  }

  lifetimeField(component: Component): Field {
    return this.of(component).special("lifetime", { kind: "lifetime" });
  }

  /** The order in which the component makes its objects, if its disposal is written out. */
  fixedOrderOf(component: Component): readonly GraphNode[] | undefined {
    return this.fixedOrders.get(component);
  }

  lentField(component: Component): Field {
    return this.of(component).special("lent", { kind: "object-set" });
  }

  startedField(): Field {
    return this.of(this.graph.root).special("started", { kind: "boolean" });
  }

  /** The eager nodes that a request has to wait for if it is made while they are starting. */
  prerequisitesOf({ from, target }: Edge): readonly GraphNode[] {
    if (!target || isPending(target) || !this.startup.has(from)) return [];
    return getOrAdd(this.prerequisites, target, () => prerequisitesOf(target));
  }

  /** Whether a provider in or below the component must find out if its result is someone else's. */
  needsOwnershipCheck(component: Component): boolean {
    return this.askedWhatTheyHold.has(component);
  }

  private waitsOnlyDuringStart(edge: Edge): boolean {
    return canWait(edge) && outlastsStart(edge) && this.prerequisitesOf(edge).length > 0;
  }
}

function canWait({ from, wrappers }: Edge): boolean {
  if (wrappers.length > 0) return wrappers.at(-1) === "promise";
  return isNode(from) && from.awaited;
}

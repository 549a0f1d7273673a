// Who uses each binding, and from that: which need a guard against re-entry, and which are made
// in a row.
//
// Guards. A constructor or provider can call back into its component, through a `Provider` or
// through a variable that the graph does not show. But it can only get in at an entry point or
// through a function that was handed out. If every path from there to a scoped binding passes one
// guarded binding of the same component, the guarded one is still being made, and refuses first.
// So the binding under it needs no guard of its own.
//
// Rows. A scoped binding that only one method needs is made there, as a local constant. The row
// has the order in which nested calls would make the objects, and each still has its field, so
// what was made before a throw is kept. With `Handler(Repo, Log)` and `Repo(Log)`, all scoped,
// and an entry point for `Handler`, only `Handler` is guarded, and its body is:
//
//     const log = this._log ??= new Log();
//     const repo = this._repo ??= new Repo(log);
//     return new Handler(repo, log);
import {
  type Component,
  type Edge,
  type Graph,
  type GraphNode,
  isCached,
  isDeferred,
  isNode,
} from "../../graph/graph.js";
import { dependencyOrder } from "../../graph/order.js";
import { addTo } from "../../model/maps.js";

/** Keeps a method short enough to read, and for V8 to optimize. */
const longestRow = 48;

/** The node that does the work: an ancestor's, if that resolves in the same way. */
export function actual(node: GraphNode): GraphNode {
  return node.sameAs ?? node;
}

/** Whether making it takes nothing but one expression. */
export function isOneExpression({ binding, awaited, injections }: GraphNode): boolean {
  if (awaited || binding.kind === "members" || binding.kind === "injector") return false;
  return injections.length === 0;
}

export class Usage {
  /** Each node comes after those that it needs. */
  readonly neededFirst: readonly GraphNode[];
  private readonly guardCounts = new Map<Component, number>();
  private readonly requests = new Map<GraphNode, Edge[]>();
  /** The guarded node that is always being made while this one is. A guarded node is its own. */
  private readonly guards = new Map<GraphNode, GraphNode>();
  /** For a node in a row, the node whose method holds that row. */
  private readonly rowHeads = new Map<GraphNode, GraphNode>();
  private readonly rowLengths = new Map<GraphNode, number>();
  private readonly heights = new Map<GraphNode, number>();

  constructor(graph: Graph, rootHasRows: boolean) {
    const nodes = graph.nodes.filter((node) => !node.sameAs);
    const entries = graph.components.flatMap((component) => component.entries);
    for (const { edges } of [...entries, ...nodes]) {
      for (const edge of edges) {
        if (edge.target) addTo(this.requests, actual(edge.target), edge);
      }
    }
    this.neededFirst = dependencyOrder(graph.nodes).flat();
    for (const node of this.neededFirst) this.measureHeight(node);
    for (const node of this.neededFirst.toReversed()) {
      if (node.sameAs) continue;
      this.findGuard(node);
      if (rootHasRows || node.owner.parent) this.findRow(node);
    }
  }

  isUsedOnce(node: GraphNode): boolean {
    return this.requests.get(node)?.length === 1;
  }

  needsGuard(node: GraphNode): boolean {
    return this.guards.get(node) === node;
  }

  guardCountOf(component: Component): number {
    return this.guardCounts.get(component) ?? 0;
  }

  isInRow(node: GraphNode): boolean {
    return this.rowHeads.has(node);
  }

  /** The length of the longest chain of direct requests under it. */
  heightOf(node: GraphNode): number {
    return this.heights.get(node) ?? 0;
  }

  private measureHeight(node: GraphNode): void {
    let height = 0;
    for (const edge of node.edges) {
      if (edge.target && !isDeferred(edge)) {
        height = Math.max(height, this.heightOf(edge.target) + 1);
      }
    }
    this.heights.set(node, height);
  }

  /** A node that comes before one of its users, as a shared one may, finds no guard above it. */
  private findGuard(node: GraphNode): void {
    const above = this.commonTo(node, (edge, user) =>
      edge.wrappers.length === 0 && !user.awaited ? this.guards.get(user) : undefined,
    );
    if (above?.owner === node.owner) this.guards.set(node, above);
    else if (isCached(node)) {
      this.guards.set(node, node);
      this.guardCounts.set(node.owner, this.guardCountOf(node.owner) + 1);
    }
  }

  private findRow(node: GraphNode): void {
    if (!isCached(node) || !isOneExpression(node) || this.needsGuard(node)) return;
    const head = this.commonTo(node, (edge, user) =>
      canRunEarly(edge, user) ? (this.rowHeads.get(user) ?? user) : undefined,
    );
    if (head?.owner !== node.owner) return;
    const length = this.rowLengths.get(head) ?? 0;
    if (length === longestRow) return;
    this.rowLengths.set(head, length + 1);
    this.rowHeads.set(node, head);
  }

  /** The answer that every request for the node gives, if they agree. An entry point gives none. */
  private commonTo(
    node: GraphNode,
    answerOf: (edge: Edge, user: GraphNode) => GraphNode | undefined,
  ): GraphNode | undefined {
    let common: GraphNode | undefined;
    for (const edge of this.requests.get(node) ?? []) {
      const answer = isNode(edge.from) ? answerOf(edge, edge.from) : undefined;
      if (!answer || (common && answer !== common)) return undefined;
      common = answer;
    }
    return common;
  }
}

/** Whether a request can be met in a statement before its user's, with no change in order. */
function canRunEarly(edge: Edge, user: GraphNode): boolean {
  if (!isCached(user) || user.awaited || edge.member || edge.wrappers.length > 0) return false;
  for (const earlier of user.edges) {
    if (earlier === edge) break;
    if (!isRepeatable(earlier)) return false;
  }
  return true;
}

/** Whether meeting the request a second time makes nothing new. */
function isRepeatable({ target, wrappers }: Edge): boolean {
  if (wrappers.length > 0) return wrappers[0] !== "promise";
  return !target || isCached(target) || isGiven(target);
}

/** Whether the component has it from the start. */
export function isGiven({ binding, awaited }: GraphNode): boolean {
  if (binding.kind === "module") return binding.module.input !== undefined;
  return binding.kind === "self" || (binding.kind === "input" && !awaited);
}

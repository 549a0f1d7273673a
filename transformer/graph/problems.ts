import type { Diagnostic, Note } from "../diagnostics/diagnostic.js";
import type { Repair } from "../diagnostics/repair.js";
import type { Key } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import type { Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import { type Edge, type GraphError, type GraphNode, isNode } from "./graph.js";
import { catalogOf, labelOf, labelText, requestText } from "./wording.js";

export interface Problem extends Diagnostic {
  readonly location: Location;
  /** The request at fault. The message shows the path to it, unless it has a path of its own. */
  readonly edge?: Edge;
  /** Problems of one name about one subject are one mistake within a tree. */
  readonly subject?: unknown;
  /** Makes it one mistake across trees even where its location differs. */
  readonly identity?: string;
}

/** Thrown at a limit, since going on could take without end. */
class LimitExceeded extends Error {}

/** Runs the work, and gives nothing if it stops at a limit. That error is already among the problems. */
export function untilLimit<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

/** The errors of one tree, one for each mistake. */
export class Problems {
  readonly errors: GraphError[] = [];
  /** Something that the tree is made of has an error, so whatever seems to be missing may be there once that is fixed. */
  incomplete = false;
  /** Types whose lack an error already explains, so that a request for one needs no second error. */
  readonly explainedKeys = new Set<Key>();
  /** The requests at fault, by the name of the error and then by its subject. */
  private readonly reported = new Map<string, Map<unknown, Edge[]>>();

  has(name: Diagnostic["name"], subject: unknown): boolean {
    return this.reported.get(name)?.has(subject) ?? false;
  }

  add({ edge, subject, identity, ...problem }: Problem): void {
    const { name, location } = problem;
    const wanted = edge ? keyText(edge.key) : "";
    const place = identity ?? `${location.file}:${location.start} ${wanted}`;
    const bySubject = getOrAdd(this.reported, name, () => new Map<unknown, Edge[]>());
    const edges = edge ? [edge] : [];
    const earlier = bySubject.get(subject ?? place);
    if (earlier) {
      earlier.push(...edges);
      return;
    }
    bySubject.set(subject ?? place, edges);
    this.errors.push({
      ...problem,
      path: problem.path ?? (edge && pathTo(edge)),
      identity: `${name} ${place}`,
      edges,
    });
  }

  /** Drops the errors that only these nodes' requests cause. The caller reports what is wrong with the nodes. */
  excuseRequestsOf(nodes: ReadonlySet<GraphNode>): void {
    const isExcused = ({ from }: Edge): boolean => isNode(from) && nodes.has(from);
    const kept = this.errors.filter(({ edges }) => edges.length === 0 || !edges.every(isExcused));
    this.errors.splice(0, this.errors.length, ...kept);
    for (const { edges } of nodes) {
      for (const { key } of edges) this.explainedKeys.add(key);
    }
  }

  /** Reports a declaration that has to be left out of the tree. */
  invalid(location: Location, headline: string, fix: string, ...repairs: Repair[]): undefined {
    this.incomplete = true;
    this.add({ name: "invalid-declaration", location, headline, fix, repairs });
    return undefined;
  }

  exceed(problem: Omit<Problem, "name">): never {
    this.add({ ...problem, name: "limit-exceeded" });
    throw new LimitExceeded();
  }
}

/** One line of a path. */
export function stepOf(edge: Edge): Note {
  const { from, request, member, contribution, binding } = edge;
  const { location, name } = request;
  const catalog = catalogOf(edge);
  const type = requestText(catalog, request);
  if (contribution) {
    const element = binding ? labelText(catalog, binding) : type;
    return { text: `${labelOf(from)} holds ${element}`, location };
  }
  if (!isNode(from)) {
    const verb = from.kind === "inject" ? "injects" : "gives";
    return { text: `${from.label} ${verb} ${type}`, location };
  }
  if (from.binding.kind === "injector") {
    return { text: `${labelOf(from)} injects ${type}`, location };
  }
  const method = member?.kind === "method" ? `.${member.name}` : "";
  return { text: `${labelOf(from)}${method} needs ${name}: ${type}`, location };
}

/** The shortest chain of requests from an entry point that ends with this one. */
export function edgesTo(last: Edge): Edge[] {
  const edges = [last];
  let { from } = last;
  while (isNode(from)) {
    edges.push(from.reachedBy);
    from = from.reachedBy.from;
  }
  return edges.reverse();
}

export function pathTo(edge: Edge): Note[] {
  return edgesTo(edge).map(stepOf);
}

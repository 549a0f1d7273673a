import type { Diagnostic, Note } from "../diagnostics/diagnostic.js";
import type { Key } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import type { Location } from "../model/location.js";
import { type Edge, type GraphError, isNode } from "./graph.js";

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
export class LimitExceeded extends Error {}

/** The errors of one tree, one for each mistake. */
export class Problems {
  readonly errors: GraphError[] = [];
  /** Something that the tree is made of has an error, so whatever seems to be missing may be there once that is mended. */
  incomplete = false;
  /** Types that a provider or input fails to bind, which need no second error where they are asked for. */
  readonly invalidKeys = new Set<Key>();
  private readonly subjects = new Map<string, Map<unknown, Edge[]>>();

  has(name: Diagnostic["name"], subject: unknown): boolean {
    return this.subjects.get(name)?.has(subject) ?? false;
  }

  add({ edge, subject, identity, ...problem }: Problem): void {
    const { name, location } = problem;
    const place = identity ?? `${location.file}:${location.start} ${edge ? keyText(edge.key) : ""}`;
    const known = this.subjects.get(name) ?? new Map<unknown, Edge[]>();
    this.subjects.set(name, known);
    const earlier = known.get(subject ?? place);
    const edges = edge ? [edge] : [];
    if (earlier) return void earlier.push(...edges);
    known.set(subject ?? place, edges);
    this.errors.push({
      ...problem,
      path: problem.path ?? (edge && pathTo(edge)),
      identity: `${name} ${place}`,
      edges,
    });
  }

  exceed(problem: Omit<Problem, "name">): never {
    this.add({ ...problem, name: "limit-exceeded" });
    throw new LimitExceeded();
  }
}

export function labelOf(from: Edge["from"]): string {
  return isNode(from) ? from.binding.label : from.label;
}

export function stepOf({ from, request, member, contribution, binding }: Edge): Note {
  const { location } = request;
  if (contribution) {
    return { text: `${labelOf(from)} holds ${binding?.label ?? keyText(request.key)}`, location };
  }
  if (!isNode(from)) {
    return {
      text: `${from.label} ${from.kind === "inject" ? "injects" : "gives"} ${keyText(request.key)}`,
      location,
    };
  }
  return {
    text: `${labelOf(from)}${member?.kind === "method" ? `.${member.name}` : ""} needs ${request.name}: ${keyText(request.key)}`,
    location,
  };
}

/** The shortest chain of requests from an entry point that ends with this one. */
export function edgesTo(edge: Edge): Edge[] {
  const edges = [edge];
  for (let { from } = edge; isNode(from); { from } = from.reachedBy) edges.push(from.reachedBy);
  return edges.reverse();
}

export function pathTo(edge: Edge): Note[] {
  return edgesTo(edge).map(stepOf);
}

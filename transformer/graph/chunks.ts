/**
 * Divides a tree into chunks: the parts that are loaded together. The root starts one, and so does
 * each lazy subcomponent. Any other subcomponent is in its parent's.
 *
 * A chunk needs the classes and functions that its entry points reach, whichever component keeps
 * the objects. With a lazy Admin whose Reports ask for the singleton Archive, the root keeps the
 * Archive, and yet only Admin's chunk needs that class.
 */
import type { Declaration } from "../model/keys/key.js";
import { addTo } from "../model/maps.js";
import {
  type Component,
  type EntryPointNode,
  type Graph,
  type GraphNode,
  isNode,
} from "./graph.js";
import { valuesNamedBy } from "./named-values.js";

type User = GraphNode | EntryPointNode;

export interface Chunk {
  /** The root, or a lazy subcomponent. */
  readonly head: Component;
  /** The head first. */
  readonly components: readonly Component[];
  /** Its entry points, and the bindings that they lead to. */
  readonly reaches: ReadonlySet<User>;
  /** The classes and functions that those name. */
  readonly needs: ReadonlySet<Declaration>;
}

/** The head of the chunk that a component is in. */
export function chunkHeadOf({ chain }: Component): Component {
  return chain.findLast(({ model }) => model.isLazy) ?? chain[0];
}

export function hasLazyChunks({ components }: Graph): boolean {
  return components.some(({ model }) => model.isLazy);
}

/** The root's chunk comes first, and each chunk before those that it loads. */
export function chunksOf(graph: Graph): Chunk[] {
  const byHead = new Map<Component, Component[]>();
  for (const component of graph.components) addTo(byHead, chunkHeadOf(component), component);
  return [...byHead].map(([head, components]) => {
    const entries = components.flatMap((component) => component.entries);
    // `create()` makes these, even if only a lazy subcomponent asks for them.
    const eager = [...head.nodes.values()].filter((node) => node.eager);
    const reaches = reachedFrom([...entries, ...eager]);
    const named = [...reaches].flatMap((user) => [...valuesNamedBy(user)]);
    const needs = new Set(named.map(({ declaration }) => declaration));
    return { head, components, reaches, needs };
  });
}

function reachedFrom(starts: readonly User[]): Set<User> {
  const reached = new Set(starts);
  for (const user of reached) {
    const receivers = isNode(user) ? [user.receiver, user.disposal?.receiver] : [];
    for (const node of [...user.edges.map(({ target }) => target), ...receivers]) {
      if (node) reached.add(node);
    }
  }
  return reached;
}

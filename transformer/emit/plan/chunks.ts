// Which generated classes are loaded on demand, and which imports come with them.
import { chunkHeadOf, chunksOf, hasLazyChunks } from "../../graph/chunks.js";
import type { Graph } from "../../graph/graph.js";
import type { Declaration } from "../../model/keys/key.js";
import type { ClassPlan } from "./code.js";

/** A lazy subcomponent. Its classes name no generated class outside it, except in a `load` or a type. */
export interface ChunkPlan {
  /** The subcomponent's own class, and then those of its descendants that are not lazy themselves. */
  readonly classes: readonly ClassPlan[];
  /**
   * What an ancestor's class names only for the sake of lazy descendants, such as a singleton that
   * only they ask for. The ancestor does not import it: this chunk does, and hands it over.
   */
  readonly supplies: readonly Supply[];
}

export interface Supply {
  readonly declaration: Declaration;
  /** The ancestor's class. */
  readonly to: ClassPlan;
}

/** `classes` has one plan for each of the graph's components, in their order. */
export function planChunks(graph: Graph, classes: readonly ClassPlan[]): ChunkPlan[] {
  if (!hasLazyChunks(graph)) return [];
  const plans = new Map(graph.components.map((component, index) => [component, classes[index]]));
  const chunks = chunksOf(graph);
  const needsByHead = new Map(chunks.map(({ head, needs }) => [head, needs]));
  return chunks.slice(1).map(({ head, components, needs }) => {
    const supplies = head.parent!.chain.flatMap((ancestor) => {
      const to = plans.get(ancestor)!;
      const ownNeeds = needsByHead.get(chunkHeadOf(ancestor))!;
      return [...needs]
        .filter((declaration) => to.uses.declarations.has(declaration))
        .filter((declaration) => !ownNeeds.has(declaration))
        .map((declaration) => ({ declaration, to }));
    });
    return { classes: components.map((component) => plans.get(component)!), supplies };
  });
}

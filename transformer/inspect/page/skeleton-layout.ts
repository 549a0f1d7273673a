import { Graph, layout } from "@dagrejs/dagre";
import type { Arrow, Box, Picture } from "../picture.js";
import { type Area, type Layout, type Point, route, type Size } from "./geometry.js";
import type { Ruler } from "./text.js";

const padding = 28;

/** For large pictures. Dagre places the shapes of each box by the skeleton's arrows alone, and inner boxes stand to their left. */
export function skeletonLayout(
  { boxes, shapes, arrows }: Picture,
  skeleton: readonly Arrow[],
  ruler: Ruler,
): Layout {
  const areas = new Map<string, Area>();
  const followed = new Set<Arrow>();

  const placeShapes = (box: Box, corner: Point): Size => {
    const own = shapes.filter((shape) => shape.box === box.id);
    if (own.length === 0) return { width: 0, height: 0 };
    const graph = new Graph();
    graph.setGraph({ rankdir: "LR", ranker: "tight-tree", nodesep: 10, edgesep: 10, ranksep: 80 });
    for (const shape of own) graph.setNode(shape.id, ruler.shape(shape));
    for (const arrow of skeleton) {
      if (!graph.hasNode(arrow.from) || !graph.hasNode(arrow.to)) continue;
      graph.setEdge(arrow.from, arrow.to, {});
      followed.add(arrow);
    }
    // Depth-first order leaves a forest without crossings.
    layout(graph, { disableOptimalOrderHeuristic: true });
    for (const { id } of own) {
      const { x, y, width, height } = graph.node(id);
      areas.set(id, { x: corner.x + x, y: corner.y + y, width, height });
    }
    return graph.graph();
  };

  /** Stacks the boxes of one parent, with the padding around them. */
  const placeBoxes = (parent: string | null, corner: Point): Size => {
    const stack = { width: padding, height: padding };
    for (const box of boxes.filter((one) => one.parent === parent)) {
      const [x, y] = [corner.x + padding, corner.y + stack.height];
      const inner = placeBoxes(box.id, { x, y });
      const own = placeShapes(box, { x: x + inner.width, y: y + padding });
      const width =
        Math.max(inner.width + own.width, ruler.width(box.title, "title") + padding) + padding;
      const height = Math.max(inner.height, own.height + 2 * padding);
      areas.set(box.id, { x: x + width / 2, y: y + height / 2, width, height });
      stack.width = Math.max(stack.width, width + 2 * padding);
      stack.height += height + padding;
    }
    return stack;
  };

  const size = placeBoxes(null, { x: 0, y: 0 });
  return {
    ...size,
    areas,
    routes: new Map(
      arrows.map((arrow) => [
        arrow,
        {
          ...route(areas.get(arrow.from)!, [], areas.get(arrow.to)!),
          crossing: !followed.has(arrow),
        },
      ]),
    ),
  };
}

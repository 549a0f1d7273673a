import { Graph, layout } from "@dagrejs/dagre";
import type { Picture } from "../picture.js";
import { type Area, type Layout, type Point, route, type Route, type Size } from "./geometry.js";
import type { Ruler } from "./text.js";

/** Dagre places the boxes and shapes together, and makes room for every arrow. `orient` may swap the sides of what holds text. */
export function routedLayout(
  { boxes, shapes, arrows }: Picture,
  ruler: Ruler,
  orient: (size: Size) => Size,
): Layout {
  const graph = new Graph({ compound: true, multigraph: true });
  graph.setGraph({
    rankdir: "LR",
    nodesep: 18,
    edgesep: 18,
    ranksep: 50,
    marginx: 24,
    marginy: 24,
  });
  const add = (id: string, parent: string | null, size: object): void => {
    graph.setNode(id, size);
    if (parent !== null) graph.setParent(id, parent);
  };
  for (const { id, parent } of boxes) add(id, parent, {});
  for (const shape of shapes) add(shape.id, shape.box, orient(ruler.shape(shape)));
  // A box with nothing inside would be taken for a node, and a narrow one would not hold its title.
  for (const { id, title } of boxes) {
    if (graph.children(id).length <= 2) {
      add(`${id} title`, id, orient({ width: ruler.width(title, "title"), height: 1 }));
    }
  }
  for (const [index, { from, to, label }] of arrows.entries()) {
    if (from !== to) {
      graph.setEdge(
        from,
        to,
        label
          ? { ...orient({ width: ruler.width(label, "caption"), height: 12 }), labelpos: "c" }
          : {},
        String(index),
      );
    }
  }
  layout(graph);

  const areas = new Map<string, Area>([...boxes, ...shapes].map(({ id }) => [id, graph.node(id)]));
  const columns = new Map<number, number>();
  for (const { x, width } of shapes.map(({ id }) => areas.get(id)!)) {
    columns.set(x, Math.max(width, columns.get(x) ?? 0));
  }
  const routes = arrows.map((arrow, index): Route => {
    const [source, target] = [areas.get(arrow.from)!, areas.get(arrow.to)!];
    if (source === target) return { ...route(source, [], target), crossing: false };
    const edge = graph.edge(arrow.from, arrow.to, String(index));
    const label = arrow.label ? { x: edge.x, y: edge.y } : undefined;
    return {
      ...route(
        source,
        bendsBetweenColumns([source, ...edge.points.slice(1, -1), target], columns, label),
        target,
        label,
      ),
      crossing: false,
    };
  });
  return {
    width: graph.graph().width,
    height: graph.graph().height,
    areas,
    routes: new Map(arrows.map((arrow, index) => [arrow, routes[index]])),
  };
}

/** Dagre gives a point in the middle of each column. An arrow that runs level through the whole column misses its shapes. */
function bendsBetweenColumns(
  points: readonly Point[],
  columns: ReadonlyMap<number, number>,
  label: Point | undefined,
): Point[] {
  const half = points.at(-1)!.x >= points[0].x ? 0.5 : -0.5;
  const bends = points.flatMap(({ x, y }) => {
    const width = columns.get(x);
    if (width !== undefined) {
      return [
        { x: x - half * width, y },
        { x: x + half * width, y },
      ];
    }
    return x === label?.x ? [{ x, y }] : [];
  });
  return bends.slice(1, -1);
}

import { addTo } from "../../model/maps.js";
import type { Arrow, Picture } from "../picture.js";

/** A longer chain starts a new row, which also keeps dagre's recursion shallow. */
const longestRow = 40;

export interface Skeleton {
  /** For each shape, the arrow from the deepest shape that needs it. */
  readonly arrows: readonly Arrow[];
  /** How many columns all the picture's arrows cross. Dagre's time grows steeply with this. */
  readonly crossed: number;
}

/** A forest that puts every shape to the right of all that need it, cycles aside. */
export function skeletonOf({ shapes, arrows }: Picture): Skeleton {
  const outgoing = new Map<string, Arrow[]>();
  for (const arrow of arrows) addTo(outgoing, arrow.from, arrow);
  const order = consumersFirst(
    shapes.map(({ id }) => id),
    outgoing,
  );
  const depths = new Map(order.map((id) => [id, 0]));
  const deepest = new Map<string, Arrow>();
  const placed = new Set<string>();
  for (const id of order) {
    placed.add(id);
    for (const arrow of outgoing.get(id) ?? []) {
      if (placed.has(arrow.to) || depths.get(arrow.to)! > depths.get(id)!) continue;
      depths.set(arrow.to, depths.get(id)! + 1);
      deepest.set(arrow.to, arrow);
    }
  }
  return {
    arrows: arrows.filter(
      (arrow) => deepest.get(arrow.to) === arrow && depths.get(arrow.to)! % longestRow !== 0,
    ),
    crossed: arrows.reduce(
      (sum, { from, to }) => sum + Math.abs(depths.get(to)! - depths.get(from)!),
      0,
    ),
  };
}

/** The reverse of the order in which a depth-first walk leaves the shapes. */
function consumersFirst(
  ids: readonly string[],
  outgoing: ReadonlyMap<string, readonly Arrow[]>,
): string[] {
  const left: string[] = [];
  const entered = new Set<string>();
  const steps = ids.map((id) => ({ id, leaving: false })).reverse();
  while (steps.length > 0) {
    const step = steps.pop()!;
    if (step.leaving) left.push(step.id);
    else if (!entered.has(step.id)) {
      entered.add(step.id);
      steps.push({ id: step.id, leaving: true });
      for (const { to } of outgoing.get(step.id) ?? []) steps.push({ id: to, leaving: false });
    }
  }
  return left.reverse();
}

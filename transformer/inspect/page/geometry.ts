import type { Arrow } from "../picture.js";

/** An arrow ends with a straight piece this long, so that its head points at the shape. */
const headLength = 10;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are its centre. */
export interface Area extends Point, Size {}

export interface Route {
  /** A start, and then three points for each cubic curve. */
  readonly points: readonly Point[];
  readonly label: Point;
  /** The layout made no room for it, so it crosses whatever is in its way. */
  readonly crossing: boolean;
}

export interface Layout extends Size {
  /** Of shapes and boxes. */
  readonly areas: ReadonlyMap<string, Area>;
  readonly routes: ReadonlyMap<Arrow, Route>;
}

/** Leaves and enters by the sides that face each other, and passes each bend level. */
export function route(
  source: Area,
  bends: readonly Point[],
  target: Area,
  label?: Point,
): Omit<Route, "crossing"> {
  if (source === target) return loop(source);
  const side = target.x >= source.x ? 0.5 : -0.5;
  // An arrow that runs backwards keeps clear of those that run forwards.
  const offset = side < 0 ? 8 : 0;
  const [start, end] = [
    { x: source.x + side * source.width, y: source.y + offset },
    { x: target.x - side * target.width, y: target.y + offset },
  ];
  const neck = { x: end.x - Math.sign(side) * headLength, y: end.y };
  const stops = [
    start,
    ...bends.filter(({ x }) => (neck.x - x) * side > 0).map(({ x, y }) => ({ x, y: y + offset })),
    neck,
    end,
  ];
  const curves = stops.slice(1).flatMap((stop, index) => {
    const x = (stops[index].x + stop.x) / 2;
    return [{ x, y: stops[index].y }, { x, y: stop.y }, stop];
  });
  return {
    points: [start, ...curves],
    label: label ?? { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 },
  };
}

function loop({ x, y, width }: Area): Omit<Route, "crossing"> {
  const at = (across: number, down: number): Point => ({ x: x + width / 2 + across, y: y + down });
  return { points: [at(0, -8), at(36, -22), at(36, 22), at(0, 8)], label: at(20, -24) };
}

export function turnSize({ width, height }: Size): Size {
  return { width: height, height: width };
}

/** Mirrors a layout along its diagonal, so that left to right becomes top to bottom. */
export function turn(layout: Layout): Layout {
  const point = ({ x, y }: Point): Point => ({ x: y, y: x });
  return {
    ...turnSize(layout),
    areas: new Map(
      [...layout.areas].map(([id, area]) => [id, { ...point(area), ...turnSize(area) }]),
    ),
    routes: new Map(
      [...layout.routes].map(([arrow, { points, label, crossing }]) => [
        arrow,
        { points: points.map(point), label: point(label), crossing },
      ]),
    ),
  };
}

/** The scale at which one size just fits into another. */
export function scaleToFit(content: Size, frame: Size): number {
  return Math.min(frame.width / content.width, frame.height / content.height);
}
